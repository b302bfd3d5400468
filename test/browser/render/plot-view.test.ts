// Drawing under a plot's camera: uneven zoom, y up, sizes by the screen, and zooms that are deep.
import { expect } from 'chai';
import { ColorMatrixFilter, Renderer, World, type SizeUnit } from 'vectorium-engine';
import { rig } from '../filters/rig.js';
import { expectConsole, mount } from '../support/widget.js';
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

/** The point at the middle of the canvas, and the zooms. A negative `zoomY` has y up. */
type Look = [x: number, y: number, zoomX: number, zoomY: number];

function aim(renderer: Renderer, [x, y, zoomX, zoomY]: Look): void {
  renderer.matrix.translate(32, 32).scale(zoomX, zoomY).translate(-x, -y);
  renderer.yUp = zoomY < 0;
}

function show(renderer: Renderer, world: World, look: Look, culling = false): ImageData {
  return paint(renderer, () => {
    aim(renderer, look);
    renderer.drawWorld(world, culling);
  });
}

/** The middle of the red light. */
function centreOf(image: ImageData): number[] {
  let [x, y] = [0, 0];
  for (let i = 0; i < 64 * 64; i++) {
    x += ((i % 64) + 0.5) * image.data[i * 4];
    y += ((i >> 6) + 0.5) * image.data[i * 4];
  }
  return [x, y].map((sum) => sum / 255 / redLight(image));
}

function worldIn(sizeUnit: SizeUnit, capacity?: number): World {
  return Object.assign(new World(capacity), { sizeUnit });
}

