import { expect } from 'chai';
import { Frame, Texture, World, type Renderer } from 'vectorium-engine';
import { HEIGHT, rendererFor, WIDTH } from '../software/compare.js';
import { pixel } from '../support/widget.js';
import { afterTest, countDifferent, makeCanvas, paint, paintWorld, seeded } from './harness.js';

interface Placed {
  frame: Frame;
  x: number;
  y: number;
  size: number;
  rotation?: number;
}

/** A world has a path of its own. Nodes share the batcher with drawing calls. */
const WAYS: Record<string, (renderer: Renderer, sprites: Placed[]) => void> = {
  'a world': (renderer, sprites) => {
    const world = new World();
    for (const sprite of sprites) world.spawn(1, sprite);
    renderer.drawWorld(world);
  },
  'drawing calls': (renderer, sprites) => sprites.forEach((sprite) => renderer.drawSprite(sprite)),
};

type Shade = (x: number, y: number) => number[];

function fill(canvas: HTMLCanvasElement, shade: Shade): HTMLCanvasElement {
  const { width, height } = canvas;
  const image = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const [red, green, blue, alpha = 255] = shade(i % width, Math.floor(i / width));
    image.data.set([red, green, blue, alpha], i * 4);
  }
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

function textureOf(width: number, height: number, shade: Shade): Texture {
  return new Texture(fill(makeCanvas(width, height), shade));
}

const grey = (level: number): number[] => [level, level, level];
const STRIPES: Record<string, Shade> = {
  upright: (x) => grey((x % 2) * 255),
  level: (_, y) => grey((y % 2) * 255),
  wide: (x) => grey(x & 2 ? 255 : 0),
};
/** No two texels near each other are alike. */
const numbered: Shade = (x, y) => [(x * 37) % 256, (y * 53) % 256, 200];

/** The least and the greatest value of a channel in a rectangle. */
function rangeOf(image: ImageData, channel: number, [x, y, width, height]: number[]): number[] {
  const values = Array.from({ length: width * height }, (_, i) => {
    return pixel(image, x + (i % width), y + Math.floor(i / width))[channel];
  });
  return [Math.min(...values), Math.max(...values)];
}

const ALL = [0, 0, WIDTH, HEIGHT];
const [RED, GREEN] = [0, 1];
const stripedFrames = [
  [512, 512],
  [511, 333],
  [300, 201],
].flatMap(([width, height]) =>
  Object.values(STRIPES).map((shade) => new Frame(textureOf(width, height, shade))),
);

