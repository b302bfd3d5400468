// The time from asking for a page to its first picture, over a slow link, with a cold cache.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { buildScripts } from '../scripts/build/bundles.mjs';
import { gzippedSize } from '../scripts/page-size.mjs';
import { serve } from '../scripts/static-server.mjs';

export const FIRST_PICTURE = 'first-picture';

const BYTES_A_SECOND = 1.6e6 / 8;
const LINK = {
  offline: false,
  latency: 150,
  downloadThroughput: BYTES_A_SECOND,
  uploadThroughput: BYTES_A_SECOND,
};
const [WIDTH, HEIGHT] = [1280, 720];
/** Few enough that loading is what is timed, and not either library's drawing. */
const SPIRAL_COUNT = 2000;
const SNOW_COUNT = 400;

/** A page whose `shown` is a promise of the time of the first frame after `start` has run. */
const pageOf = (body, start) => `<!doctype html>
<body style="margin:0;background:#000">${body}<script>
  window.shown = (async () => {
    ${start}
    await new Promise(requestAnimationFrame);
    return performance.now();
  })();
</script>`;

const vectorium = (backend, emitter) =>
  pageOf(
    `<script type="module" src="dist/vectorium.js"></script>
    <vectorium-canvas backend="${backend}" width="${WIDTH}" height="${HEIGHT}">
      <vectorium-emitter ${emitter}></vectorium-emitter>
    </vectorium-canvas>`,
    `await customElements.whenDefined('vectorium-canvas');
    await document.querySelector('vectorium-canvas').ready;`,
  );

const tsParticles = (particles, then = '') =>
  pageOf(
    '<div id="stage"></div><script src="slim.js"></script>',
    `await loadSlim(tsParticles);
    const options = { particles: ${JSON.stringify(particles)} };
    const container = await tsParticles.load({ id: 'stage', options });
    ${then}`,
  );

const filled = (value) => ({ fill: { enable: true, color: { value } } });

const EFFECTS = {
  spiral: {
    emitter: `pattern="spiral" count="${SPIRAL_COUNT}" size="1..3" color="gold, #4cf"`,
    // It has no patterns, so the page places the particles.
    peer: tsParticles(
      {
        number: { value: 0 },
        paint: filled(['#ffd700', '#44ccff']),
        size: { value: { min: 0.5, max: 1.5 } },
        move: { enable: true, speed: 0.3 },
      },
      `for (let i = 0; i < ${SPIRAL_COUNT}; i++) {
        const radius = (i / ${SPIRAL_COUNT}) * ${HEIGHT / 2};
        const angle = radius / 40 + i * Math.PI;
        container.particles.addParticle({
          x: ${WIDTH / 2} + radius * Math.cos(angle),
          y: ${HEIGHT / 2} + radius * Math.sin(angle),
        });
      }`,
    ),
  },
  snow: {
    emitter: 'preset="snow"',
    peer: tsParticles({
      number: { value: SNOW_COUNT },
      paint: filled('#ffffff'),
      size: { value: { min: 1, max: 4 } },
      opacity: { value: { min: 0.3, max: 1 } },
      move: { enable: true, direction: 'bottom', speed: 1 },
    }),
  },
};

const CASES = Object.entries(EFFECTS).flatMap(([effect, { emitter, peer }]) => [
  { effect, name: 'tsParticles slim', html: peer },
  { effect, name: 'Vectorium, WebGL2', html: vectorium('webgl2', emitter) },
  { effect, name: 'Vectorium, software', html: vectorium('software', emitter) },
]);

function readSlimBundle() {
  const manifest = createRequire(import.meta.url).resolve('@tsparticles/slim/package.json');
  return readFileSync(join(dirname(manifest), 'tsparticles.slim.bundle.min.js'));
}

/** Runs in the page: how many pixels of a PNG are not black. */
async function countLit(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  return new Uint32Array(data.buffer).filter((color) => color & 0xffffff).length;
}

async function measure(browser, dist, html) {
  const files = { '/index.html': html, '/slim.js': readSlimBundle() };
  const server = await serve({ folders: { '/dist/': dist }, files, gzip: true });
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
  try {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', LINK);
    await page.goto(server.origin);
    const time = await page.evaluate(() => globalThis.shown);
    const lit = await page.evaluate(countLit, (await page.screenshot()).toString('base64'));
    if (!lit) throw new Error('nothing was drawn');
    const bytes = server.served.reduce((sum, { body }) => sum + gzippedSize(body), 0);
    return { time, bytes, requests: server.served.length, lit };
  } finally {
    await page.close();
    await server.close();
  }
}

/** Builds the script bundles into `dist`, and gives each case's median run and a report of them. */
export async function runFirstPicture(browser, dist, samples) {
  await buildScripts(dist);
  const runs = CASES.map(() => []);
  for (let sample = 0; sample < samples; sample++) {
    for (const [i, { html }] of CASES.entries()) runs[i].push(await measure(browser, dist, html));
  }
  const results = CASES.map(({ effect, name }, i) => ({
    suite: FIRST_PICTURE,
    effect,
    name,
    figures: runs[i].sort((a, b) => a.time - b.time)[samples >> 1],
  }));
  const rows = results.map(({ effect, name, figures: { time, bytes, requests, lit } }) => {
    const peer = results.find((result) => result.effect === effect).figures;
    const ratio = `${(time / peer.time).toFixed(2)}×`;
    const cells = [time.toFixed(), ratio, (bytes / 1000).toFixed(1), requests, lit];
    return [`${effect}: ${name}`, ...cells.map(String)];
  });
  const report = {
    title: 'Time to first picture',
    about: `From navigation to the first frame, at ${LINK.latency} ms and 1.6 Mbit/s, gzipped.`,
    rows: [['Case', 'ms', 'Of the peer', 'kB', 'Requests', 'Pixels lit'], ...rows],
    notes: [],
    errors: [],
    verdicts: [],
  };
  return { results, report };
}