for (const name of ['webgl2', 'webgl1', 'software', 'software without SIMD'] as const) {
  const backend = name === 'software without SIMD' ? 'software' : name;
  describe(`a plot's view on ${name}`, () => {
    let renderer: Renderer;
    beforeEach(async () => {
      renderer = new Renderer(makeCanvas(), { backend });
      renderer.simd = name === backend;
      renderer.background = 'black';
      afterTest(() => renderer.destroy());
      await renderer.ready;
    });

    it('stretches sprites that are sized by the world', () => {
      const [world, wanted] = [new World(), new World()];
      world.spawn(1, { x: 1, y: 4, size: 4, shape: 'circle' });
      wanted.spawn(1, { x: 10, y: 8, size: 4, scaleX: 10, scaleY: 2, shape: 'circle' });
      const image = show(renderer, world, [0, 0, 10, 2]);
      expect(redLight(image)).to.be.closeTo(Math.PI * 20 * 4, 4);
      expect(countDifferent(image, show(renderer, wanted, [0, 0, 1, 1]), 2)).to.equal(0);
    });

    for (const zoomY of [0.004, -0.004]) {
      it(`keeps sprites that are sized by the screen as they are, with zoomY ${zoomY}`, () => {
        const random = seeded(4);
        const image = quarters(['red', 'lime', 'blue', 'white']);
        const [world, wanted] = [worldIn('screen', 4096), new World()];
        for (let i = 0; i < 60; i++) {
          // Some reach in from outside, and none has an edge through the centres of pixels.
          const [x, y] = [0.2, 0.3].map((part) => Math.round(random(-42, 42)) + part);
          const look = { size: i % 2 ? 16 : 2.5, frame: i % 6 === 5 ? image : i % 6, alpha: 0.45 };
          world.spawn(1, { ...look, x: x / 300, y: y / zoomY });
          wanted.spawn(1, { ...look, x, y });
        }
        const picture = show(renderer, wanted, [0, 0, 1, 1]);
        expect(redLight(picture)).to.be.above(300);
        for (const culling of [false, true]) {
          const found = show(renderer, world, [0, 0, 300, zoomY], culling);
          expect(countDifferent(found, picture, 6)).to.equal(0);
        }
      });
    }

    it('keeps images, shapes and text upright with y up', () => {
      const frame = quarters(['red', 'lime', 'blue', 'white']);
      const draw = (up: number): ImageData =>
        paint(renderer, () => {
          aim(renderer, [0, 0, 2, 2 * up]);
          const world = new World();
          world.spawn(1, { x: -8, y: -8 * up, size: 8, frame });
          world.spawn(1, { x: 8, y: -8 * up, size: 8, shape: 'triangle' });
          renderer.drawWorld(world);
          renderer.drawSprite({ x: -8, y: 8 * up, size: 8, frame });
          renderer.drawText('F', 4, 2 * up, { size: 10 });
          renderer.useScreenSpace();
          renderer.drawSprite({ x: 32, y: 32, size: 8, frame });
        });
      const image = draw(-1);
      expectPixel(image, 12, 12, [255, 0, 0]);
      expect(countDifferent(image, draw(1), 2)).to.equal(0);
    });

    it('turns a sprite from x towards y, wherever y points', () => {
      for (const unit of ['world', 'screen'] as const) {
        const world = worldIn(unit);
        world.spawn(1, { size: 4, scaleX: 12, rotation: Math.PI / 4 });
        const image = show(renderer, world, [0, 0, 1, -1]);
        expectPixel(image, 44, 19, [255]);
        expectPixel(image, 44, 44, [0]);
      }
    });

    it('culls nothing that reaches in under an uneven zoom', () => {
      const world = new World(4096);
      world.spawn(1, { x: 2, size: 2, shape: 'circle' });
      world.spawn(1, { y: 17, size: 2, rotation: 0.7 });
      const image = show(renderer, world, [0, 0, 20, -2]);
      expectPixel(image, 60, 32, [255]);
      expect(countDifferent(show(renderer, world, [0, 0, 20, -2], true), image)).to.equal(0);
    });

    it('puts a sprite where its stored position is, at any zoom', () => {
      const random = seeded(6);
      const places = [
        [-73.98, -40.75],
        [1.7e9, 0.00123],
      ];
      for (const [x, y] of places.map((place) => place.map(Math.fround))) {
        for (const zoom of [1, 1e3, 1e6, 1e9, 1e12]) {
          const [zoomX, zoomY] = [Math.min(zoom, 1e14 / Math.abs(x)), -zoom * 1.3];
          for (const unit of ['screen', 'world'] as const) {
            const world = worldIn(unit, unit === 'screen' ? 4096 : 1);
            const scales = unit === 'world' ? { scaleX: 1 / zoomX, scaleY: 1 / zoomY } : {};
            world.spawn(1, { x, y, size: 6, shape: 'circle', ...scales });
            const look: Look = [
              x + random(-25, 25) / zoomX,
              y + random(-25, 25) / zoomY,
              zoomX,
              zoomY,
            ];
            for (const culling of [false, true]) {
              const [across, down] = centreOf(show(renderer, world, look, culling));
              expect(across, `x at ${look}`).to.be.closeTo(32 + (x - look[0]) * zoomX, 0.1);
              expect(down, `y at ${look}`).to.be.closeTo(32 + (y - look[1]) * zoomY, 0.1);
            }
          }
        }
      }
    });

    it('does the same for a moving sprite', () => {
      const world = worldIn('screen');
      world.spawn(1, { x: -73.98, y: -40.75, vx: 0.3, vy: 0.1, size: 6, shape: 'circle' });
      for (let i = 0; i < 20; i++) {
        world.step(0.37);
        show(renderer, world, [0, 0, 1, 1]);
      }
      show(renderer, world, [0, 0, 1e7, 1e7]);
      const { x, y } = world.rawColumns;
      expect(x[0]).to.be.closeTo(-71.76, 0.001);
      const centre = centreOf(show(renderer, world, [x[0], y[0], 1e7, 1e7]));
      for (const value of centre) expect(value).to.be.closeTo(32, 0.1);
    });

    if (name !== backend) return;
    it('agrees with a scene’s camera, under a filter too', async () => {
      const { scene, shoot } = await rig(backend);
      const camera = Object.assign(scene.getCamera(), { maxZoom: 1e9, yUp: true });
      const [x, y] = [-73.98, -40.75].map(Math.fround);
      scene.world.sizeUnit = 'screen';
      scene.world.spawn(1, { x, y, size: 16, frame: quarters(['red', 'lime', 'blue', 'black']) });
      camera.zoomX = 1e6;
      camera.zoomY = 3e8;
      camera.centerOn(x + 7 / 1e6, y - 9 / 3e8);
      const place = camera.worldToScreen(x, y);
      expect([place.x, place.y].map(Math.round)).to.eql([25, 23]);
      for (const filters of [[], [new ColorMatrixFilter()]]) {
        const image = await shoot(...filters);
        expect(redLight(image)).to.be.closeTo(64, 1);
        const [across, down] = centreOf(image);
        expect(across).to.be.closeTo(place.x - 4, 0.1);
        expect(down).to.be.closeTo(place.y - 4, 0.1);
      }
    });

    it('follows the scene’s size-unit', async () => {
      const widget = await mount(`
        <vectorium-canvas backend="${backend}" background="black" paused style="width: 64px; height: 64px">
          <vectorium-scene size-unit="screen"></vectorium-scene>
        </vectorium-canvas>`);
      widget.world.spawn(1, { x: 8, y: 8, size: 4 });
      widget.activeScene.getCamera().zoom = 4;
      expect(redLight(await widget.snapshot())).to.be.closeTo(16, 0.5);
      widget.querySelector('vectorium-scene')!.setAttribute('size-unit', 'pixels');
      expect(redLight(await widget.snapshot())).to.be.closeTo(256, 0.5);
      expectConsole(/size-unit/);
      expect(() => (widget.world.sizeUnit = 'px' as SizeUnit)).to.throw(/sizeUnit.*world, screen/);
    });
  });
}