for (const painter of ['simd', 'plain', 'webgl2', 'webgl1'] as const) {
  describe(`sampling on ${painter}`, () => {
    let renderer: Renderer;
    before(async () => {
      renderer = await rendererFor(painter);
      renderer.background = 'black';
    });
    after(() => renderer.destroy());

    for (const [way, draw] of Object.entries(WAYS)) {
      const show = (...sprites: Placed[]): ImageData =>
        paint(renderer, () => draw(renderer, sprites));

      it(`gives ${way} every texel of pixel art once, however it is placed and turned`, () => {
        const sheet = Object.assign(textureOf(1001, 47, numbered), { pixelated: true });
        const lone = Object.assign(textureOf(15, 15, numbered), { pixelated: true });
        const cuts: [Texture, number, number][] = [
          [lone, 0, 0],
          [sheet, 15, 15],
          [sheet, 975, 30],
        ];
        for (const [texture, left, top] of cuts) {
          const frame = new Frame(texture, { x: left, y: top, width: 15, height: 15 });
          for (let i = 0; i < 12; i++) {
            const [x, y] = [
              [100, 50],
              [60.5, 40.25],
              [59.97, 40.03],
            ][i % 3];
            const [zoom, turns] = [1 + (i % 5), i % 4];
            const size = 15 * zoom;
            const found = show({ frame, x, y, size, rotation: (turns * Math.PI) / 2 });
            const wanted = fill(makeCanvas(WIDTH, HEIGHT), (column, row) => {
              let u = Math.floor((column + 0.5 - x + size / 2) / zoom);
              let v = Math.floor((row + 0.5 - y + size / 2) / zoom);
              if (Math.min(u, v) < 0 || Math.max(u, v) > 14) return grey(0);
              for (let turn = 0; turn < turns; turn++) [u, v] = [v, 14 - u];
              return numbered(left + u, top + v);
            }).getContext('2d')!;
            const different = countDifferent(found, wanted.getImageData(0, 0, WIDTH, HEIGHT));
            expect(different, `frame at ${left}, case ${i}`).to.equal(0);
          }
        }
      });

      it(`gives ${way} the same texel wherever a pixel lies between two`, () => {
        const frame = new Frame(textureOf(60, 60, numbered));
        renderer.pixelated = true;
        afterTest(() => (renderer.pixelated = false));
        for (const size of [30, 90]) {
          const found = show({ frame, x: size / 2, y: size / 2, size });
          for (let i = 0; i < size; i++) {
            const texel = Math.floor(((i + 0.5) * 60) / size);
            expect(pixel(found, i, i).slice(0, 3)).to.deep.equal(numbered(texel, texel));
          }
        }
      });

      it(`leaves ${way} no gap between tiles, and no overlap`, () => {
        for (const pixelated of [false, true]) {
          const texture = textureOf(32, 32, () => [255, 255, 255, 128]);
          const frame = new Frame(Object.assign(texture, { pixelated }));
          for (const [size, start, camera] of [
            [32, 0, 31.5],
            [32, 0.3, 0.8],
            [24, 0, 7.5],
            [100, 0, 99.5],
          ]) {
            const tiles = Array.from({ length: 49 }, (_, i) => ({
              frame,
              size,
              x: start + ((i % 7) + 0.5) * size,
              y: start + (Math.floor(i / 7) + 0.5) * size,
              rotation: ((i % 4) * Math.PI) / 2,
            }));
            const found = paint(renderer, () => {
              renderer.matrix.translate(-camera, -camera);
              draw(renderer, tiles);
            });
            const [least, most] = rangeOf(found, RED, ALL);
            expect(least, `${size} at ${camera}`).to.be.at.least(126);
            expect(most, `${size} at ${camera}`).to.be.at.most(130);
          }
        }
      });

      it(`gives ${way} an even grey for fine stripes drawn small`, () => {
        stripedFrames.forEach((frame, i) => {
          for (const size of [50, 21]) {
            const found = show({ frame, x: 60.3, y: 50, size, rotation: i % 2 ? 0.4 : 0 });
            const reach = Math.floor(size / 5);
            const middle = [60 - reach, 50 - reach, reach * 2, reach * 2];
            for (const level of rangeOf(found, RED, middle)) {
              expect(level, `frame ${i} at ${size}`).to.be.within(124, 131);
            }
          }
        });
      });

      it(`shows ${way} nothing of a cut frame's neighbours, at any size`, () => {
        const random = seeded(5);
        for (const [x, y, width, height] of [
          [15, 15, 15, 15],
          [64, 64, 64, 64],
          [101, 37, 99, 150],
        ]) {
          const sheet = textureOf(301, 203, (u, v) =>
            u >= x && u < x + width && v >= y && v < y + height ? [255, 0, 0] : [0, 255, 0],
          );
          const frame = new Frame(sheet, { x, y, width, height });
          const sprites = Array.from({ length: 24 }, (_, i) => ({
            frame,
            x: random(0, WIDTH),
            y: random(0, HEIGHT),
            size: 60 / 1.2 ** i,
            rotation: i % 2 ? random(0, 7) : 0,
          }));
          const found = show(...sprites);
          expect(rangeOf(found, RED, ALL)[1]).to.equal(255);
          expect(rangeOf(found, GREEN, ALL)[1], `${width} wide`).to.be.at.most(1);
        }
      });

      it(`keeps for ${way} the far border of an image whose size is odd`, () => {
        const framed: Shade = (x, y) => grey(Math.min(x, y, 99 - x, 99 - y) < 4 ? 255 : 0);
        const found = show({ frame: new Frame(textureOf(100, 100, framed)), x: 6, y: 6, size: 12 });
        for (const [x, y] of [
          [0, 6],
          [11, 6],
          [6, 0],
          [6, 11],
        ]) {
          expect(pixel(found, x, y)[RED], `${x}, ${y}`).to.be.within(110, 140);
        }
      });

      it(`keeps ${way} exact at an image's own size, and follows a canvas that changes`, () => {
        const canvas = fill(makeCanvas(64), STRIPES.upright);
        const frame = new Frame(new Texture(canvas));
        const both = [
          { frame, x: 32, y: 32, size: 64 },
          { frame, x: 100, y: 50, size: 9 },
        ];
        const first = show(...both);
        expect([pixel(first, 62, 9)[RED], pixel(first, 63, 9)[RED]]).to.deep.equal([0, 255]);
        expect(pixel(first, 100, 50)[RED]).to.be.within(126, 129);
        canvas.width = 90;
        frame.texture.update(fill(canvas, () => grey(40)));
        expect(pixel(show(...both), 100, 50)[RED]).to.equal(40);
      });
    }

    it('draws pixel art at any scale as the other backends do', async () => {
      const other = await rendererFor(painter === 'simd' ? 'webgl2' : 'simd');
      other.background = 'black';
      afterTest(() => other.destroy());
      const texture = Object.assign(textureOf(90, 50, numbered), { pixelated: true });
      const frame = new Frame(texture, { x: 30, y: 15, width: 30, height: 30 });
      for (const draw of Object.values(WAYS)) {
        for (const size of [15, 22.5, 37.5, 45, 75]) {
          const sprites = [50, 50.25, 50.5].map((y, i) => ({ frame, size, x: 20 + i * 40.25, y }));
          const [own, others] = [renderer, other].map((on) => paint(on, () => draw(on, sprites)));
          expect(countDifferent(own, others), `at ${size}`).to.equal(0);
        }
      }
    });

    it('mirrors pixel art texel for texel', () => {
      const texture = Object.assign(textureOf(15, 15, numbered), { pixelated: true });
      const sprite = { frame: new Frame(texture), x: 100, y: 50, width: -15, height: -15 };
      const found = paint(renderer, () => renderer.drawSprite(sprite));
      for (let i = 0; i < 15; i++) {
        expect(pixel(found, 92 + i, 42 + i).slice(0, 3)).to.deep.equal(numbered(14 - i, 14 - i));
      }
    });

    it('makes mipmaps in the middle of a frame, under a clip and a blend', () => {
      const frame = new Frame(textureOf(200, 200, STRIPES.level));
      const found = paint(renderer, () => {
        renderer.drawRect(0, 0, WIDTH, HEIGHT, '#400000');
        renderer.setClip({ x: 60, y: 40, width: 10, height: 10 });
        renderer.blend = 'add';
        renderer.drawSprite({ frame, x: 60, y: 40, size: 40 });
        renderer.blend = 'normal';
      });
      expect(pixel(found, 65, 45)[RED]).to.be.within(190, 193);
      expect(pixel(found, 55, 45)[RED]).to.equal(64);
    });
  });
}

