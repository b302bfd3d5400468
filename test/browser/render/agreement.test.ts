import { expect } from 'chai';
import { Frame, World } from 'vectorium-engine';
import { onSwiftShader } from '../support/driver.js';
import {
  countDifferent,
  GL_BACKENDS,
  makeCanvas,
  makeRenderer,
  paint,
  paintWorld,
  quarters,
  redLight,
  seeded,
} from './harness.js';

/** Sprites of every shape, round and across the edges of a view of 96 pixels. */
function scatter(seed: number, count: number, largest: number, image?: Frame): World {
  const random = seeded(seed);
  const world = new World();
  for (let i = 0; i < count; i++) {
    world.spawn(1, {
      x: random(-60, 156),
      y: random(-60, 156),
      size: random(0.3, largest),
      rotation: random(-300, 300),
      color: [random(0, 255), random(0, 255), random(0, 255), random(60, 255)],
      frame: image && i % 6 === 5 ? image : i % 5,
    });
  }
  return world;
}

/** Lets the world measure its sizes, which opens the paths for small sprites. */
function settle(world: World): World {
  for (let i = 0; i < 3; i++) world.step(0);
  return world;
}

describe('webgl2 and webgl1', () => {
  it('give the same picture', () => {
    const renderers = GL_BACKENDS.map((backend) => makeRenderer(backend, makeCanvas(96)));
    const image = quarters(['red', 'lime', 'blue', 'white']);
    for (const world of [
      scatter(1, 300, 40),
      settle(scatter(2, 3000, 3)),
      scatter(3, 300, 40, image),
    ]) {
      const [two, one] = renderers.map((renderer) => paintWorld(renderer, world));
      expect(redLight(two)).to.be.above(100);
      // An image's edge is hard, so rounding may move a few of its pixels.
      expect(countDifferent(two, one, 12)).to.be.at.most(world.frameTable.version ? 8 : 0);
    }
  });
});

describe('small sprites on webgl2', () => {
  it('look the same before and after their sizes are measured, at the edges too', () => {
    const renderer = makeRenderer('webgl2', makeCanvas(96));
    const world = scatter(4, 4000, 3);
    const before = paintWorld(renderer, world);
    const after = paintWorld(renderer, settle(world));
    expect(countDifferent(after, before, 1)).to.equal(0);
    expect(countDifferent(after, before)).to.be.at.most(onSwiftShader ? 0 : 8);
  });
});

for (const backend of GL_BACKENDS) {
  describe(`culling on ${backend}`, () => {
    it('changes no pixel, with rotated sprites at the edges and under any matrix', () => {
      const renderer = makeRenderer(backend, makeCanvas(96));
      const { texture } = quarters(['red', 'white']);
      const offCentre = new Frame(texture, undefined, { pivotX: -0.2, pivotY: 1 });
      const worlds = [
        scatter(5, 300, 70),
        scatter(6, 300, 50, offCentre),
        settle(scatter(7, 5001, 2)),
      ];
      for (const world of worlds) {
        world.removeRange(20, 7);
        world.x[3] = NaN;
        for (const [zoom, turn] of [
          [1, 0],
          [2.5, 0],
          [0.8, 0.6],
        ]) {
          const [whole, culled] = [false, true].map((culling) =>
            paint(renderer, () => {
              renderer.matrix
                .translate(7, -5)
                .scale(zoom, zoom * 1.2)
                .rotate(turn);
              renderer.drawWorld(world, culling);
            }),
          );
          expect(redLight(whole)).to.be.above(50);
          expect(countDifferent(whole, culled)).to.equal(0);
        }
      }
    });

    it('sends the GPU only what is near the view', () => {
      const renderer = makeRenderer(backend);
      const world = new World();
      world.spawn(5000, { x: 500, y: 30 });
      world.spawn(16, { x: 30, y: 30 });
      expect(redLight(paintWorld(renderer, world, true))).to.equal(16);
      expect(renderer.bytesUploaded).to.equal(16 * (backend === 'webgl2' ? 23 : 96));
    });
  });
}