describe('the first picture of a large plot on webgl2', () => {
  it('uploads only the columns that differ, and is clipped as asked', () => {
    const count = 70_000;
    const renderer = makeRenderer('webgl2');
    const world = new World(2 * count);
    world.spawn(count, { size: 20, rotation: 0.5, color: '#c86432', shape: 'circle' });
    const x = new Float32Array(count).fill(-100);
    [x[5], x[count - 1]] = [16, 48];
    world.write(0, count, { x, y: 32 });
    const image = paint(renderer, () => {
      renderer.setClip({ x: 0, y: 0, width: 64, height: 36 });
      renderer.drawWorld(world);
    });
    expect(renderer.bytesUploaded).to.be.within(4 * count, 4.2 * count);
    for (const centre of [16, 48]) {
      expectPixel(image, centre + 8, 32, [200, 100, 50], 0);
      expectPixel(image, centre + 8, 23, [0, 0, 0]);
      expectPixel(image, centre, 37, [0, 0, 0]);
    }
    world.write(5, 1, { color: 'blue' });
    expectPixel(paintWorld(renderer, world), 16, 32, [0, 0, 255]);
    expect(renderer.bytesUploaded).to.equal(4);
  });
});

describe('panning and zooming on webgl2', () => {
  it('draw a world that is never stepped in one call, as points', () => {
    const renderer = makeRenderer('webgl2');
    const world = worldIn('screen');
    world.spawn(70_000, { x: -1, size: 4 });
    world.write(0, 1, { x: 0 });
    expectPixel(show(renderer, world, [0, 0, 1e3, 1e3]), 32, 32, [255]);
    expect(renderer.drawCalls).to.equal(1);
  });

  it('upload nothing', () => {
    const renderer = makeRenderer('webgl2');
    const world = worldIn('screen');
    world.spawn(5000, { x: -73.5, y: -40.75, size: 4 });
    show(renderer, world, [0, 0, 1, 1]);
    for (const zoom of [2, 1e3, 1e8]) {
      const image = show(renderer, world, [-73.5 + 5 / zoom, -40.75, zoom, -3 * zoom]);
      expectPixel(image, 27, 32, [255]);
      expect(renderer.bytesUploaded).to.equal(0);
    }
  });
});