describe('a driver that rounds the size of points', () => {
  it('changes no pixel of small sprites', async () => {
    const random = seeded(11);
    const world = new World();
    for (let i = 0; i < 400; i++) {
      const [x, y] = [random(-2, WIDTH + 2), random(-2, HEIGHT + 2)];
      world.spawn(1, { x, y, size: random(0.4, 4), rotation: random(0, 7), frame: i % 5 });
    }
    // Points are used once the sizes have been measured.
    for (let i = 0; i < 3; i++) world.step(0);
    const drawOnce = async (): Promise<ImageData> => {
      const renderer = await rendererFor('webgl2');
      const image = paintWorld(renderer, world);
      renderer.destroy();
      return image;
    };
    const faithful = await drawOnce();

    const { prototype } = WebGL2RenderingContext;
    const { shaderSource } = prototype;
    let rounded = 0;
    prototype.shaderSource = function (this: WebGL2RenderingContext, shader, source): void {
      const changed = source.replace(/gl_PointSize ?=(.*?);/, 'gl_PointSize=floor($1);');
      if (changed !== source) rounded++;
      shaderSource.call(this, shader, changed);
    };
    afterTest(() => (prototype.shaderSource = shaderSource));
    expect(countDifferent(await drawOnce(), faithful)).to.equal(0);
    expect(rounded).to.be.above(0);
  });
});
