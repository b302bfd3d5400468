import { gzippedSize } from '../../scripts/page-size.mjs';
import { forEachOfSpiral, pageOf, spiral, vectoriumPage } from './harness.mjs';

const BYTES_A_SECOND = 1.6e6 / 8;
const LINK = {
  offline: false,
  latency: 150,
  downloadThroughput: BYTES_A_SECOND,
  uploadThroughput: BYTES_A_SECOND,
};
/** Few enough that loading is most of what is timed. */
const SPIRAL_COUNT = 2000;
const SNOW_COUNT = 400;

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
    emitter: spiral(SPIRAL_COUNT),
    peer: tsParticles(
      {
        number: { value: 0 },
        paint: filled(['#ffd700', '#44ccff']),
        size: { value: { min: 0.5, max: 1.5 } },
        move: { enable: true, speed: 0.3 },
      },
      forEachOfSpiral(SPIRAL_COUNT, 'container.particles.addParticle({ x, y });'),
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

export default {
  name: 'first-picture',
  title: 'Time to first picture',
  about: `From navigation to the first frame, at ${LINK.latency} ms and 1.6 Mbit/s, gzipped, with a cold cache.`,
  unit: 'ms',
  headings: ['kB', 'Requests'],
  cells: ({ bytes, requests }) => [(bytes / 1000).toFixed(1), `${requests}`],
  notes: ['tsParticles has no patterns, so its page adds the particles of the spiral one by one.'],
  cases: Object.entries(EFFECTS).flatMap(([work, { emitter, peer }]) => [
    { work, name: 'tsParticles slim', html: peer },
    { work, name: 'Vectorium, WebGL2', html: vectoriumPage('backend="webgl2"', emitter) },
    { work, name: 'Vectorium, software', html: vectoriumPage('backend="software"', emitter) },
  ]),
  async measure(page, { origin, served }) {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', LINK);
    await page.goto(origin);
    const value = await page.evaluate(() => globalThis.shown);
    const bytes = served.reduce((sum, { body }) => sum + gzippedSize(body), 0);
    return { value, bytes, requests: served.length };
  },
};
