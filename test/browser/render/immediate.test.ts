import { expect } from 'chai';
import {
  Flags,
  Scene,
  Vectorium,
  WebGLBatchRenderer,
  World,
  type Renderer,
} from 'vectorium-engine';
import { mount } from '../support/widget.js';
import {
  afterTest,
  countDifferent,
  expectPixel,
  GL_BACKENDS,
  makeCanvas,
  makeRenderer,
  paint,
  paintWorld,
  quarters,
  redLight,
} from './harness.js';

const NAMES = [
  'posX',
  'posY',
  'rotation',
  'sizes',
  'colorR',
  'colorG',
  'colorB',
  'alphas',
  'flags',
];
type Arrays = Parameters<Renderer['drawBulk']> extends [...infer Nine, number] ? Nine : never;

/** A red square, a half-faded green one, and a blue one that is not visible. */
function arrays(): Arrays {
  return [
    Float32Array.of(10, 30, 50),
    Float32Array.of(10, 30, 50),
    new Float32Array(3),
    Float32Array.of(10, 20, 10),
    Uint8Array.of(255, 0, 0),
    Uint8Array.of(0, 255, 0),
    Uint8Array.of(0, 0, 255),
    Float32Array.of(1, 0.5, 1),
    Uint8Array.of(Flags.Visible, Flags.Visible | Flags.Active, Flags.Active),
  ];
}

function drawEverything(renderer: Renderer): void {
  renderer.drawBulk(...arrays(), 1);
  renderer.drawBulkIndexed(...arrays(), [2, 1], 2);
  renderer.drawRect(40, 2, 20, 6, 'yellow');
  renderer.drawSprite({ x: 10, y: 50, size: 16, shape: 'circle', color: 'cyan' });
}

function expectEverything(image: ImageData): void {
  expectPixel(image, 5, 5, [255, 0, 0]);
  expectPixel(image, 39, 39, [0, 128, 0]);
  expectPixel(image, 50, 50, [0, 0, 0]);
  expectPixel(image, 59, 7, [255, 255, 0]);
  expectPixel(image, 10, 50, [0, 255, 255]);
  expectPixel(image, 3, 43, [0, 0, 0]);
}

for (const backend of GL_BACKENDS) {
  describe(`immediate drawing on ${backend}`, () => {
    it('works alone on a canvas, in one draw call', () => {
      const renderer = makeRenderer(backend);
      expectEverything(paint(renderer, () => drawEverything(renderer)));
      expect(renderer.drawCalls).to.equal(1);
    });

    it("works from a scene's render hook", async () => {
      const engine = new Vectorium({ canvas: makeCanvas(), backend, background: 'black' });
      afterTest(() => engine.destroy());
      engine.registerScene('main', Object.assign(new Scene(), { render: drawEverything }));
      await engine.loadScene('main');
      expectEverything(await engine.snapshot());
    });

    it('works from the vectorium-draw event', async () => {
      const widget = await mount(
        `<vectorium-canvas width="64" height="64" backend="${backend}" background="black" paused></vectorium-canvas>`,
      );
      widget.addEventListener('vectorium-draw', ({ detail }) => drawEverything(detail.renderer));
      expectEverything(await widget.snapshot());
    });

    it('maps the size given to begin onto the canvas', () => {
      const renderer = makeRenderer(backend);
      renderer.begin(16, 32);
      renderer.drawRect(1, 1, 2, 3, 'red');
      renderer.end();
      const image = renderer.surface.read();
      expect(redLight(image)).to.equal(8 * 6);
      expectPixel(image, 4, 2, [255, 0, 0]);
    });

    it('reads integer rotations as degrees and float ones as radians', () => {
      const renderer = makeRenderer(backend);
      const [radians, degrees] = [Float32Array.of(0, Math.PI / 4), Uint16Array.of(0, 45)].map(
        (rotation) => {
          const turned = arrays();
          turned[2] = rotation;
          return paint(renderer, () => renderer.drawBulk(...turned, 2));
        },
      );
      expectPixel(radians, 41, 30, [0, 128, 0]);
      expectPixel(radians, 38, 38, [0, 0, 0]);
      expect(countDifferent(radians, degrees)).to.equal(0);
    });

    it('draws in the order of the indices', () => {
      const renderer = makeRenderer(backend);
      const stacked = arrays();
      stacked[0][0] = stacked[1][0] = 30;
      const draw = (...order: number[]): ImageData =>
        paint(renderer, () => renderer.drawBulkIndexed(...stacked, Uint32Array.from(order), 2));
      expectPixel(draw(0, 1), 30, 30, [127, 128, 0]);
      expectPixel(draw(1, 0), 30, 30, [255, 0, 0]);
    });

    it('stretches and flips an image', () => {
      const renderer = makeRenderer(backend);
      const frame = quarters(['red', 'lime', 'blue', 'white']);
      const image = paint(renderer, () =>
        renderer.drawSprite({ x: 32, y: 32, width: -60, height: 20, frame }),
      );
      expectPixel(image, 3, 23, [0, 255, 0]);
      expectPixel(image, 60, 40, [0, 0, 255]);
      expectPixel(image, 60, 43, [0, 0, 0]);
    });

    it('splits by the batch size, and loses nothing', () => {
      const renderer = makeRenderer(backend);
      renderer.setMaxBatchSize(10);
      const image = paint(renderer, () => {
        for (let i = 0; i < 25; i++) renderer.drawRect(i * 2, 0, 1, 4);
      });
      expect([renderer.drawCalls, redLight(image)]).to.eql([3, 100]);
      const world = new World();
      for (let i = 0; i < 25; i++) world.spawn(1, { x: i * 2 + 1, y: 9, size: 2 });
      expect(redLight(paintWorld(renderer, world))).to.equal(100);
      expect(renderer.drawCalls).to.equal(3);
    });
  });
}

describe('misuse of immediate drawing', () => {
  it('names the array that is too short, and draws none of them', () => {
    const renderer = makeRenderer('webgl2');
    const image = paint(renderer, () => {
      NAMES.forEach((name, i) => {
        const short = arrays();
        short[i] = (short[i] as Uint8Array).subarray(0, 2);
        expect(() => renderer.drawBulk(...short, 3)).to.throw(RangeError, name);
        expect(() => renderer.drawBulkIndexed(...short, [0, 2], 2)).to.throw(RangeError, name);
      });
      for (const indices of [[0], [0, -1], [0, 0.5], [0, NaN]]) {
        expect(() => renderer.drawBulkIndexed(...arrays(), indices, 2)).to.throw(
          RangeError,
          'indices',
        );
      }
      expect(() => renderer.drawBulk(...arrays(), -1)).to.throw(RangeError, 'count');
    });
    expect(redLight(image)).to.equal(0);
  });

  it('refuses a batch size out of range', () => {
    const renderer = new WebGLBatchRenderer(makeCanvas());
    afterTest(() => renderer.destroy());
    expect(renderer.backend).to.equal('webgl2');
    for (const size of [0, 65_001, NaN])
      expect(() => renderer.setMaxBatchSize(size)).to.throw(RangeError);
  });
});
