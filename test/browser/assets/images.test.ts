import { expect } from 'chai';
import type { SpriteDrawing } from 'vectorium-engine';
import { maxDifference, pixel } from '../support/widget.js';
import { BACKENDS, blocks, boxOf, countSoft, drawn, mountStage, paint, urlOf } from './files.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const halves = (): string => blocks(16, 8, ['red', 0, 0, 8, 8], ['blue', 8, 0, 8, 8]);

/** A 12×10 picture with no symmetry, inked from (2, 1) to its right and bottom edges but one row. */
const picture = paint(12, 10, (context) => {
  for (let i = 0; i < 80; i++) {
    context.fillStyle = `rgb(${(i * 53) % 256} ${(i * 97) % 256} 0 / ${i % 7 ? 1 : 0.5})`;
    context.fillRect(2 + (i % 10), 1 + Math.floor(i / 10), 1, 1);
  }
});

/** An atlas of that picture, hemmed in by blue on every side. */
function atlasOf(rotated: boolean, trimmed: boolean): string {
  const [x, y, w, h] = trimmed ? [2, 1, 10, 8] : [0, 0, 12, 10];
  const sheet = paint(20, 20, (context) => {
    context.fillStyle = 'blue';
    context.fillRect(0, 0, 20, 20);
    if (rotated) context.setTransform(0, 1, -1, 0, 3 + h, 4);
    else context.translate(3, 4);
    context.clearRect(0, 0, w, h);
    context.drawImage(picture, x, y, w, h, 0, 0, w, h);
  });
  const it = {
    frame: { x: 3, y: 4, w, h },
    rotated,
    spriteSourceSize: { x, y },
    sourceSize: { w: 12, h: 10 },
  };
  const frames = { it, neighbour: { frame: { x: 0, y: 0, w: 3, h: 10 } } };
  return urlOf({ frames, meta: { image: sheet.toDataURL() } });
}

const POSES: SpriteDrawing[] = [
  { x: 8, y: 8 },
  { x: 30.3, y: 14.6, width: -20.5, height: 17.3 },
  { x: 70.7, y: 24.1, width: 43.1, height: -37.7 },
  { x: 120.2, y: 52.4, width: -50.3, height: -41, rotation: 0.6 },
  { x: 20.4, y: 60.7, size: 7.3 },
];

