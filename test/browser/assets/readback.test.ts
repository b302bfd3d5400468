// Also runs in: firefox, firefox-resisting, webkit
import { expect } from 'chai';
import type { Assets, Frame } from 'vectorium-engine';
import { canReadPixels } from '../../../src/support/readback.js';
import { browser } from '../support/browser.js';
import { expectConsole } from '../support/widget.js';
import { encodeGif, encodePng } from './encoders.js';
import { failureOf, mountStage, urlOf } from './files.js';
import { hasTexel } from './texel-probe.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
/** A page of 2×1, from which `toDataURL` could not be trusted to make a file. */
const pageOf = (...texels: number[][]): Promise<string> => encodePng(2, 1, (x) => texels[x]);
const fontOf = (page: string, extra = ''): string =>
  urlOf(`page id=0 file="${page}"\nchar id=65 x=0 y=0 width=2 height=1\n${extra}\n`);

/** A WebP of one pixel, which only a canvas could tell the value of. */
const WEBP = 'data:image/webp;base64,UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==';

describe('loading without reading pixels back', () => {
  const { prototype } = OffscreenCanvasRenderingContext2D;
  const { getImageData } = prototype;
  let assets: Assets;
  let reads: number;

  beforeEach(async () => {
    assets = (await mountStage('webgl2')).activeScene!.assets;
    expect(canReadPixels()).to.equal(browser !== 'firefox-resisting');
    reads = 0;
    prototype.getImageData = function (...box) {
      reads++;
      return getImageData.apply(this, box);
    };
  });
  afterEach(() => void (prototype.getImageData = getImageData));

  async function glyphOf(url: string): Promise<Frame> {
    const run = { frames: [], pens: [], count: 0, width: 0, height: 0 };
    return (await assets.loadBitmapFont(url)).layOut('A', {}, run).frames[0];
  }

  it('turns the frames of an atlas upright', async () => {
    const page = await pageOf(RED, BLUE);
    const frame = (await assets.loadAtlas(urlOf(`${page}\nit\nbounds:0,0,1,2\nrotate:90\n`))).frame(
      'it',
    );
    expect([await hasTexel(frame, 0, 0, RED), await hasTexel(frame, 0, 1, BLUE)]).to.deep.equal([
      true,
      true,
    ]);
    expect(await hasTexel(frame, 0, 0, BLUE)).to.equal(false);
    expect(reads).to.equal(0);
  });

  it('cuts a grid, and takes premultiplied alpha as it is', async () => {
    const page = await pageOf(RED, [128, 64, 0, 128]);
    const sheet = await assets.loadAtlas(page, { grid: { width: 1, height: 1 } });
    expect(await hasTexel(sheet.frame('1'), 0, 0, [64, 32, 0, 128])).to.equal(true);
    const atlas = await assets.loadAtlas(urlOf(`${page}\npma:true\nit\nbounds:1,0,1,1\n`));
    expect(await hasTexel(atlas.frame('it'), 0, 0, [128, 64, 0, 128])).to.equal(true);
    expect(reads).to.equal(0);
  });

  it('moves the grey of a font into alpha, and keeps the colours of an MTSDF', async () => {
    const grey = await glyphOf(fontOf(await pageOf([0, 0, 0, 255], [90, 90, 90, 255])));
    expect(await hasTexel(grey, 2, 1, [90, 90, 90, 90])).to.equal(true);
    const field = await glyphOf(
      fontOf(await pageOf([9, 99, 199, 1], RED), 'distanceField fieldType=mtsdf'),
    );
    expect(await hasTexel(field, 1, 1, [9, 99, 199, 255])).to.equal(true);
    expect(reads).to.equal(0);
  });

  it('decodes a GIF', async () => {
    const gif = encodeGif(2, 1, [{ pixels: [[1, 1]] }, { x: 1, pixels: [[3]] }]);
    const last = (await assets.loadAtlas(gif)).frame('1');
    expect([await hasTexel(last, 0, 0, RED), await hasTexel(last, 1, 0, BLUE)]).to.deep.equal([
      true,
      true,
    ]);
    expect(reads).to.equal(0);
  });

  if (browser === 'firefox-resisting') {
    it('says so where only a canvas could tell', async () => {
      const error = await failureOf(
        assets.loadBitmapFont(fontOf(WEBP, 'distanceField fieldType=sdf')),
      );
      expect(error.message).to.match(/as a PNG.*resist fingerprinting/);
      await assets.loadBitmapFont(fontOf(WEBP));
      expectConsole(/drawn as it is.*resist fingerprinting/);
    });
  }
});
