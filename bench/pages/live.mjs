import { HEIGHT, WIDTH, forEachOfSpiral, pageOf, spiral, vectoriumPage } from './harness.mjs';

const WARM_UP_MS = 700;
const SAMPLE_MS = 2000;
/** A page at the display's own rate can go no faster, whatever the peer does. */
const FULL_RATE = 58;

const canvas2d = (count) =>
  pageOf(
    `<canvas style="display:block;width:${WIDTH}px;height:${HEIGHT}px"></canvas>`,
    `const canvas = document.querySelector('canvas');
    canvas.width = ${WIDTH} * devicePixelRatio;
    canvas.height = ${HEIGHT} * devicePixelRatio;
    const context = canvas.getContext('2d');
    context.scale(devicePixelRatio, devicePixelRatio);
    const frame = (now) => {
      requestAnimationFrame(frame);
      context.fillStyle = '#0b1020';
      context.fillRect(0, 0, ${WIDTH}, ${HEIGHT});
      context.fillStyle = 'gold';
      ${forEachOfSpiral(count, 'context.fillRect(x, y, size, size);', 'now / 5000')}
      dispatchEvent(new Event('peer-frame'));
    };
    requestAnimationFrame(frame);`,
  );

/** Runs in the page: frames a second, between the first frame and the last of a span of time. */
function countFrames({ warmUp, span }) {
  return new Promise((resolve) => {
    const begins = performance.now() + warmUp;
    const times = [];
    const onFrame = () => {
      const now = performance.now();
      if (now < begins) return;
      times.push(now);
      if (now - times[0] >= span) resolve(((times.length - 1) * 1000) / (now - times[0]));
    };
    for (const type of ['vectorium-frame', 'peer-frame']) addEventListener(type, onFrame);
  });
}

const WORKS = [
  { work: '600,000', count: 600_000, atLeast: 30 },
  { work: '1,000,000', count: 1_000_000 },
  { work: '100,000 at a pixel ratio of 2', count: 100_000, pixelRatio: 2 },
];

export default {
  name: 'live',
  title: 'Live frame rate without a GPU',
  about: "A spiral, through the real loop and compositor, with Chromium's --disable-gpu.",
  flags: ['--disable-gpu'],
  unit: 'FPS',
  notes: ['The Canvas 2D loop draws squares of the same sizes, opaque and in one colour.'],
  cases: WORKS.flatMap(({ work, count, pixelRatio }) => [
    { work, pixelRatio, name: 'Canvas 2D loop', html: canvas2d(count) },
    {
      work,
      pixelRatio,
      name: 'Vectorium',
      html: vectoriumPage('background="#0b1020" max-dpr="2"', spiral(count)),
    },
  ]),
  async measure(page, { origin }) {
    await page.goto(origin);
    await page.evaluate(() => globalThis.shown);
    return { value: await page.evaluate(countFrames, { warmUp: WARM_UP_MS, span: SAMPLE_MS }) };
  },
  judge: (results) =>
    WORKS.filter(({ atLeast }) => atLeast).map(({ work, atLeast }) => {
      const { figures } = results.find((one) => one.work === work && one.name === 'Vectorium');
      return {
        label: `Frame rate, to a Canvas 2D loop, at ${work}`,
        value: `${figures.ratio.toFixed(1)}×`,
        bound: `≥ ${atLeast}, or the display's rate; aim 60 FPS at 1,000,000`,
        met: figures.ratio >= atLeast || figures.value >= FULL_RATE,
      };
    }),
};
