import { HEIGHT, WIDTH, forEachOfSpiral, pageOf, spiral, vectoriumPage } from './harness.mjs';

// The Long Tasks API is silent below 50 ms, so the tasks are read from a trace.
const CATEGORIES = ['devtools.timeline', 'disabled-by-default-devtools.timeline'];

const pixi = (count) =>
  pageOf(
    '<canvas></canvas><script src="pixi.js"></script>',
    `const renderer = new PIXI.WebGLRenderer();
    const canvas = document.querySelector('canvas');
    await renderer.init({ canvas, width: ${WIDTH}, height: ${HEIGHT}, background: 0 });
    const texture = PIXI.Texture.WHITE;
    const boundsArea = new PIXI.Rectangle(0, 0, ${WIDTH}, ${HEIGHT});
    const container = new PIXI.ParticleContainer({ texture, boundsArea });
    ${forEachOfSpiral(
      count,
      `const scale = size / texture.width;
      const tint = i % 4 < 2 ? 0xffd700 : 0x44ccff;
      container.particleChildren.push(
        new PIXI.Particle({ texture, x, y, scaleX: scale, scaleY: scale, tint }),
      );`,
    )}
    container.update();
    renderer.render(container);`,
  );

/** Runs in the page. The main thread would otherwise wait seconds for an emulated GPU to draw. */
function shortenDraws() {
  const MOST_VERTICES = 3000;
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays, drawElements } = prototype;
  prototype.drawArrays = function (mode, first, count) {
    drawArrays.call(this, mode, first, Math.min(count, MOST_VERTICES));
  };
  prototype.drawElements = function (mode, count, type, offset) {
    drawElements.call(this, mode, Math.min(count, MOST_VERTICES), type, offset);
  };
}

/** The milliseconds of each task on the thread that ran the page's scripts. */
function tasksOf({ traceEvents }, origin) {
  const { pid, tid } = traceEvents.find(
    ({ name, args }) => name === 'EvaluateScript' && args.data?.url?.startsWith(origin),
  );
  return traceEvents
    .filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid)
    .map(({ dur = 0 }) => dur / 1000);
}

export default {
  name: 'start',
  title: 'Longest task at start',
  about: 'On the main thread, from navigation to the first picture of a spiral.',
  unit: 'ms',
  headings: ['All tasks ms'],
  cells: ({ total }) => [total.toFixed()],
  notes: [
    'PixiJS has no patterns, so its page lays out a ParticleContainer.',
    'WebGL draw calls are cut to 3,000 vertices, so that an emulated GPU holds nothing up.',
  ],
  cases: [100_000, 600_000].flatMap((count) => {
    const work = count.toLocaleString('en');
    const ours = (backend) => vectoriumPage(`backend="${backend}" paused`, spiral(count));
    return [
      { work, name: 'PixiJS', html: pixi(count) },
      { work, name: 'Vectorium, WebGL2', html: ours('webgl2') },
      { work, name: 'Vectorium, software', html: ours('software') },
    ];
  }),
  async measure(page, { origin }) {
    const browser = page.context().browser();
    await page.addInitScript(shortenDraws);
    await browser.startTracing(page, { categories: CATEGORIES });
    await page.goto(origin);
    await page.evaluate(() => globalThis.shown);
    const tasks = tasksOf(JSON.parse(await browser.stopTracing()), origin);
    return { value: Math.max(...tasks), total: tasks.reduce((sum, time) => sum + time, 0) };
  },
};
