// What the suites share that time whole pages, built with dist/vectorium.js, from outside.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths.mjs';
import { serve } from '../../scripts/static-server.mjs';

export const WIDTH = 1280;
export const HEIGHT = 720;

/** The peers' own browser bundles, by the URL that a page gives them. */
const PEER_SCRIPTS = {
  '/slim.js': '@tsparticles/slim/tsparticles.slim.bundle.min.js',
  '/pixi.js': 'pixi.js/dist/pixi.min.js',
};

/** A page whose `shown` is a promise of the time of the first frame after `start` has run. */
export const pageOf = (body, start) => `<!doctype html>
<body style="margin:0;background:#000">${body}<script>
  window.shown = (async () => {
    ${start}
    await new Promise(requestAnimationFrame);
    return performance.now();
  })();
</script>`;

/** A page of one emitter at the quality level `high`, which never gives way to draw less. */
export const vectoriumPage = (canvas, emitter) =>
  pageOf(
    `<script type="module" src="dist/vectorium.js"></script>
    <vectorium-canvas ${canvas} width="${WIDTH}" height="${HEIGHT}">
      <vectorium-emitter ${emitter}></vectorium-emitter>
    </vectorium-canvas>`,
    `await customElements.whenDefined('vectorium-canvas');
    await document.querySelector('vectorium-canvas').ready;`,
  );

/** The attributes of the spiral's emitter. */
export const spiral = (count) => `pattern="spiral" count="${count}" size="1..3" color="gold, #4cf"`;

/** For a peer with no patterns: a loop that runs `body` with `i`, `x`, `y` and `size` of a spiral. */
export const forEachOfSpiral = (count, body, turn = 0) => `
  for (let i = 0; i < ${count}; i++) {
    const radius = (i / ${count}) * ${HEIGHT / 2};
    const angle = radius / 40 + i * Math.PI + (i % 97) / 60 + ${turn};
    const x = ${WIDTH / 2} + radius * Math.cos(angle);
    const y = ${HEIGHT / 2} + radius * Math.sin(angle);
    const size = 1 + (i % 3);
    ${body}
  }`;

/** Runs in the page: how many pixels of a PNG differ from its first. */
async function countLit(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
  return pixels.filter((color) => color !== pixels[0]).length;
}

/**
 * Serves a case's `html`, gzipped, and gives `measure` a fresh page that has yet to go to its URL.
 * Afterwards a screenshot must show that something was drawn.
 */
async function runCase({ browser, dist }, { html, pixelRatio = 1 }, measure) {
  const files = { '/index.html': html };
  for (const [url, file] of Object.entries(PEER_SCRIPTS)) {
    files[url] = readFileSync(join(root, 'node_modules', file));
  }
  const server = await serve({ folders: { '/dist/': dist }, files, gzip: true });
  const viewport = { width: WIDTH, height: HEIGHT };
  const page = await browser.newPage({ viewport, deviceScaleFactor: pixelRatio });
  try {
    const figures = await measure(page, server);
    await page.evaluate(() => {
      // Stopped, so that the screenshot need not compete with it.
      globalThis.requestAnimationFrame = () => 0;
    });
    const png = await page.screenshot({ scale: 'css' });
    const lit = await page.evaluate(countLit, png.toString('base64'));
    if (!lit) throw new Error('nothing was drawn');
    return { ...figures, lit };
  } finally {
    await page.close();
    await server.close();
  }
}

/**
 * Runs a suite's cases in turn, `repeat` times, and keeps of each the run with the median `value`.
 * The first case of each `work` is the peer, and `ratio` is a case's value over the peer's.
 */
export async function runPageSuite(suite, setting) {
  const runs = new Map(suite.cases.map((testCase) => [testCase, []]));
  for (let round = 0; round < setting.repeat; round++) {
    for (const [testCase, taken] of runs)
      taken.push(await runCase(setting, testCase, suite.measure));
  }
  const medianOf = (testCase) =>
    runs.get(testCase).sort((a, b) => a.value - b.value)[setting.repeat >> 1];
  const results = suite.cases.map((testCase) => {
    const { work, name } = testCase;
    const figures = medianOf(testCase);
    const peer = medianOf(suite.cases.find((other) => other.work === work));
    return {
      suite: suite.name,
      work,
      name,
      figures: { ...figures, ratio: figures.value / peer.value },
    };
  });
  const rows = results.map(({ work, name, figures }) => [
    `${work}: ${name}`,
    figures.value.toFixed(1),
    `${figures.ratio.toFixed(2)}×`,
    ...(suite.cells?.(figures) ?? []),
    figures.lit.toLocaleString('en'),
  ]);
  const report = {
    title: suite.title,
    about: suite.about,
    rows: [['Case', suite.unit, 'To the peer', ...(suite.headings ?? []), 'Pixels lit'], ...rows],
    notes: suite.notes,
    errors: [],
    verdicts: suite.judge?.(results) ?? [],
  };
  return { results, report };
}
