import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { root } from './paths.mjs';
import { serve } from './static-server.mjs';

/** @param {string | Uint8Array} body */
export const gzippedSize = (body) => gzipSync(body, { level: 9 }).length;

/** The markup of the basic page, less its script. */
export const basicWidget = (attributes = '') => `
<vectorium-canvas background="#0b1020" ${attributes}>
  <vectorium-quality auto></vectorium-quality>
  <vectorium-scene name="galaxy" bounds="bounce">
    <vectorium-emitter pattern="spiral" count="100000" size="1..3" color="gold, #4cf"></vectorium-emitter>
  </vectorium-scene>
</vectorium-canvas>`;

const inCanvas = (content) => (attributes) =>
  `<vectorium-canvas background="black" ${attributes}>${content}</vectorium-canvas>`;

/**
 * Pages that are held to a number of rounds of script requests, and of gzipped bytes, on WebGL2.
 * The bytes are ceilings against unseen growth. The aims, not met, are 55 kB and 75 kB.
 */
export const LIMITED_PAGES = [
  { name: 'a pattern', widget: basicWidget, rounds: 2, bytes: 97_500 },
  {
    name: 'a preset',
    widget: inCanvas('<vectorium-emitter preset="snow"></vectorium-emitter>'),
    rounds: 3,
    bytes: 133_000,
  },
  {
    name: 'links with the pointer',
    widget: inCanvas(`
      <vectorium-emitter pattern="random" count="100" size="4"></vectorium-emitter>
      <vectorium-links></vectorium-links>
      <vectorium-pointer></vectorium-pointer>`),
    rounds: 3,
    bytes: 113_500,
  },
];

/** Milliseconds without a new request, after which a round is taken to be complete. */
const QUIET = 150;

/**
 * Holds the page's script requests back, and lets them through a round at a time, until its canvas
 * is ready and it asks for no more. Gives the names of the files of each round.
 * @param {import('playwright').Page} page
 * @param {string} url
 */
async function loadInRounds(page, url) {
  const held = [];
  await page.route('**/*.js', (route) => void held.push(route));
  await page.goto(url, { waitUntil: 'commit' });
  let ended = false;
  const ready = page.evaluate(async () => {
    await customElements.whenDefined('vectorium-canvas');
    const canvas = document.querySelector('vectorium-canvas');
    await canvas.ready;
    canvas.pause();
  });
  const end = () => {
    ended = true;
  };
  ready.then(end, end);

  /** @type {string[][]} */
  const rounds = [];
  for (;;) {
    const before = { count: held.length, ended };
    // A busy page may have more to ask for, so the quiet time starts once it answers.
    await page.evaluate(() => {});
    await sleep(QUIET);
    if (held.length > before.count) continue;
    if (held.length === 0 && before.ended) break;
    if (held.length === 0) continue;
    const round = held.splice(0);
    rounds.push(round.map((route) => basename(route.request().url())));
    await Promise.all(round.map((route) => route.continue()));
  }
  await ready;
  return rounds;
}

/**
 * Loads a widget with `dist/vectorium.js`. Gives its rounds of script requests, the gzipped size of
 * all that it downloads, the page included, and the backend that it ends up with.
 * @param {import('playwright').Page} page
 * @param {string} dist
 * @param {string} widget markup, which may name the demos' `art/`
 */
export async function measureLoading(page, dist, widget) {
  const server = await serve({
    folders: { '/dist/': dist, '/art/': join(root, 'demo/public/art') },
    files: {
      '/index.html': `<!doctype html><script type="module" src="dist/vectorium.js"></script>${widget}`,
    },
  });
  try {
    const rounds = await loadInRounds(page, server.origin);
    const bytes = server.served.reduce((sum, { body }) => sum + gzippedSize(body), 0);
    /** @type {string} */
    const backend = await page.locator('vectorium-canvas').evaluate((c) => c.renderer.backend);
    return { rounds, bytes, backend };
  } finally {
    await server.close();
  }
}
