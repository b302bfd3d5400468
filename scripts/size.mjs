// Builds the script bundles and prints what they weigh gzipped. `--files` lists files, not folders.
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { TraceMap, decodedMappings } from '@jridgewell/trace-mapping';
import { chromium } from 'playwright';
import { buildScripts } from './build/bundles.mjs';
import { launchOptions } from './chromium.mjs';
import { LIMITS, basicPageDownloads, gzippedSize } from './page-size.mjs';
import { root } from './paths.mjs';

const dist = mkdtempSync(join(tmpdir(), 'vectorium-size-'));
const kB = (bytes) => `${(bytes / 1000).toFixed(2).padStart(7)} kB`;

function groupOf(source) {
  const path = relative(root, resolve(dist, source));
  if (path.includes('node_modules')) return /\blit\b/.test(path) ? 'lit' : path.split('/')[1];
  return process.argv.includes('--files') ? path : dirname(path);
}

/** Shares a script's gzipped size among its sources, by how well each compresses alone. */
function addShares(shares, name) {
  // The bundler's own helpers have no map.
  if (!existsSync(join(dist, `${name}.map`))) return;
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
  for (const [group, bytes] of alone) shares[group] = (shares[group] ?? 0) + bytes * scale;
}

function report(title, bytes, limit, scripts) {
  const verdict = bytes > limit ? `OVER by ${kB(bytes - limit).trim()}` : 'within the limit';
  console.log(`\n${title}: ${kB(bytes).trim()} of ${limit / 1000}, ${verdict}`);
  const shares = {};
  for (const name of scripts) addShares(shares, name);
  for (const [group, share] of Object.entries(shares).sort((a, b) => b[1] - a[1])) {
    console.log(`${kB(share)}  ${group}`);
  }
}

const sizeOf = (name) => gzippedSize(readFileSync(join(dist, name)));
const browser = await chromium.launch(launchOptions());
try {
  await buildScripts(dist);
  console.log('Files');
  for (const name of readdirSync(dist).filter((file) => file.endsWith('.js'))) {
    console.log(`${kB(sizeOf(name))}  ${name}`);
  }
  const classic = 'vectorium.global.js';
  report('Classic bundle', sizeOf(classic), LIMITS.classicBundle, [classic]);
  for (const backend of ['auto', 'webgl2']) {
    const page = await browser.newPage();
    const { backendInUse, files, bytes } = await basicPageDownloads(page, dist, backend);
    const scripts = files.map(({ path }) => basename(path)).filter((name) => name.endsWith('.js'));
    const title = `Basic page, backend="${backend}" (${backendInUse}, ${scripts.length} scripts)`;
    report(title, bytes, LIMITS.basicPage, scripts);
    await page.close();
  }
} finally {
  await browser.close();
  rmSync(dist, { recursive: true });
}