for (const backend of BACKENDS) {
  describe(`images on ${backend}`, () => {
    it('loads every kind of source, and keeps the aspect ratio', async () => {
      const widget = await mountStage(backend);
      const url = halves();
      const blob = await (await fetch(url)).blob();
      const bitmap = await createImageBitmap(blob);
      const canvas = paint(16, 8, (context) => context.drawImage(bitmap, 0, 0));
      const svg =
        '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 8"><path fill="red" d="M0 0h8v8H0"/><path fill="blue" d="M8 0h8v8H8"/></svg>';
      const others = ['jpeg', 'webp'].map((type) => canvas.toDataURL(`image/${type}`, 1));
      const element = Object.assign(new Image(), { src: url });
      const sources = [
        url,
        new URL(url),
        blob,
        bitmap,
        canvas,
        element,
        new Blob([svg]),
        urlOf(svg),
      ];
      for (const source of [...sources, ...others]) {
        const frame = await widget.activeScene!.assets.loadImage(source);
        expect([frame.width, frame.height]).to.deep.equal([16, 8]);
        widget.world!.clear();
        widget.world!.spawn(1, { frame, x: 80, y: 48, size: 64 });
        const image = await widget.snapshot();
        expect(boxOf(image)).to.deep.equal([48, 32, 64, 32]);
        const seen = [...pixel(image, 52, 48), ...pixel(image, 108, 48)];
        [...RED, ...BLUE].forEach((value, i) => expect(seen[i]).to.be.closeTo(value, 8));
      }
    });

    it('samples smoothly or by nearest pixel, and draws SVG finely', async () => {
      const widget = await mountStage(backend);
      const { assets } = widget.activeScene!;
      const seam = async (pixelated: boolean): Promise<number[]> => {
        const frame = await assets.loadImage(halves(), { pixelated });
        const image = await drawn(widget, (r) => r.drawSprite({ frame, x: 80, y: 48, size: 128 }));
        return pixel(image, 79, 48);
      };
      expect(await seam(true)).to.deep.equal(RED);
      expect((await seam(false))[2]).to.be.within(100, 127);

      const svg =
        '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M1.5 1.5h5v5h-5"/></svg>';
      const frame = await assets.loadImage(urlOf(svg));
      const image = await drawn(widget, (r) => r.drawSprite({ frame, x: 8, y: 8, size: 16 }));
      expect(boxOf(image)).to.deep.equal([3, 3, 10, 10]);
      expect(countSoft(image)).to.equal(0);
    });

    it('draws sprites of different images in order, in one call', async () => {
      const widget = await mountStage(backend);
      const frames = await Promise.all(
        ['red', 'blue'].map((color) =>
          widget.activeScene!.assets.loadImage(blocks(4, 4, [color, 0, 0, 4, 4])),
        ),
      );
      for (let i = 0; i < 6; i++) {
        widget.world!.spawn(1, { frame: frames[i % 2], x: 20 + i * 10, y: 20, size: 20 });
      }
      const image = await widget.snapshot();
      for (let i = 0; i < 6; i++) {
        expect(pixel(image, 15 + i * 10, 20)).to.deep.equal(i % 2 ? BLUE : RED);
      }
      expect(widget.renderer!.drawCalls).to.equal(1);
    });

    it('leaves no dark fringe round white on a white page, in any blend mode', async () => {
      const widget = await mountStage(backend);
      const { assets } = widget.activeScene!;
      const soft = paint(16, 16, (context) => {
        context.filter = 'blur(2px)';
        context.fillStyle = '#fff';
        context.fillRect(5, 5, 6, 6);
      });
      const straight = await createImageBitmap(soft, { premultiplyAlpha: 'none' });
      const frames = [
        ...(await Promise.all([soft, straight, soft.toDataURL()].map((s) => assets.loadImage(s)))),
        (await assets.loadAtlas(soft, { grid: { width: 16, height: 16 } })).frame('0'),
      ];
      for (const blend of ['normal', 'add', 'screen'] as const) {
        const image = await drawn(widget, (renderer) => {
          renderer.blend = blend;
          frames.forEach((frame, i) =>
            renderer.drawSprite({ frame, x: 20.3 + i * 38, y: 30, size: 45 }),
          );
          renderer.drawText('Soft', 10.5, 60, { size: 24 });
        });
        expect(countSoft(image)).to.be.above(1000);
        const { data } = image;
        const darkening = data.map((value, i) =>
          i % 4 < 3 ? ((255 - value) * data[i | 3]) / 255 : 0,
        );
        expect(
          darkening.reduce((a, b) => Math.max(a, b)),
          blend,
        ).to.be.below(3);
      }
    });

    it('draws rotated, trimmed and flipped frames as the untouched image, with no bleeding', async () => {
      const widget = await mountStage(backend, '', 'background="#000"');
      const { assets } = widget.activeScene!;
      for (const pixelated of [false, true]) {
        const draw = (frame: SpriteDrawing['frame']): Promise<ImageData> =>
          drawn(widget, (r) => POSES.forEach((pose) => r.drawSprite({ ...pose, frame })));
        const expected = await draw(await assets.loadImage(picture, { pixelated }));
        expect(boxOf(expected, (red) => red > 0)[2]).to.be.above(130);
        for (const [rotated, trimmed] of [
          [0, 0],
          [0, 1],
          [1, 0],
          [1, 1],
        ]) {
          const atlas = await assets.loadAtlas(atlasOf(!!rotated, !!trimmed), { pixelated });
          const image = await draw(atlas.frame('it'));
          expect(
            boxOf(image, (r, g, blue) => blue > 0),
            'bleeding',
          ).to.deep.equal([]);
          // Rounding may move a hard edge across the centre of a pixel here and there.
          const wrong = image.data.filter((value, i) => Math.abs(value - expected.data[i]) > 4);
          expect(wrong.length, `${[pixelated, rotated, trimmed]}`).to.be.at.most(
            pixelated ? 60 : 12,
          );
        }
      }
    });

    it('draws frames from the columns as the batcher does, about their pivot and at their scale', async () => {
      const widget = await mountStage(backend);
      const frames = { a: { frame: { x: 0, y: 0, w: 16, h: 8 }, pivot: { x: 0, y: 1 } } };
      const url = urlOf({ frames, meta: { image: halves(), scale: '0.5' } });
      const frame = (await widget.activeScene!.assets.loadAtlas(url)).frame('a');
      const batched = await drawn(widget, (r) => r.drawSprite({ frame, x: 40, y: 40 }));
      expect(boxOf(batched)).to.deep.equal([40, 24, 32, 16]);
      widget.world!.spawn(1, { frame, x: 40, y: 40, size: frame.size });
      expect(maxDifference(await widget.snapshot(), batched)).to.be.below(3);
    });

    it('cuts a sheet into a grid', async () => {
      const widget = await mountStage(backend);
      const sheet = blocks(
        11,
        11,
        ['lime', 0, 0, 11, 11],
        ['red', 6, 1, 4, 4],
        ['blue', 1, 6, 4, 4],
      );
      const grid = { width: 4, height: 4, margin: 1, spacing: 1, count: 3 };
      const { frames } = (await widget.activeScene!.assets.loadAtlas(sheet, { grid })).animation(
        'all',
      );
      expect(frames).to.have.length(3);
      const image = await drawn(widget, (renderer) => {
        for (const i of [1, 2])
          renderer.drawSprite({ frame: frames[i], x: i * 40, y: 40, size: 30 });
      });
      expect([pixel(image, 25, 25), pixel(image, 94, 54)]).to.deep.equal([RED, BLUE]);
    });
  });
}
