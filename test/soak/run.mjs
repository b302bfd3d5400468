// Runs seeded random use of a widget for a long time, and fails on any error or a growing heap.
// Buffers keep the size of their busiest moment, which new actions may always outdo. So the second
// half replays the first, and whatever grows in it is a leak.
// npm run soak -- [--minutes 10] [--seed 1] [--backend webgl2|webgl1|software]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.mjs';
import { dist, root } from '../../scripts/paths.mjs';
import { serve } from '../../scripts/static-server.mjs';
import { measureMemory } from './memory.mjs';

/** In each half. */
const ROUNDS = 10;
/** A half is judged by the lowest of its last samples, since caches empty in their own time. */
const JUDGED_ROUNDS = 3;
const MAX_GROWTH = { heap: 500_000, listeners: 2, nodes: 10 };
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

  const roundTime = (values.minutes * 60_000) / (2 * ROUNDS);
  const starts = [0];
  for (let round = 0; round < 2 * ROUNDS && !problems.length; round++) {
    const first = starts[round % ROUNDS];
    try {
      if (round < ROUNDS) starts.push(await page.evaluate(`soak.explore(${first}, ${roundTime})`));
      else await page.evaluate(`soak.replay(${first}, ${starts[(round % ROUNDS) + 1]})`);
    } catch (error) {
      problems.push(error.message);
    }
    samples.push(await measureMemory(devtools));
    console.log(`From action ${first}: ${JSON.stringify(samples.at(-1))}`);
  }
  if (problems.length) console.log('Last actions:', await page.evaluate('soak.recent.join(" ")'));
} finally {
  await browser.close();
  await server.close();
}

if (!problems.length) {
  const lowest = (end, key) =>
    Math.min(...samples.slice(end - JUDGED_ROUNDS, end).map((sample) => sample[key]));
  for (const [key, most] of Object.entries(MAX_GROWTH)) {
    const growth = lowest(2 * ROUNDS, key) - lowest(ROUNDS, key);
    console.log(`Growth of ${key} during the replay: ${growth} (at most ${most})`);
    if (growth > most) problems.push(`The ${key} figure grew by ${growth}`);
  }
}
console.log(problems.length ? [...new Set(problems)].join('\n') : 'No errors, and a flat heap.');
process.exitCode = problems.length ? 1 : 0;
