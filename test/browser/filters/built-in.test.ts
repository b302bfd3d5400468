import { expect } from 'chai';
import {
  BlurFilter,
  ColorMatrixFilter,
  DisplacementFilter,
  GlowFilter,
  MaskFilter,
  OutlineFilter,
  PixelateFilter,
  RectNode,
  ToneMapFilter,
} from 'vectorium-engine';
import { expectPixel, makeCanvas } from '../render/harness.js';
import { pixel } from '../support/widget.js';
import { BACKENDS, moments, rig, setPixelRatio, square, stripes } from './rig.js';

/** The variance of the 16 px square along one axis. */
const SQUARE_VARIANCE = (16 ** 2 - 1) / 12;

/** The share of the square that a Gaussian centred on a pixel takes in, along one axis. */
function gaussianShare(at: number, sigma: number): number {
  let share = 0;
  for (let x = 24.005; x < 40; x += 0.01) share += Math.exp(-(((x - at - 0.5) / sigma) ** 2) / 2);
  return (share * 0.01) / (sigma * Math.sqrt(2 * Math.PI));
}

/** What the browser's own CSS filter makes of a colour. */
function cssFiltered(color: string, filter: string): number[] {
  const context = makeCanvas(1).getContext('2d', { willReadFrequently: true })!;
  context.filter = filter;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data];
}

