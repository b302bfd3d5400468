import { expect } from 'chai';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { mount, pixel } from '../support/widget.js';

function linking(attributes: string, backend = 'auto'): Promise<VectoriumCanvas> {
  return mount(
    `<vectorium-canvas paused width="200" height="200" backend="${backend}"><vectorium-links ${attributes}></vectorium-links></vectorium-canvas>`,
  );
}

/** How many lines a frame adds to the batch. */
function countLines(widget: VectoriumCanvas): number {
  const batch = widget.renderer!.batch;
  const { reserve } = batch;
  let lines = 0;
  batch.reserve = (...args) => (lines++, reserve.apply(batch, args));
  widget.step(0);
  batch.reserve = reserve;
  return lines;
}

describe('<vectorium-links>', () => {
  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`fades a line as it lengthens, on ${backend}`, async () => {
      const widget = await linking('distance="80" color="red" width="4"', backend);
      for (const [x, y] of [
        [10, 10],
        [30, 10],
        [10, 100],
        [70, 100],
        [10, 190],
        [100, 190],
      ])
        widget.world!.spawn(1, { x, y });
      const image = await widget.snapshot();
      expect(pixel(image, 20, 11).slice(0, 3)).to.deep.equal([255, 0, 0]);
      expect(pixel(image, 20, 11)[3]).to.be.closeTo(191, 2);
      expect(pixel(image, 40, 98)[3]).to.be.closeTo(64, 2);
      expect([pixel(image, 20, 12)[3], pixel(image, 50, 190)[3]]).to.deep.equal([0, 0]);
    });

    it(`takes its width in the unit of sizes, on ${backend}`, async () => {
      const widget = await linking('distance="80" color="red" width="4"', backend);
      const world = widget.world!;
      for (const x of [5, 15]) world.spawn(1, { x, y: 10, size: 0 });
      widget.activeScene!.getCamera().setZoom(4, 0, 0);
      const thickness = async (): Promise<number> => {
        const image = await widget.snapshot();
        return Array.from({ length: 80 }, (_, y) => pixel(image, 40, y)[3]).filter(Boolean).length;
      };
      expect(await thickness()).to.equal(16);
      world.sizeUnit = 'screen';
      expect(await thickness()).to.equal(4);
    });
  }

  for (const count of [2, 3, 7, 8, 20, 150]) {
    it(`joins each near pair of ${count} sprites once`, async () => {
      const widget = await linking(`distance="${Math.round(200 / Math.sqrt(count))}"`);
      const distance = Math.round(200 / Math.sqrt(count));
      const points = Array.from({ length: count }, (_, i) => ({
        x: ((i * i * 37.3) % 260) - 30,
        y: ((i * 71.7) % 260) - 30,
      }));
      for (const point of points) widget.world!.spawn(1, point);
      const pairs = points.flatMap((a, i) =>
        points.slice(0, i).filter((b) => Math.hypot(a.x - b.x, a.y - b.y) < distance),
      );
      expect(pairs).not.to.be.empty;
      expect(countLines(widget)).to.equal(pairs.length);
    });
  }

  /** The alpha in each 5-pixel band of a period, summed away from the edges. */
  function foldedAlpha(image: ImageData, period: number): number[] {
    const sums = new Array<number>(period / 5).fill(0);
    for (let y = 20; y < 180; y++) {
      for (let x = 20; x < 180; x++) sums[Math.floor((x % period) / 5)] += pixel(image, x, y)[3];
    }
    return sums;
  }

  for (const count of [2000, 12_000]) {
    it(`covers an even crowd of ${count} evenly, whatever the order of its slots`, async () => {
      const widget = await linking('distance="40" color="red" width="0.1"', 'webgl2');
      const x = Array.from({ length: count }, (_, i) => (i * 200) / count);
      const y = x.map((_, i) => ((i * 0.618034) % 1) * 200);
      widget.world!.write(widget.world!.spawn(count, { size: 0 }), count, { x, y });
      const image = await widget.snapshot();
      for (const period of [40, 160]) {
        const sums = foldedAlpha(image, period);
        expect(Math.min(...sums) / Math.max(...sums)).to.be.above(0.85);
      }
    });
  }

  it('draws the same lines whether or not there is a clump elsewhere', async () => {
    const widget = await linking('distance="30" color="red"', 'webgl2');
    for (let i = 0; i < 300; i++) {
      widget.world!.spawn(1, { x: (i * i) / 450, y: ((i * 0.618034) % 1) * 200, size: 0 });
    }
    const alone = await widget.snapshot();
    widget.world!.spawn(2000, { x: -500 });
    const { data } = await widget.snapshot();
    const alphas = data.filter((_, at) => at % 4 === 3);
    expect(alphas.filter(Boolean).length).to.be.above(10_000);
    expect(alphas.filter((alpha, at) => Math.abs(alpha - alone.data[at * 4 + 3]) > 6)).to.be.empty;
  });

  it('caps the lines of a clump', async () => {
    const widget = await linking('');
    for (let i = 0; i < 1000; i++) widget.world!.spawn(1, { x: 50 + i / 100, y: 50 });
    expect(countLines(widget)).to.be.within(11_000, 12_000);
  });
});
