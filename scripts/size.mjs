// Builds the script bundles, and prints what each file weighs gzipped, what it is made of, and what
// the limited pages load. `--files` breaks the scripts down by source file, not by folder.
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { TraceMap, decodedMappings } from '@jridgewell/trace-mapping';
import { chromium } from 'playwright';
import { buildScripts } from './build/bundles.mjs';
import { launchOptions } from './chromium.mjs';
import { LIMITED_PAGES, gzippedSize, measureLoading } from './page-size.mjs';
import { root } from './paths.mjs';

const dist = mkdtempSync(join(tmpdir(), 'vectorium-size-'));
const kB = (bytes) => `${(bytes / 1000).toFixed(2).padStart(7)} kB`;

function groupOf(source) {
  const path = relative(root, resolve(dist, source));
  if (path.includes('node_modules')) return /\blit\b/.test(path) ? 'lit' : path.split('/')[1];
  return process.argv.includes('--files') ? path : dirname(path);
}

/** Shares a script's gzipped size among its sources, by how well each compresses alone. */
function sharesOf(name) {
  const code = readFileSync(join(dist, name), 'utf8');
  const lines = code.split('\n');
  const map = new TraceMap(readFileSync(join(dist, `${name}.map`), 'utf8'));
  const groups = map.sources.map(groupOf);
  const texts = {};
  decodedMappings(map).forEach((segments, line) => {
    segments.forEach(([column, source], i) => {
      const group = groups[source] ?? 'bundler';
      texts[group] = (texts[group] ?? '') + lines[line].slice(column, segments[i + 1]?.[0]);
    });
  });
  const alone = Object.entries(texts).map(([group, text]) => [group, gzippedSize(text)]);
  const scale = gzippedSize(code) / alone.reduce((sum, [, bytes]) => sum + bytes, 0);
  return alone.map(([group, bytes]) => [group, bytes * scale]).sort((a, b) => b[1] - a[1]);
}

function reportFile(name) {
  console.log(`\n${kB(gzippedSize(readFileSync(join(dist, name))))}  ${name}`);
  if (!name.startsWith('vectorium-')) return;
  for (const [group, share] of sharesOf(name)) console.log(`  ${kB(share)}  ${group}`);
}

async function reportPage(browser, { name, widget, ...limit }) {
  const page = await browser.newPage();
  const { rounds, bytes } = await measureLoading(page, dist, widget('backend="webgl2"'));
  await page.close();
  const over = bytes > limit.bytes || rounds.length > limit.rounds;
  const figures = `${kB(bytes)} of ${limit.bytes / 1000}, ${rounds.length} rounds of ${limit.rounds}`;
  console.log(`${figures}  ${name}${over ? ': OVER the limit' : ''}`);
}

const browser = await chromium.launch(launchOptions());
try {
  await buildScripts(dist);
  for (const name of readdirSync(dist)) if (name.endsWith('.js')) reportFile(name);
  console.log('\nPages on WebGL2');
  for (const page of LIMITED_PAGES) await reportPage(browser, page);
} finally {
  await browser.close();
  rmSync(dist, { recursive: true });
}
