import { expect } from 'chai';
import { TextNode, Vectorium, type PictureOptions } from 'vectorium-engine';
import { boxOf } from '../assets/files.js';
import { BACKENDS, CLEAR, RED, stage } from '../display/support.js';
import { canvasOf, maxDifference, pixel } from '../support/widget.js';

async function decode(source: Blob | HTMLCanvasElement): Promise<ImageData> {
  const image = await createImageBitmap(source);
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

const refusalOf = (taking: Promise<Blob>): Promise<string> => taking.then(() => 'taken', String);

/** Of the pixels that are drawn, the share that is neither clear nor opaque. */
function softShare({ data }: ImageData): number {
  const alphas = data.filter((alpha, i) => i % 4 === 3 && alpha > 8);
  return alphas.filter((alpha) => alpha < 247).length / alphas.length;
}

describe('toBlob', () => {
  for (const backend of BACKENDS) {
    it(`draws anew at a larger scale, and leaves the canvas as it was, on ${backend}`, async () => {
      const { widget, scene } = await stage(`backend="${backend}"`);
      scene.world.spawn(1, { x: 20.25, y: 40, size: 10, color: 'red' });
      const before = await widget.snapshot();
      const blob = await widget.toBlob({ scale: 4 });
      const image = await decode(blob);
      expect([blob.type, image.width, image.height]).to.eql(['image/png', 256, 256]);
      expect(boxOf(image, (_, __, ___, alpha) => alpha > 8)).to.eql([61, 140, 40, 40]);
      expect([pixel(image, 80, 160), pixel(image, 5, 5)]).to.eql([RED, CLEAR]);
      expect(canvasOf(widget).width).to.equal(64);
      expect(maxDifference(await widget.snapshot(), before)).to.equal(0);
    });

    it(`keeps text sharp, on ${backend}`, async () => {
      const { widget, root } = await stage(`backend="${backend}"`);
      root.add(new TextNode({ text: 'Ho', x: 4, y: 4, size: 30 }));
      const small = softShare(await decode(await widget.toBlob()));
      expect(softShare(await decode(await widget.toBlob({ scale: 6 })))).to.be.below(small / 2);
    });
  }

  it('is of the screen’s resolution at any quality, with its filters, in each type', async () => {
    const { widget } = await stage(
      'backend="webgl2" background="white"',
      `<vectorium-quality level="low"></vectorium-quality>
       <vectorium-emitter pattern="grid" count="1" size="20" color="black"></vectorium-emitter>
       <vectorium-filter type="blur" radius="4"></vectorium-filter>`,
    );
    expect((await widget.snapshot()).width).to.be.below(64);
    for (const type of ['image/png', 'image/jpeg', 'image/webp'] as const) {
      const blob = await widget.toBlob({ scale: 2, type, quality: 1 });
      const image = await decode(blob);
      expect([blob.type, image.width]).to.eql([type, 128]);
      expect(pixel(image, 64, 64)[0]).to.be.below(30);
      expect(pixel(image, 86, 64)[0]).to.be.within(100, 240);
    }
  });

  it('has the size that the page has just given the element', async () => {
    const { widget } = await stage('backend="webgl2"');
    widget.style.display = 'none';
    expect(await refusalOf(widget.toBlob())).to.include('no size');
    widget.style.cssText = 'width: 90px; height: 30px';
    const { width, height } = await decode(await widget.toBlob());
    expect([width, height]).to.eql([90, 30]);
    widget.style.width = '70px';
    expect((await widget.snapshot()).width).to.equal(70);
  });

  it('refuses a size past the limit, and names a scale that fits', async () => {
    const canvas = document.createElement('canvas');
    const engine = new Vectorium({ canvas, width: 1000, height: 4, backend: 'webgl2' });
    const refusal = await refusalOf(engine.toBlob({ scale: 100 }));
    expect(refusal).to.match(/^RangeError: A picture of 100000 × 400 is past this device's limit/);
    const scale = Number(/a scale of ([\d.]+) or less/.exec(refusal)![1]);
    expect((await decode(await engine.toBlob({ scale }))).width).to.equal(Math.round(1000 * scale));
    expect(await refusalOf(engine.toBlob({ scale: scale + 0.02 }))).to.include('limit');

    engine.resize(600, 600);
    expect(await refusalOf(engine.toBlob({ scale: 10 }))).to.include('a scale of 9.59 or less');
    expect(canvas.width).to.equal(600);
    engine.destroy();
  });

  it('refuses bad options, and an engine that has no picture', async () => {
    const { widget } = await stage('backend="webgl2"');
    const refuse = (options: object): Promise<string> =>
      refusalOf(widget.toBlob(options as PictureOptions));
    for (const scale of [0, -1, NaN, '2']) expect(await refuse({ scale })).to.include('scale must');
    expect(await refuse({ type: 'png' })).to.include('known: image/png');
    expect(await refuse({ quality: 80 })).to.include('quality must');
    expect(await refusalOf(new Vectorium().toBlob())).to.include('headless');

    canvasOf(widget).getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext();
    expect(await refuse({})).to.include('context is lost');
  });
});
