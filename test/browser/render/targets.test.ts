import { expect } from 'chai';
import { detectFeatures, Frame, Texture, World } from 'vectorium-engine';
import { SOLID } from '../../../src/render/vertex.js';
import { expectConsole } from '../support/widget.js';
import {
  expectPixel,
  GL_BACKENDS,
  makeCanvas,
  makeRenderer,
  paint,
  quarters,
  redLight,
} from './harness.js';

for (const backend of GL_BACKENDS) {
  describe(`targets, clips and textures on ${backend}`, () => {
    it('draws into a target, which then shows the right way up', () => {
      const renderer = makeRenderer(backend);
      const target = new Texture({ width: 32, height: 16 });
      const world = new World();
      world.spawn(1, { x: 28, y: 4, size: 2, color: 'blue' });
      for (let frame = 0; frame < 3; frame++) {
        world.step(0);
        const image = paint(renderer, () => {
          renderer.setTarget(target, true);
          renderer.drawRect(0, 0, 8, 4, 'red', 0.5);
          renderer.drawWorld(world);
          renderer.setTarget(undefined, false);
          renderer.drawSprite({ x: 26, y: 28, frame: new Frame(target) });
        });
        expectPixel(image, 10, 20, [128, 0, 0]);
        expectPixel(image, 38, 24, [0, 0, 255]);
        expect(redLight(image)).to.be.closeTo(16, 0.2);
      }
    });

    it('clips from the top left, on the canvas and in a target', () => {
      const renderer = makeRenderer(backend);
      for (const target of [undefined, new Texture({ width: 64, height: 64 })]) {
        const image = paint(renderer, () => {
          renderer.setTarget(target, !!target);
          renderer.setClip({ x: 4, y: 8, width: 10, height: 5 });
          renderer.drawRect(0, 0, 64, 64, 'red');
          renderer.setTarget(undefined, false);
          if (target) renderer.drawSprite({ x: 32, y: 32, frame: new Frame(target) });
        });
        expect(redLight(image)).to.equal(50);
        expectPixel(image, 4, 8, [255, 0, 0]);
      }
    });

    it('fills a solid triangle', () => {
      const renderer = makeRenderer(backend);
      const batch = renderer.batch;
      const image = paint(renderer, () => {
        batch.rgba.fill(255);
        const at = batch.reserve(SOLID);
        [0, 60, 0, 0].forEach((x, i) => batch.floats.set([x, i < 2 ? 0 : 30], at + i * 6));
      });
      expect(redLight(image)).to.equal(900);
    });

    it('reads distance fields from the alpha, or the median of the colours', () => {
      const renderer = makeRenderer(backend);
      for (const multi of [false, true]) {
        const frame = quarters(multi ? ['#ff0000', '#ff00ff'] : ['transparent', 'white'], 2);
        frame.texture.distanceField = { range: 1, multi };
        const image = paint(renderer, () =>
          renderer.drawSprite({ x: 32.25, y: 32, size: 64, frame }),
        );
        [0, 191, 255].forEach((value, i) =>
          expectPixel(image, 31 + i, 20, [value, value, value], 34),
        );
      }
    });

    it("reports a texture past the GPU's limit once, and draws the rest", () => {
      const renderer = makeRenderer(backend);
      const width = detectFeatures().maxTextureSize + 1;
      const frame = new Frame(new Texture(makeCanvas(width, 2)));
      for (let i = 0; i < 2; i++) {
        const image = paint(renderer, () => {
          renderer.drawRect(0, 0, 8, 8);
          renderer.drawSprite({ x: 0, y: 0, height: 100, frame });
        });
        expect(redLight(image)).to.equal(64);
      }
      expectConsole(new RegExp(`${width}×2`));
    });
  });
}