for (const backend of BACKENDS) {
  describe(`built-in filters on ${backend}`, () => {
    it('blur keeps the light and its centre, and spreads it by the radius', async () => {
      const { shoot } = await rig(backend, square());
      for (const radius of [0.7, 2, 3, 4.5, 7]) {
        const { light, x, y, sigmaX, sigmaY } = moments(await shoot(new BlurFilter({ radius })));
        const sigma = Math.sqrt(SQUARE_VARIANCE + radius ** 2);
        expect(light, `light at ${radius}`).to.be.closeTo(256, 4);
        for (const centre of [x, y]) expect(centre).to.be.closeTo(32, 0.1);
        for (const found of [sigmaX, sigmaY]) expect(found).to.be.closeTo(sigma, sigma * 0.02);
      }
    });

    it('blur follows a Gaussian', async () => {
      const { shoot } = await rig(backend, square());
      const image = await shoot(new BlurFilter({ radius: 5 }));
      for (let x = 4; x < 60; x += 3) {
        expectPixel(image, x, 28, [255 * gaussianShare(x, 5) * gaussianShare(28, 5)], 6);
      }
    });

    it('blur looks the same at any pixel ratio and quality level, with fewer passes', async () => {
      const { engine, renderer, shoot } = await rig(backend, square());
      const calls: number[] = [];
      const blur = new BlurFilter({ radius: 3 });
      const check = async (): Promise<void> => {
        const { light, sigmaX } = moments(await shoot(blur));
        expect(light).to.be.closeTo(256, 6);
        expect(sigmaX).to.be.closeTo(Math.sqrt(SQUARE_VARIANCE + 9), 0.15);
      };
      for (const level of ['high', 'medium', 'low'] as const) {
        engine.quality.level = level;
        await check();
        calls.push(renderer.drawCalls);
      }
      expect(Math.min(calls[0] - calls[1], calls[1] - calls[2])).to.equal(2);
      engine.quality.level = 'high';
      for (const ratio of [1.5, 3]) {
        setPixelRatio(ratio);
        await check();
      }
    });

    it('glow adds its strength times the light', async () => {
      const { shoot } = await rig(backend, square('rgb(64 0 0)'));
      for (const strength of [0.5, 2]) {
        const image = await shoot(new GlowFilter({ radius: 4, strength }));
        const wanted = ((256 * 64) / 255) * (1 + strength);
        expect(moments(image).light).to.be.closeTo(wanted, wanted * 0.03);
        expectPixel(
          image,
          21,
          32,
          [64 * strength * gaussianShare(21, 4) * gaussianShare(32, 4), 0],
          3,
        );
      }
    });

    it('glow takes only what is over its threshold', async () => {
      const { shoot } = await rig(backend, (renderer) => {
        renderer.drawRect(8, 24, 12, 12, 'rgb(0 120 0)');
        renderer.drawRect(40, 24, 12, 12, 'rgb(191 0 0)');
      });
      const image = await shoot(new GlowFilter({ radius: 2, threshold: 0.5 }));
      expectPixel(image, 6, 30, [0, 0, 0], 0);
      expectPixel(image, 14, 30, [0, 120, 0], 0);
      expect(moments(image).light).to.be.greaterThan(144 * 0.75 + 20);
      expectPixel(image, 38, 30, [127 * gaussianShare(22, 2)], 4);
    });

    it('colour settings match their CSS namesakes', async () => {
      const color = 'rgb(160 110 70)';
      const { shoot } = await rig(backend, square(color));
      for (const [options, css] of [
        [{ grayscale: 1 }, 'grayscale(1)'],
        [{ grayscale: 0.4 }, 'grayscale(0.4)'],
        [{ hue: 2 }, 'hue-rotate(2rad)'],
        [{ saturation: 1.8 }, 'saturate(1.8)'],
        [{ brightness: 1.7 }, 'brightness(1.7)'],
        [{ contrast: 0.5 }, 'contrast(0.5)'],
        [
          { hue: -1, saturation: 0.7, brightness: 1.2, contrast: 1.3 },
          'hue-rotate(-1rad) saturate(0.7) brightness(1.2) contrast(1.3)',
        ],
      ] as const) {
        expectPixel(await shoot(new ColorMatrixFilter(options)), 30, 30, cssFiltered(color, css));
      }
    });

    it('a matrix gives the arithmetic of straight colours, after the other settings', async () => {
      const { shoot } = await rig(backend, square('rgb(200 100 40)', 0.8), {
        background: 'transparent',
      });
      const matrix = [0, 1, 0, 0, 0.2, 0.5, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0.75, 0];
      const image = await shoot(new ColorMatrixFilter({ matrix, brightness: 0.5 }));
      expectPixel(image, 30, 30, [50 + 51, 50 + 20, 204 - 100, 153]);
      expectPixel(image, 10, 10, [0, 0, 0, 0], 0);
    });

    it('tone mapping follows its curves', async () => {
      const { shoot } = await rig(backend, square('rgb(230 128 30)'));
      const curves = {
        linear: (x: number) => Math.min(x, 1),
        reinhard: (x: number) => x / (1 + x),
        aces: (x: number) => (2.51 * x * x + 0.03 * x) / (2.43 * x * x + 0.59 * x + 0.14),
      };
      for (const curve of ['linear', 'reinhard', 'aces'] as const) {
        const wanted = [230, 128, 30].map(
          (c) => 255 * curves[curve](2 * (c / 255) ** 2.2) ** (1 / 2.2),
        );
        expectPixel(await shoot(new ToneMapFilter({ curve, exposure: 2 })), 30, 30, wanted, 1);
      }
    });

    it('an outline covers all within its width, with round corners', async () => {
      const { shoot } = await rig(backend, square('blue'));
      const image = await shoot(new OutlineFilter({ width: 6, color: 'red' }));
      for (let y = 10; y < 54; y++) {
        for (let x = 10; x < 54; x++) {
          const [across, down] = [x, y].map((at) => Math.max(Math.abs(at + 0.5 - 32) - 8, 0));
          const distance = Math.hypot(across, down);
          if (!distance) expectPixel(image, x, y, [0, 0, 255], 0);
          else if (distance <= 5.3) expectPixel(image, x, y, [255, 0, 0], 1);
          else if (distance >= 6.5) expectPixel(image, x, y, [0, 0, 0], 1);
        }
      }
    });

    it('an outline misses nothing of a single pixel', async () => {
      const { shoot } = await rig(backend, (renderer) => renderer.drawRect(31, 31, 1, 1));
      const { light } = moments(await shoot(new OutlineFilter({ width: 20 })));
      expect(light).to.be.closeTo(Math.PI * 20.5 ** 2, 10);
    });

    it('displacement shifts by red and green, and repeats and slides its map', async () => {
      const { shoot } = await rig(backend, square());
      const even = moments(
        await shoot(new DisplacementFilter({ map: stripes('rgb(255 1 0)'), amount: 5.5 })),
      );
      expect(even.x).to.be.closeTo(26.5, 0.05);
      expect(even.y).to.be.closeTo(37.5, 0.05);
      expect(even.light).to.be.closeTo(256, 1);

      // In each 8 px, the first four take from 10 px below and the rest stay.
      const comb = new DisplacementFilter({
        map: stripes('rgb(128 255 0)', 'transparent'),
        size: 8,
      });
      const row = (image: ImageData): string =>
        Array.from({ length: 16 }, (_, i) => +(pixel(image, 24 + i, 18)[0] > 127)).join('');
      expect(row(await shoot(comb))).to.equal('1111000011110000');
      comb.offsetX = -801;
      expect(row(await shoot(comb))).to.equal('1110000111100001');
    });

    it('pixelate fills each square with the colour at its centre', async () => {
      const { shoot } = await rig(backend, (renderer) => {
        for (let i = 0; i < 64 * 64; i++) {
          renderer.drawRect(i % 64, i >> 6, 1, 1, [(i % 64) * 4, (i >> 6) * 4, 0]);
        }
      });
      const image = await shoot(new PixelateFilter({ size: 7 }));
      const centre = (at: number): number => (at - (at % 7) + 3) * 4;
      for (let y = 0; y < 63; y += 2) {
        for (let x = 0; x < 63; x++) expectPixel(image, x, y, [centre(x), centre(y)], 1);
      }
    });

    it('a mask multiplies by the alpha or the brightness of an image, or by the rest', async () => {
      const { shoot } = await rig(backend, (renderer) => renderer.drawRect(0, 0, 64, 64));
      const mask = stripes('white', 'rgb(0 255 0 / 0.6)', 'black', 'transparent');
      for (const [options, wanted] of [
        [{}, [255, 153, 255, 0]],
        [{ invert: true }, [0, 102, 0, 255]],
        [{ channel: 'luminance' }, [255, 153 * 0.7152, 0, 0]],
      ] as const) {
        const image = await shoot(new MaskFilter({ mask, ...options }));
        wanted.forEach((value, i) => expectPixel(image, 8 + i * 16, 30, [value], 1));
      }
    });

    it('a node masks a scene, and only masks and essential filters run on a potato', async () => {
      const { engine, shoot } = await rig(backend, square('red'));
      engine.quality.level = 'potato';
      const image = await shoot(
        new ColorMatrixFilter({ grayscale: 1 }),
        new ColorMatrixFilter({ brightness: 0.6, essential: true }),
        new MaskFilter({ mask: new RectNode({ x: 32, y: 0, width: 32, height: 64 }) }),
      );
      expectPixel(image, 14, 16, [0, 0, 0], 0);
      expectPixel(image, 18, 16, [153, 0, 0], 1);
    });
  });
}
