import { expect } from 'chai';
import { World } from 'vectorium-engine';
import { hideWideIndices, makeCanvas, makeRenderer, paintWorld, seeded } from './harness.js';

const SIDE = 257;

/** Each slot half covers two pixels of its own, one with either triangle of its quad. */
function place(world: World, count: number): void {
  const first = world.spawn(count, { size: 1 });
  const { x, y } = world;
  for (let i = first; i < first + count; i++) {
    x[i] = (i % SIDE) * 2 + 1;
    y[i] = Math.floor(i / SIDE) + 0.5;
  }
}

function wrongPixels({ data }: ImageData, world: World): number {
  let wrong = 0;
  for (let i = 0; i < data.length / 4; i++) {
    if (Math.abs(data[i * 4] - (world.isAlive(i >> 1) ? 128 : 0)) > 2) wrong++;
  }
  return wrong;
}

for (const variant of ['webgl2', 'webgl1', 'webgl1 with 16-bit indices']) {
  describe(`many sprites on ${variant}`, () => {
    const backend = variant === 'webgl2' ? variant : 'webgl1';
    const narrow = variant.includes('16');
    beforeEach(() => narrow && hideWideIndices());

    it('draws every one at the counts where indices and batches run out', () => {
      const renderer = makeRenderer(backend, makeCanvas(SIDE * 2, SIDE));
      const world = new World();
      const counts = [
        16_382, 16_383, 16_384, 16_385, 64_999, 65_000, 65_001, 65_535, 65_536, 65_537,
      ];
      for (const count of counts) {
        place(world, count - world.count);
        expect(wrongPixels(paintWorld(renderer, world), world), `at ${count}`).to.equal(0);
        if (narrow) expect(renderer.drawCalls).to.be.at.least(count / 16_384);
        else expect(renderer.drawCalls).to.be.at.most(Math.ceil(count / 65_000));
      }
    });

    it('draws exactly the living after churn', () => {
      const renderer = makeRenderer(backend, makeCanvas(SIDE * 2, SIDE));
      const world = new World();
      const random = seeded(7);
      place(world, 17_000);
      for (let round = 0; round < 4; round++) {
        for (let i = 0; i < 200; i++)
          world.removeRange(random(0, world.length) | 0, random(1, 60) | 0);
        for (let i = 0; i < 200; i++) place(world, random(1, 50) | 0);
        expect(world.count).to.be.below(world.length);
        expect(wrongPixels(paintWorld(renderer, world), world)).to.equal(0);
      }
    });
  });
}

describe('uploads on webgl2', () => {
  it('sends only what may have changed', () => {
    const renderer = makeRenderer('webgl2');
    const world = new World(6000);
    const uploaded = (): number => {
      world.step(0.01);
      paintWorld(renderer, world);
      return renderer.bytesUploaded;
    };
    world.spawn(5001);
    expect(uploaded()).to.equal(5001 * 23);
    expect(uploaded()).to.equal(0);
    world.spawn(300);
    expect(uploaded()).to.equal(300 * 23);
    world.removeRange(100, 10);
    expect(uploaded()).to.equal(10);
    world.vx.fill(1);
    expect(uploaded()).to.equal(5301 * 8);
    world.color.fill(9);
    expect(uploaded()).to.equal(5301 * 12);
  });

  it('keeps two renderers of one world up to date', () => {
    const renderers = [0, 1].map(() => makeRenderer('webgl2', makeCanvas(SIDE * 2, SIDE)));
    const world = new World(100);
    place(world, 100);
    for (const first of [10, 50]) {
      world.removeRange(first, 5);
      for (const renderer of renderers)
        expect(wrongPixels(paintWorld(renderer, world), world)).to.equal(0);
    }
  });
});
