// Photographs each demo for the gallery and the README.
// Name demos to take only those: npm run thumbnails -- boids horde
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { chromium } from 'playwright';
import { build } from 'vite';
import { launchOptions } from '../chromium.mjs';
import { root } from '../paths.mjs';
import { serve } from '../static-server.mjs';
import { demoFolder, findDemos, thumbnailOf } from './demos.mjs';

const THUMBNAIL = { width: 640, height: 400, type: 'image/webp', maxBytes: 30_000 };
/** Leaves the picture alone in the window. */
const BARE = `.bar, .panel, .figures, figcaption, body > label, .hud, .stage dialog { display: none !important }
  body { display: block !important } main.demo { height: 100vh }
  .cards { grid-template: repeat(2, 1fr) / repeat(2, 1fr) !important; gap: 2px !important; padding: 0 !important }
  .cards figure { border: 0 !important; border-radius: 0 !important; height: calc(50vh - 1px) }
  .cards figure > :is(vectorium-canvas, .effect) { height: 100% !important }`;
const FRAMES = 90;
/** Demos that would open on much the same picture as another show a different one. */
const POSES = {
  patterns: (page) => page.selectOption('[name=pattern]', 'wave'),
  horde: (page) => page.waitForSelector('dialog[open]').then(() => page.evaluate(fightOn)),
};

/** Runs in the page: plays a while behind the horde's title, with more fire than a beginner has. */
function fightOn() {
  const canvas = document.querySelector('vectorium-canvas');
  Object.assign(canvas.activeScene.powers, { fan: 260, ring: 150 });
  for (let frame = 0; frame < 240; frame++) canvas.step(1 / 20);
  const camera = canvas.activeScene.getCamera();
  camera.zoom = 1.5;
  camera.centerOn(60, 0);
}

/** Runs in the page: scales a screenshot, and gives the best quality that fits in `maxBytes`. */
async function encode({ png, width, height, type, maxBytes }) {
  const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
  const size = { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' };
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d').drawImage(await createImageBitmap(new Blob([bytes]), size), 0, 0);
  for (let quality = 0.92; ; quality -= 0.08) {
    const blob = await canvas.convertToBlob({ type, quality });
    if (blob.size <= maxBytes || quality < 0.15)
      return [...new Uint8Array(await blob.arrayBuffer())];
  }
}

/** Runs in the page. Frames are counted, so that a slow machine gets as far as a fast one. */
async function letRun(frames) {
  await Promise.all([...document.querySelectorAll('vectorium-canvas')].map(({ ready }) => ready));
  while (frames--) await new Promise(requestAnimationFrame);
}

async function photograph(page, file, format) {
  await page.addStyleTag({ content: BARE });
  await page.evaluate(letRun, FRAMES);
  const png = (await page.screenshot()).toString('base64');
  const bytes = await page.evaluate(encode, { png, ...format });
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, Uint8Array.from(bytes));
  console.log(`${relative(root, file)}: ${Math.round(bytes.length / 1000)} kB`);
}

const known = findDemos().map(({ name }) => name);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no demo "${unknown}". Choose from: ${known.join(', ')}.`);

const outDir = mkdtempSync(join(tmpdir(), 'vectorium-site-'));
const server = await serve({ folders: { '/': outDir } });
const browser = await chromium.launch(launchOptions());
try {
  await build({ configFile: join(root, 'vite.config.ts'), logLevel: 'warn', build: { outDir } });
  for (const name of names) {
    const viewport = { width: 880, height: 550 };
    const page = await browser.newPage({ viewport, colorScheme: 'dark' });
    await page.goto(`${server.origin}/${name}/`);
    await POSES[name]?.(page);
    await photograph(page, join(demoFolder, thumbnailOf(name)), THUMBNAIL);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
  rmSync(outDir, { recursive: true, force: true });
}
