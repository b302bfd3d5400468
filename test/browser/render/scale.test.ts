import { expect } from 'chai';
import { Frame, Renderer, World } from 'vectorium-engine';
import { pixel } from '../support/widget.js';
import {
  afterTest,
  countDifferent,
  expectPixel,
  makeCanvas,
  paintWorld,
  quarters,
  redLight,
  seeded,
} from './harness.js';

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];

for (const backend of ['webgl2', 'webgl1', 'software'] as const) {
  describe(`scaled sprites on ${backend}`, () => {
    let renderer: Renderer;
    beforeEach(async () => {
      renderer = new Renderer(makeCanvas(), { backend });
      renderer.background = 'black';
      afterTest(() => renderer.destroy());
      await renderer.surface.ready;
    });

    it('are stretched along their own sides, and keep their place among the others', () => {
      const world = new World();
      world.spawn(300, { x: 32, y: 10, size: 12, color: 'red' });
      world.spawn(1, { x: 32, y: 32, size: 8, scaleX: 6, scaleY: 0.5, rotation: Math.PI / 2 });
      world.spawn(300, { x: 32, y: 50, size: 12, color: 'blue' });
      const image = paintWorld(renderer, world);
      expectPixel(image, 32, 10, WHITE);
      expectPixel(image, 36, 10, [255, 0, 0]);
      expectPixel(image, 35, 32, BLACK);
      expectPixel(image, 32, 50, [0, 0, 255]);
    });

    it('flip an image, and follow writes to the columns', () => {
      const world = new World();
      world.spawn(1, { x: 32, y: 32, size: 32, frame: quarters(['red', 'lime', 'blue', 'white']) });
      expectPixel(paintWorld(renderer, world), 22, 22, [255, 0, 0]);
      const { scaleX } = world;
      scaleX[0] = -2;
      expectPixel(paintWorld(renderer, world), 6, 22, [0, 255, 0]);
      scaleX[0] = 1;
      world.write(0, 1, { scaleY: -1 });
      expectPixel(paintWorld(renderer, world), 22, 22, [0, 0, 255]);
    });

    it('flip a shape, and an image about its pivot, as a mirror does', () => {
      const { texture } = quarters(['red', 'lime', 'blue', 'white']);
      const offCentre = new Frame(texture, undefined, { pivotX: 0.125, pivotY: 0.25 });
      for (const frame of [2, 3, offCentre]) {
        for (const [scaleX, scaleY] of [
          [-1, 1],
          [1, -1],
          [-1, -1],
        ]) {
          const [plain, flipped] = [new World(), new World()];
          plain.spawn(1, { x: 32, y: 32, size: 32, frame });
          flipped.spawn(1, { x: 32, y: 32, size: 32, frame, scaleX, scaleY });
          const wanted = paintWorld(renderer, plain);
          const image = paintWorld(renderer, flipped, true);
          expect(redLight(image)).to.be.above(200);
          for (let i = 0; i < 64 * 64; i++) {
            const [x, y] = [i % 64, i >> 6];
            const mirrored = pixel(wanted, scaleX < 0 ? 63 - x : x, scaleY < 0 ? 63 - y : y);
            expectPixel(image, x, y, mirrored, 6);
          }
        }
      }
    });

    it('are not cut short when their size alone is small', () => {
      const world = new World();
      world.spawn(1, { x: -900, y: 32, size: 2, scaleX: 1000 });
      for (let i = 0; i < 3; i++) world.step(0);
      expect(redLight(paintWorld(renderer, world))).to.be.closeTo(128, 2);
    });

    it('are neither drawn nor picked with a scale of 0, or one that is not finite', () => {
      const world = new World();
      for (const name of ['scaleX', 'scaleY']) {
        for (const value of [0, NaN, Infinity]) world.spawn(1, { x: 32, y: 32, [name]: value });
      }
      expect(redLight(paintWorld(renderer, world))).to.equal(0);
      expect([world.pick(32, 32), world.pick(33, 33, 5)]).to.eql([-1, -1]);
    });

    it('are picked where they are drawn, with culling or without', () => {
      const random = seeded(5);
      const world = new World();
      for (let i = 0; i < 16; i++) {
        world.spawn(1, {
          x: random(-30, 94),
          y: random(-30, 94),
          size: 12,
          scaleX: random(2, 6) * (i % 3 ? 1 : -1),
          scaleY: random(0.6, 1.5) * (i % 5 ? -1 : 1),
          rotation: random(0, 7),
          frame: i % 4,
        });
      }
      const image = paintWorld(renderer, world);
      expect(redLight(image)).to.be.above(300);
      expect(countDifferent(paintWorld(renderer, world, true), image)).to.equal(0);
      for (let i = 0; i < 64 * 64; i++) {
        const [x, y] = [i % 64, i >> 6];
        const [red] = pixel(image, x, y);
        if (red % 255 === 0)
          expect(world.pick(x + 0.5, y + 0.5) >= 0, `${x}, ${y}`).to.equal(red > 0);
      }
    });

    it('look as sprites of that size do, when both sides are scaled alike', () => {
      const random = seeded(9);
      const [scaled, sized] = [new World(), new World()];
      for (let i = 0; i < 60; i++) {
        const place = { x: random(-4, 68), y: random(-4, 68), rotation: random(0, 7) };
        const look = { frame: [0, 1, 4][i % 3], alpha: random(0.2, 1) };
        const [size, scale] = [random(1, 3), [0.5, 1, 4, 2][i % 4]];
        scaled.spawn(1, { ...place, ...look, size, scaleX: -scale, scaleY: scale });
        sized.spawn(1, { ...place, ...look, size: size * scale });
      }
      const image = paintWorld(renderer, sized);
      expect(redLight(image)).to.be.above(100);
      expect(countDifferent(paintWorld(renderer, scaled), image, 8)).to.equal(0);
    });

    it('leave no scale to the next world that is culled', () => {
      const [scaled, plain] = [new World(), new World()];
      scaled.spawn(1, { x: 32, y: 32, size: 8, scaleX: 4 });
      plain.spawn(1, { x: 32, y: 32, size: 8 });
      const lights = [scaled, plain].map((world) => redLight(paintWorld(renderer, world, true)));
      expect(lights.map(Math.round)).to.eql([256, 64]);
    });
  });
}
