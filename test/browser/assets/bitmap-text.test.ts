import { expect } from 'chai';
import { TextNode, type NodeOptions } from 'vectorium-engine';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { expectConsole, fixture, maxDifference, pixel, until } from '../support/widget.js';
import { BACKENDS, blocks, boxOf, countSoft, drawn, mountStage, paint, urlOf } from './files.js';

// A is red and V is blue, side by side on one page; the emoji is green, on another.
const PAGES = [
  blocks(12, 8, ['red', 0, 0, 6, 8], ['blue', 6, 0, 6, 8]),
  blocks(10, 10, ['lime', 0, 0, 10, 10]),
];
const describeFont = (pages: string[]): string => `info size=10
common lineHeight=12 base=10
${pages.map((file, id) => `page id=${id} file="${file}"`).join('\n')}
char id=32 xadvance=4
char id=65 x=0 y=0 width=6 height=8 xoffset=-1 yoffset=2 xadvance=8
char id=86 x=6 y=0 width=6 height=8 xoffset=1 yoffset=1 xadvance=7.5
char id=128512 x=0 y=0 width=10 height=10 xoffset=0.5 yoffset=-1 xadvance=11 page=1
kerning first=65 second=86 amount=-2
kerning first=86 second=128512 amount=3
`;
const FONT = urlOf(describeFont(PAGES));

const boxes = (image: ImageData): number[][] =>
  [0, 2, 1].map((channel) => boxOf(image, (...rgba) => rgba[channel] > 127 && rgba[3] > 127));

async function write(
  widget: VectoriumCanvas,
  url: string,
  options: NodeOptions<TextNode>,
): Promise<TextNode> {
  const { assets, root } = widget.activeScene!;
  for (const old of [...root.children]) old.destroy();
  return root.add(new TextNode({ font: await assets.loadBitmapFont(url), ...options }));
}

/** A font whose one glyph, o, is a disc of radius 5 in a cell of 16, as distances. */
function discFont(type: string, texel: (distance: number) => number[]): string {
  const page = paint(16, 16, (context) => {
    const image = new ImageData(16, 16);
    for (let i = 0; i < 256; i++) {
      const distance = 5 - Math.hypot((i % 16) - 7.5, (i >> 4) - 7.5);
      image.data.set(texel(Math.min(255, Math.max(0, 255 * (0.5 + distance / 4)))), i * 4);
    }
    context.putImageData(image, 0, 0);
  });
  return urlOf({
    info: { size: 16 },
    pages: [page.toDataURL()],
    chars: [{ id: 111, x: 0, y: 0, width: 16, height: 16 }],
    distanceField: { fieldType: type, distanceRange: 4 },
  });
}

