// Builds and packs the package, and unpacks the tarball as an install would.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { checkout, installed, runFolder, tarball } from './paths.js';
import { run } from './run.js';

async function pack(): Promise<void> {
  const stage = join(runFolder, 'stage');
  await run(['npm', 'run', 'build'], { cwd: checkout, env: { VECTORIUM_OUT: stage } });
  for (const name of ['README.md', 'LICENSE', 'docs']) {
    const source = join(checkout, name);
    if (fs.existsSync(source)) fs.cpSync(source, join(stage, name), { recursive: true });
  }
  // Without its scripts, since packing would run `prepare` and build again.
  const manifest = JSON.parse(fs.readFileSync(join(checkout, 'package.json'), 'utf8')) as object;
  fs.writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  await run(['npm', 'pack'], { cwd: stage });
  const packed = fs.readdirSync(stage).find((name) => name.endsWith('.tgz'))!;
  fs.renameSync(join(stage, packed), tarball);
}

/** Other packages are links into the checkout, so that these tests need no network. */
async function install(): Promise<void> {
  fs.mkdirSync(installed, { recursive: true });
  await run(['tar', '-xzf', tarball, '--strip-components=1'], { cwd: installed });
  const modules = join(checkout, 'node_modules');
  for (const name of fs.readdirSync(modules).filter((entry) => !entry.startsWith('.'))) {
    fs.symlinkSync(join(modules, name), join(runFolder, 'node_modules', name), 'junction');
  }
  fs.writeFileSync(join(runFolder, 'package.json'), '{ "type": "module" }');
}

export default async function globalSetup(): Promise<() => void> {
  const remove = (): void => fs.rmSync(runFolder, { recursive: true, force: true });
  remove();
  try {
    await pack();
    await install();
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
