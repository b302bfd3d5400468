// Runs seeded random use of a widget for a long time, and fails on any error or a growing heap.
// npm run soak -- [--minutes 10] [--seed 1] [--backend webgl2|webgl1|software]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.mjs';
import { dist, root } from '../../scripts/paths.mjs';
import { serve } from '../../scripts/static-server.mjs';

const ROUNDS = 20;
/** The first rounds compile code and fill caches, so growth is judged after them. */
const WARM_UP_ROUNDS = 8;
const MAX_GROWTH_BYTES = 500_000;
const DRIVER_NOISE = /GPU stall|CONTEXT_LOST_WEBGL/;
/** Thousands of sprites are spawned on one point, and the engine is right to say so. */
const PILE_WARNING = /piled up|Too many sprites overlap/;

const { values } = parseArgs({
  options: {
    minutes: { type: 'string', default: '10' },
    seed: { type: 'string', default: '1' },
    backend: { type: 'string' },
  },
});
const server = await serve({
  folders: { '/dist/': dist, '/art/': join(root, 'demo/public/art') },
  files: {
    '/index.html': '<!doctype html><body></body>',
    '/actions.js': readFileSync(new URL('actions.js', import.meta.url), 'utf8'),
    '/scripts.js': readFileSync(new URL('scripts.js', import.meta.url), 'utf8'),
  },
});
const browser = await chromium.launch(launchOptions());
const problems = [];
const samples = [];
try {
  const page = await browser.newPage();
  const devtools = await page.context().newCDPSession(page);
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (message) => {
    const isExpected = DRIVER_NOISE.test(message.text()) || PILE_WARNING.test(message.text());
    if (/error|warning/.test(message.type()) && !isExpected) {
      problems.push(message.text());
    }
  });
  await page.goto(server.origin);
  await page.evaluate(async ({ seed, backend }) => {
    window.soak = await (await import('/actions.js')).createSoak(Number(seed), backend);
  }, values);

  while (samples.length < ROUNDS && !problems.length) {
    const actions = await page
      .evaluate((ms) => window.soak.run(ms), (values.minutes * 60_000) / ROUNDS)
      .catch((error) => void problems.push(error.message));
    for (let i = 0; i < 3; i++) await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage');
    const { jsEventListeners: listeners, nodes } = await devtools.send('Memory.getDOMCounters');
    samples.push({ heap: usedSize + backingStorageSize, listeners, nodes });
    console.log(`${actions} actions: ${JSON.stringify(samples.at(-1))}`);
  }
  if (problems.length) console.log('Last actions:', await page.evaluate('soak.recent.join(" ")'));
} finally {
  await browser.close();
  await server.close();
}

if (!problems.length) {
  const lowest = (from, key) => Math.min(...samples.slice(from, from + 4).map((one) => one[key]));
  for (const [key, most] of Object.entries({ heap: MAX_GROWTH_BYTES, listeners: 2, nodes: 10 })) {
    const growth = lowest(ROUNDS - 4, key) - lowest(WARM_UP_ROUNDS, key);
    console.log(`Growth of ${key} after warming up: ${growth} (at most ${most})`);
    if (growth > most) problems.push(`The ${key} figure grew by ${growth}`);
  }
}
console.log(problems.length ? [...new Set(problems)].join('\n') : 'No errors, and a flat heap.');
process.exitCode = problems.length ? 1 : 0;
