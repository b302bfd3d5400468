// Holds the package to .ci/released.txt, the list of what users were promised.
// `--release` adds today's names to the list. Nothing takes a name off it.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';
import { listPublicSurface } from './public-surface.mjs';

const LIST = '.ci/released.txt';
const path = join(root, LIST);
const linesOf = (text) => text.split('\n').filter(Boolean);

/** Every line that a commit ever put on the list, so that editing the file hides nothing. */
function everListed() {
  if (!existsSync(join(root, '.git'))) return [];
  const log = execFileSync('git', ['log', '--patch', '--unified=0', '--format=', '--', LIST], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return linesOf(log)
    .filter((line) => /^\+(?!\+\+)/.test(line))
    .map((line) => line.slice(1));
}

const listed = existsSync(path) ? linesOf(readFileSync(path, 'utf8')) : [];
const promised = new Set([...listed, ...everListed()]);
const present = await listPublicSurface();
const broken = [...promised].filter((line) => !present.has(line));

if (broken.length) {
  console.error(`These were released, and are gone or changed:\n${broken.join('\n')}`);
  process.exitCode = 1;
} else if (process.argv.includes('--release')) {
  writeFileSync(path, `${[...present].sort().join('\n')}\n`);
} else {
  console.log(`All ${promised.size} released names are in place.`);
}
