import { expect } from 'chai';
import { Frame, FrameAnimation } from 'vectorium-engine';
import { mount, pixel } from '../support/widget.js';
import { quarters } from './harness.js';

const RED = [255, 0, 0, 255];
const LIME = [0, 255, 0, 255];
const BLUE = [0, 0, 255, 255];

function threeColors(): FrameAnimation {
  const { texture } = quarters(['red', 'lime', 'blue', 'white']);
  const corners = [
    { x: 0, y: 0 },
    { x: 8, y: 0 },
    { x: 0, y: 8 },
  ];
  return new FrameAnimation(
    corners.map((corner) => new Frame(texture, { ...corner, width: 8, height: 8 })),
  );
}

describe("the animation of a world's sprites", () => {
  for (const backend of ['webgl2', 'webgl1', 'software']) {
    it(`shows each at its own phase, beside shapes, on ${backend}`, async () => {
      const widget = await mount(
        `<vectorium-canvas paused width="100" height="20" backend="${backend}"></vectorium-canvas>`,
      );
      const world = widget.world!;
      const animation = threeColors();
      const colors = async (): Promise<number[][]> => {
        const image = await widget.snapshot();
        return [10, 30, 50].map((x) => pixel(image, x, 10));
      };
      world.reserve(4096);
      for (const x of [10, 30, 50]) world.spawn(1, { x, y: 10, size: 12, shape: 'circle' });
      world.write(1, 1, { color: 'blue' });
      await colors();
      world.play(0, animation);
      world.play(2, animation, { phase: 0.5, loop: false });
      expect(await colors()).to.eql([RED, BLUE, LIME]);
      widget.step(0.1);
      expect(await colors()).to.eql([LIME, BLUE, BLUE]);
      widget.step(0.1);
      widget.step(0.1);
      expect(await colors()).to.eql([RED, BLUE, BLUE]);
    });
  }
});
