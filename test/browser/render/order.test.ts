import { expect } from 'chai';
import {
  Renderer,
  World,
  type BlendMode,
  type DrawOrder,
  type Frame,
  type SpriteOptions,
} from 'vectorium-engine';
import { census } from '../page/support.js';
import { mount, pixel, expectConsole } from '../support/widget.js';
import {
  afterTest,
  countDifferent,
  expectPixel,
  makeCanvas,
  makeRenderer,
  paint,
  paintWorld,
  quarters,
  redLight,
  seeded,
} from './harness.js';

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];

type Sprite = SpriteOptions & { y: number; depth: number };

/** Some lie out of view, and many share a y or a depth. */
function crowd(count: number, frames: (number | Frame)[]): Sprite[] {
  const random = seeded(3);
  return Array.from({ length: count }, (_, i) => ({
    x: random(-20, 84),
    y: Math.round(random(-20, 84)),
    depth: Math.round(random(-3, 3)),
    size: random(4, 10),
    scaleX: i % 7 ? 1 : -1,
    color: Math.floor(random(0, 0xffffff)),
    frame: frames[i % frames.length],
  }));
}

function worldOf(sprites: Sprite[], order: DrawOrder = 'slot'): World {
  const world = new World();
  world.order = order;
  for (const sprite of sprites) world.spawn(1, sprite);
  return world;
}

for (const backend of ['webgl2', 'webgl1', 'software'] as const) {
  describe(`a world's order on ${backend}`, () => {
    let renderer: Renderer;
    beforeEach(async () => {
      renderer = new Renderer(makeCanvas(), { backend });
      renderer.background = 'black';
      afterTest(() => renderer.destroy());
      await renderer.ready;
    });

    for (const order of ['y', 'depth'] as const) {
      it(`by ${order} gives the picture of sprites that were spawned in that order`, () => {
        for (const frames of [[0, 1, 3], [quarters(['white', 'silver', 'gray'], 8)]]) {
          const sprites = crowd(2500, frames);
          const sorted = [...sprites].sort((a, b) => a[order] - b[order]);
          const wanted = paintWorld(renderer, worldOf(sorted));
          const world = worldOf(sprites, order);
          for (const culling of [false, true, false]) {
            expect(countDifferent(paintWorld(renderer, world, culling), wanted, 4)).to.equal(0);
          }
          world.order = 'slot';
          expect(countDifferent(paintWorld(renderer, world), wanted, 4)).to.be.above(2000);
        }
      });
    }

    it('follows motion, writes, removals and a change of order', () => {
      const world = new World();
      world.order = 'y';
      const shown = (): ImageData => paintWorld(renderer, world);
      expect(redLight(shown())).to.equal(0);
      world.spawn(1, { x: 32, y: 34, size: 30, color: 'red' });
      world.spawn(1, { x: 32, y: 30, size: 30, color: 'blue', vy: 8 });
      expectPixel(shown(), 32, 32, RED);
      world.step(1);
      expectPixel(shown(), 32, 32, BLUE);
      world.order = 'depth';
      expectPixel(shown(), 32, 32, BLUE);
      world.write(0, 1, { depth: 1 });
      expectPixel(shown(), 32, 32, RED);
      const { depth } = world;
      expectPixel(shown(), 32, 32, RED);
      depth[0] = NaN;
      expectPixel(shown(), 32, 32, BLUE);
      world.remove(1);
      expectPixel(shown(), 32, 32, RED);
    });

    for (const background of ['black', 'transparent']) {
      it(`keeps the blend modes of blocks, over ${background}`, () => {
        renderer.background = background;
        const modes: BlendMode[] = ['normal', 'add', 'multiply', 'screen'];
        const sprites = crowd(80, [0]);
        const world = new World();
        world.order = 'y';
        modes.forEach((blend) => {
          const block = Object.assign(world.hold(20), { blend });
          world.revive(block, block.first, block.count);
        });
        sprites.forEach((sprite, i) =>
          world.write(i, 1, { x: sprite.x, y: sprite.y, color: sprite.color, size: 24, flags: 3 }),
        );
        const wanted = paint(renderer, () => {
          for (const [i, sprite] of [...sprites.entries()].sort((a, b) => a[1].y - b[1].y)) {
            renderer.blend = modes[Math.floor(i / 20)];
            renderer.drawWorld(worldOf([{ ...sprite, size: 24 }]));
          }
          renderer.blend = 'normal';
        });
        expect(redLight(wanted)).to.be.above(500);
        for (const culling of [false, true]) {
          expect(countDifferent(paintWorld(renderer, world, culling), wanted, 6)).to.equal(0);
        }
      });
    }

    it('keeps the images of two worlds apart', () => {
      const worlds = ['red', 'blue'].map((color, i) => {
        const world = new World();
        world.order = 'y';
        world.spawn(1, { x: 16 + i * 32, y: 32, size: 16, frame: quarters([color]) });
        return world;
      });
      for (let frame = 0; frame < 2; frame++) {
        const image = paint(renderer, () => worlds.forEach((world) => renderer.drawWorld(world)));
        expectPixel(image, 16, 32, RED);
        expectPixel(image, 48, 32, BLUE);
      }
    });

    it('is set by the scene’s attribute', async () => {
      const widget = await mount(`
        <vectorium-canvas backend="${backend}" paused style="width: 64px; height: 64px">
          <vectorium-scene order="y"></vectorium-scene>
        </vectorium-canvas>`);
      const scene = widget.querySelector('vectorium-scene')!;
      widget.world.spawn(1, { x: 32, y: 34, size: 30, color: 'red' });
      widget.world.spawn(1, { x: 32, y: 30, size: 30, color: 'blue' });
      expectPixel(await widget.snapshot(), 32, 32, RED);
      scene.setAttribute('order', 'z');
      expectPixel(await widget.snapshot(), 32, 32, BLUE);
      expectConsole(/order/);
    });
  });
}

describe('a world by depth on webgl2', () => {
  it('leaves its motion to the shader and uploads nothing, also past a renewal', () => {
    const renderer = makeRenderer('webgl2');
    const world = Object.assign(new World(), { width: 64, height: 64, bounds: 'wrap' });
    world.order = 'depth';
    // Each crosses the world and its own size in 4 seconds.
    world.spawn(20_000, { x: 8, y: 8, size: 16, vx: 20, color: 'lime', depth: -1 });
    world.spawn(1, { x: 8, y: 40, size: 16, vx: 20, color: 'red', depth: 1 });
    world.spawn(1, { x: 8, y: 40, size: 16, vx: 20, color: 'blue' });
    world.write(1, 19_999, { flags: 1 });
    const after = (seconds: number): ImageData => {
      world.step(seconds);
      return paintWorld(renderer, world);
    };
    for (let i = 0; i < 3; i++) after(0);
    expectPixel(after(1), 28, 40, RED);
    expect(renderer.bytesUploaded).to.equal(0);
    const late = after(129);
    expectPixel(late, 48, 40, RED);
    expect(pixel(late, 48, 8)).to.eql([0, 255, 0, 255]);
  });
});

describe('a renderer that has culled and sorted a world', () => {
  it('does not keep its columns', async () => {
    const renderer = makeRenderer('webgl2');
    const memory = ((): WeakRef<object> => {
      const world = worldOf(crowd(50, [0]), 'y');
      paintWorld(renderer, world, true);
      return new WeakRef(world.y.buffer);
    })();
    await census();
    expect(memory.deref()).to.equal(undefined);
  });
});