for (const backend of BACKENDS) {
  describe(`bitmap text on ${backend}`, () => {
    it('places glyphs of several pages as the file says, with one quad beyond U+FFFF', async () => {
      const widget = await mountStage(backend);
      const node = await write(widget, FONT, { text: 'AV😀', x: 20, y: 30 });
      // The pen is at 0, then 8 − 2, then 6 + 7.5 + 3.
      expect(boxes(await widget.snapshot())).to.deep.equal([
        [19, 32, 6, 8],
        [27, 31, 6, 8],
        [37, 29, 10, 10],
      ]);
      expect([node.width, node.height]).to.deep.equal([27.5, 12]);
      let quads = 0;
      await drawn(widget, (renderer) => {
        renderer.batch.flush();
        node.draw(renderer);
        quads = renderer.batch.count;
      });
      expect(quads).to.equal(3);
    });

    it('sizes, spaces, aligns, breaks and wraps', async () => {
      const widget = await mountStage(backend);
      const node = await write(widget, FONT, { text: 'AA\nV', x: 80, size: 20, spacing: 4 });
      const corners = async (): Promise<string> =>
        boxes(await widget.snapshot())
          .map((box) => box.slice(0, 2))
          .join(' ')
          .trim();
      expect([node.width, node.height]).to.deep.equal([36, 48]);
      expect(await corners()).to.equal('78,4 82,26');
      node.align = 'right';
      expect(await corners()).to.equal('42,4 67,26');
      Object.assign(node, { align: 'center', text: 'AA 😀', maxWidth: 40, lineHeight: 2 });
      expect(await corners()).to.equal('60,12  70,46');
      expect(node.getBounds()).to.include({ x: 62, y: 0, width: 36, height: 80 });
      Object.assign(node, { text: 'AAAAA', lineHeight: undefined });
      expect([node.width, node.height]).to.deep.equal([36, 72]);
    });

    it('keeps a glyph clear of its neighbour at any scale', async () => {
      const widget = await mountStage(backend);
      await write(widget, FONT, { text: 'A', x: 20.3, y: 3.7, size: 73 });
      const image = await widget.snapshot();
      expect(boxes(image)[0][2]).to.be.closeTo(44, 1);
      expect(boxOf(image, (r, g, blue) => blue > 0)).to.deep.equal([]);
    });

    it('takes its colour, on white pages and on opaque grey ones', async () => {
      const widget = await mountStage(backend);
      for (const ground of ['transparent', 'black']) {
        const page = blocks(12, 8, [ground, 0, 0, 12, 8], ['white', 0, 0, 3, 8]);
        await write(widget, urlOf(describeFont([page, page])), { text: 'A', x: 11, color: '#f80' });
        const image = await widget.snapshot();
        expect(boxOf(image)).to.deep.equal([10, 2, 3, 8]);
        expect(pixel(image, 11, 5)).to.deep.equal([255, 136, 0, 255]);
      }
    });

    it('keeps every kind of distance field sharp when scaled', async () => {
      const widget = await mountStage(backend);
      const fonts = {
        'in alpha': discFont('sdf', (d) => [255, 255, 255, d]),
        'in grey': discFont('sdf', (d) => [d, d, d, 255]),
        'in red': discFont('psdf', (d) => [d, 0, 0, 255]),
        'in three channels': discFont('msdf', (d) => [d, 255, d, 255]),
        'in four channels': discFont('mtsdf', (d) => [0, d, d, d]),
      };
      for (const [kind, url] of Object.entries(fonts)) {
        await write(widget, url, { text: 'o', size: 96, color: 'red' });
        const image = await widget.snapshot();
        expect(boxOf(image), kind).to.deep.equal([18, 18, 60, 60]);
        expect(pixel(image, 48, 48), kind).to.deep.equal([255, 0, 0, 255]);
        expect(countSoft(image), kind).to.be.within(50, 200);
      }
    });

    it('tells an undeclared distance field from a blur and a fade', async () => {
      const widget = await mountStage(backend);
      const softness = async (
        alpha: (distance: number, row: number) => number,
        distanceRange?: number,
      ): Promise<number> => {
        const image = new ImageData(48, 48);
        for (let i = 0; i < 48 * 48; i++) {
          const row = Math.floor(i / 48);
          const distance = 15 - Math.hypot((i % 48) - 23.5, row - 23.5);
          image.data.set([255, 255, 255, 255 * alpha(distance, row)], i * 4);
        }
        const url = urlOf({
          pages: [paint(48, 48, (context) => context.putImageData(image, 0, 0)).toDataURL()],
          chars: [{ id: 111, x: 0, y: 0, width: 48, height: 48 }],
        });
        const font = await widget.activeScene!.assets.loadBitmapFont(url, { distanceRange });
        await write(widget, url, { font, text: 'o', size: 96 });
        return countSoft(await widget.snapshot());
      };
      const field = (distance: number): number => 0.5 + distance / 8;
      expect(await softness(field)).to.be.within(50, 250);
      expect(await softness(field, 0)).to.be.above(1000);
      expect(await softness((distance) => 1 / (1 + Math.exp(-distance / 1.5)))).to.be.above(1000);
      expect(await softness((distance, row) => (distance > 0 ? row / 48 : 0))).to.be.above(1000);
    });

    it('reads a .bmfont file and a label atlas', async () => {
      const widget = await mountStage(backend);
      await write(widget, FONT, { text: 'AV😀', x: 5, y: 5 });
      const direct = await widget.snapshot();
      const pointer = { font: urlOf(describeFont(['a.png', 'b.png'])), textures: PAGES };
      await write(widget, urlOf(pointer), { text: 'AV😀', x: 5, y: 5 });
      expect(maxDifference(await widget.snapshot(), direct)).to.equal(0);

      const glyphs = {
        '0': blocks(6, 10, ['red', 0, 0, 6, 10]),
        '😀': blocks(3, 4, ['blue', 0, 0, 3, 4]),
      };
      await write(widget, urlOf({ type: 'label-atlas', glyphs }), { text: '00x😀' });
      expect(boxes(await widget.snapshot())).to.deep.equal([[0, 0, 12, 10], [12, 6, 3, 4], []]);
    });

    it('uploads no texture for a changing score', async () => {
      const widget = await mountStage(backend);
      const node = await write(widget, '/art/round.fnt', { text: '1000' });
      const before = await widget.snapshot();
      for (let score = 1; score < 10; score++) {
        node.text = score * 1111;
        widget.step(1 / 60);
        expect(widget.renderer!.bytesUploaded).to.be.below(2000);
      }
      expect(maxDifference(await widget.snapshot(), before)).to.be.above(200);
    });
  });
}

describe('<vectorium-text> with a bitmap font', () => {
  it('is drawn when ready, follows its attributes, and releases its font', async () => {
    const widget = await mountStage(
      'software',
      `<vectorium-text font="${FONT}" text="A" x="11"></vectorium-text>`,
    );
    const element = widget.querySelector('vectorium-text')!;
    const { assets } = widget.activeScene!;
    expect(boxes(await widget.snapshot())[0]).to.deep.equal([10, 2, 6, 8]);
    Object.assign(element, { text: ' A', size: 20 });
    await until(() => element.node!.size === 20);
    expect(boxes(await widget.snapshot())[0]).to.deep.equal([17, 4, 12, 16]);
    element.font = '/art/pixel.fnt';
    await until(() => assets.getFont('/art/pixel.fnt') === element.node!.font);
    expect(assets.getFont(FONT)).to.equal(undefined);
    element.remove();
    await until(() => !assets.getFont('/art/pixel.fnt'));
  });

  it('reports a font that fails, and shows its text in the default one', async () => {
    const widget = fixture(
      `<vectorium-canvas backend="software" width="60" height="30"><vectorium-text font="${urlOf('junk')}" text="Hi"></vectorium-text></vectorium-canvas>`,
    ).querySelector('vectorium-canvas')!;
    await widget.ready.catch(() => {});
    expectConsole(/<vectorium-text> Cannot load blob:.*not a BMFont file/);
    expect(boxOf(await widget.snapshot())[2]).to.be.above(8);
  });
});
