// Also runs in: firefox, webkit
import { expect } from 'chai';
import { AssetError, type Assets, type Frame } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { browser } from '../support/browser.js';
import { expectConsole, pixel } from '../support/widget.js';
import { encodeApng, encodeGif, encodeWebp, gifBytes, type GifFrame } from './encoders.js';
import { drawn, failureOf, mountStage } from './files.js';

const FRAMES: GifFrame[] = [
  { pixels: [[1, 1, 1, 0]], delay: 5 },
  { pixels: [[2, 0]], x: 1, delay: 20, disposal: 3 },
  { pixels: [[3]], x: 2, delay: 1, disposal: 2 },
  { pixels: [[2]], x: 3 },
];

describe('animated images', () => {
  const { ImageDecoder } = globalThis;
  let widget: VectoriumCanvas;
  let assets: Assets;

  beforeEach(async () => {
    widget = await mountStage('webgl2');
    assets = widget.activeScene!.assets;
  });
  afterEach(() => void Object.assign(globalThis, { ImageDecoder }));
  const dropDecoder = (): void => void Object.assign(globalThis, { ImageDecoder: undefined });

  /** The top row of each frame, as the initials of its colours. */
  async function rowsOf(frames: readonly Frame[]): Promise<string[]> {
    const image = await drawn(widget, (renderer) =>
      frames.forEach((frame, i) =>
        renderer.drawSprite({ frame, x: frame.width / 2, y: i * 4 + frame.height / 2 }),
      ),
    );
    const initial = (x: number, y: number): string =>
      'rgb'[pixel(image, x, y).findIndex((value) => value > 250)] ?? '.';
    return frames.map(({ width }, i) =>
      Array.from({ length: width }, (_, x) => initial(x, i * 4)).join(''),
    );
  }

  for (const decoder of ["the browser's decoder", 'the library']) {
    describe(`a GIF, by ${decoder}`, () => {
      if (decoder === 'the library') beforeEach(dropDecoder);

      it('has whole frames, disposed of and timed as a browser does it', async () => {
        const gif = encodeGif(4, 1, FRAMES);
        const atlas = await assets.loadAtlas(gif);
        const { frames, durations } = atlas.animation('all');
        expect([...atlas.frames.keys()]).to.deep.equal(['0', '1', '2', '3']);
        expect(await rowsOf(frames)).to.deep.equal(['rrr.', 'rgr.', 'rrb.', 'rr.g']);
        expect(durations).to.deep.equal([0.05, 0.2, 0.1, 0.1]);
        expect(await rowsOf([await assets.loadImage(gif)])).to.deep.equal(['rrr.']);
        expect((await assets.loadFrames(gif, { frame: '2' })).frames).to.deep.equal([frames[2]]);
        assets.releaseAll();
        expect(frames[0].texture.destroyed).to.equal(true);
      });

      it('is refused when it has too many pixels', async () => {
        const error = await failureOf(
          assets.loadAtlas(encodeGif(1024, 1024, Array(129).fill(FRAMES[0]))),
        );
        expect(error.message).to.match(/limit of 134217728 pixels in all/);
      });

      it('is read or refused with an AssetError, whichever byte is wrong', async () => {
        const bytes = gifBytes(4, 1, FRAMES.slice(0, 2));
        // The size is left alone, since a large one is only slow.
        for (let at = 10; at < bytes.length; at++) {
          const damaged =
            at % 3 ? bytes.map((byte, i) => (i === at ? byte ^ 5 : byte)) : bytes.slice(0, at);
          await assets
            .loadAtlas(new Blob([damaged]))
            .catch((error) => expect(error).to.be.instanceOf(AssetError));
        }
      });
    });
  }

  it('refuses a GIF that is cut in a later frame', async () => {
    const cut = new Blob([gifBytes(4, 1, FRAMES).slice(0, -4)]);
    expect((await failureOf(assets.loadAtlas(cut))).message).to.match(/truncated/);
  });

  it('plays from the src of a sprite', async () => {
    const src = URL.createObjectURL(encodeGif(4, 1, FRAMES));
    const stage = await mountStage(
      'software',
      `<vectorium-sprite src="${src}" x="2" y="0.5"></vectorium-sprite>`,
    );
    expect(pixel(await stage.snapshot(), 1, 0)).to.deep.equal([255, 0, 0, 255]);
    for (let i = 0; i < 6; i++) stage.step(1 / 60);
    expect(pixel(await stage.snapshot(), 1, 0)).to.deep.equal([0, 255, 0, 255]);
  });

  if (browser !== 'webkit') {
    it('reads APNG and WebP', async () => {
      const files: (string | Blob)[] = [await encodeApng([255, 0, 0, 255], [0, 0, 255, 255])];
      if (browser === 'chromium') files.push(await encodeWebp('red', 'blue'));
      for (const file of files) {
        const { frames, durations } = (await assets.loadAtlas(file)).animation('all');
        expect(await rowsOf(frames)).to.deep.equal(['rr', 'bb']);
        expect(durations).to.deep.equal([0.05, 0.25]);
      }
    });
  }

  it('says so where the browser cannot decode them', async () => {
    dropDecoder();
    const apng = await encodeApng([255, 0, 0, 255], [0, 0, 255, 255]);
    expect((await failureOf(assets.loadAtlas(apng))).message).to.match(/cannot decode its frames/);
    expect(await rowsOf((await assets.loadFrames(apng)).frames)).to.deep.equal(['rr']);
    expectConsole(/shown still/);
  });
});
