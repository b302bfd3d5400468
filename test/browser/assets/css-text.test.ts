import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { TextNode, type Renderer, type TextStyle, type Texture } from 'vectorium-engine';
import { canvasOf, maxDifference, until } from '../support/widget.js';
import { BACKENDS, boxOf, countSoft, drawn, mountStage, paint } from './files.js';

/** Collects the textures that a renderer's batches use from now on. */
function watchTextures(renderer: Renderer): Set<Texture> {
  const batch = renderer.batch;
  const seen = new Set<Texture>();
  const addFrame = batch.addFrame.bind(batch);
  batch.addFrame = (frame) => {
    seen.add(frame.texture);
    addFrame(frame);
  };
  return seen;
}

/** What the browser itself makes of a line of white text at (10, 10). */
function reference(
  text: string,
  font: string,
  scale = 1,
  direction: CanvasDirection = 'ltr',
): ImageData {
  const canvas = paint(160, 96, (context) => {
    Object.assign(context, { font, direction, fillStyle: '#fff', textAlign: 'left' });
    context.scale(scale, scale);
    context.fillText(text, 10, 10 + context.measureText(text).fontBoundingBoxAscent);
  });
  return canvas.getContext('2d')!.getImageData(0, 0, 160, 96);
}

function alphaDifference(a: ImageData, b: ImageData): number {
  return a.data.reduce(
    (most, value, i) => (i % 4 < 3 ? most : Math.max(most, Math.abs(value - b.data[i]))),
    0,
  );
}

for (const backend of BACKENDS) {
  describe(`text in a CSS font on ${backend}`, () => {
    it('is what the browser draws: markup unparsed, and right-to-left text in order', async () => {
      const widget = await mountStage(backend);
      const cases: [string, TextStyle, string, CanvasDirection?][] = [
        ['<b>Åj</b>', {}, '16px sans-serif'],
        ['fjord', { font: 'italic bold 30px serif' }, 'italic bold 30px serif'],
        ['fjord', { font: 'bold monospace', size: 22 }, 'bold 22px monospace'],
        ['fjord', { font: '700 9pt serif', size: 22 }, 'bold 22px serif'],
        ['שלום abc!', { size: 20 }, '20px sans-serif', 'rtl'],
      ];
      for (const [text, style, font, direction] of cases) {
        const image = await drawn(widget, (r) => r.drawText(text, 10.2, 9.9, style));
        expect(boxOf(image)[2]).to.be.above(30);
        expect(alphaDifference(image, reference(text, font, 1, direction)), font).to.be.below(3);
      }
    });

    it('aligns, spaces, wraps and measures', async () => {
      const widget = await mountStage(backend);
      const node = widget.activeScene!.root.add(new TextNode({ text: 'HH HH', x: 80, size: 20 }));
      const { width, height } = node;
      for (const [align, share] of [
        ['left', 0],
        ['center', 0.5],
        ['right', 1],
      ] as const) {
        node.align = align;
        const [left, , inked] = boxOf(await widget.snapshot());
        expect(left).to.be.closeTo(80 - width * share, 3);
        expect(inked).to.be.closeTo(width, 5);
      }
      node.spacing = 3;
      expect(node.width).to.be.closeTo(width + 12, 0.01);
      node.maxWidth = 50;
      expect(node.height).to.equal(height * 2);
      expect(boxOf(await widget.snapshot())[2]).to.be.below(50);
      node.lineHeight = 2;
      expect(node.height).to.equal(80);
    });

    it('colours letters but not emoji, and tints both', async () => {
      const widget = await mountStage(backend);
      const node = widget.activeScene!.root.add(new TextNode({ text: '😀', size: 40 }));
      const plain = await widget.snapshot();
      node.color = 'blue';
      const yellow = (red: number, green: number, blue: number): boolean =>
        red > 200 && green > 150 && blue < 100;
      // Without a colour emoji font the face is a letter like any other.
      if (boxOf(plain, yellow).length)
        expect(maxDifference(await widget.snapshot(), plain)).to.equal(0);
      Object.assign(node, { text: 'H😀', color: '#0ff', tint: '#ff0' });
      const [left] = boxOf(await widget.snapshot(), (r, g, b, a) => a > 250 && !r && g > 250 && !b);
      expect(left).to.be.below(8);
    });

    it('is painted a few times during a zoom, and exactly once it ends', async () => {
      const widget = await mountStage(backend);
      const node = widget.activeScene!.root.add(new TextNode({ text: 'Zoom' }));
      const textures = watchTextures(widget.renderer!);
      for (let frame = 0; frame <= 40; frame++) {
        node.scale = 1 + frame / 40;
        node.x = node.y = 10 * node.scale;
        widget.step(1 / 60);
      }
      expect(textures.size).to.be.within(3, 5);
      expect(
        alphaDifference(await widget.snapshot(), reference('Zoom', '16px sans-serif', 2)),
      ).to.be.below(3);
    });
  });
}

describe('the cache of browser-drawn text', () => {
  it('reuses one texture for every colour, and holds a bounded number', async () => {
    const widget = await mountStage('software');
    const textures = watchTextures(widget.renderer!);
    const node = widget.activeScene!.root.add(new TextNode({ text: 'Same' }));
    for (let i = 0; i < 5; i++) {
      node.color = i * 999;
      widget.step(1 / 60);
    }
    expect(textures.size).to.equal(1);
    const alive = (): Texture[] => [...textures].filter(({ destroyed }) => !destroyed);
    for (const size of [10, 600]) {
      node.size = size;
      for (let i = 0; i < (size > 10 ? 30 : 200); i++) {
        node.text = 100 + i;
        widget.step(1 / 60);
      }
      expect(alive().length).to.be.within(1, 122);
      expect(alive().reduce((sum, { width, height }) => sum + width * height, 0)).to.be.below(4e6);
    }
    widget.engine!.destroy();
    expect(alive()).to.deep.equal([]);
  });

  it('draws huge text within the limit of a texture, and refuses endless text', async () => {
    const widget = await mountStage('webgl2');
    const image = await drawn(widget, (r) => r.drawText('H'.repeat(400), 0, 0, { size: 60 }));
    expect(countSoft(image)).to.be.above(100);
    expect(() => new TextNode({ text: 'x'.repeat(10_001) })).to.throw(RangeError, /10000/);
  });

  it('is redrawn while paused when the pixel ratio changes', async () => {
    const widget = await mountStage('software', '<vectorium-text text="Sharp"></vectorium-text>');
    const textures = watchTextures(widget.renderer!);
    const params = {
      width: innerWidth + 1,
      height: innerHeight,
      mobile: false,
      deviceScaleFactor: 2,
    };
    await executeServerCommand('cdp', { method: 'Emulation.setDeviceMetricsOverride', params });
    try {
      await until(() => [...textures].some(({ width }) => width > 80));
    } finally {
      await executeServerCommand('cdp', { method: 'Emulation.clearDeviceMetricsOverride' });
      await until(() => devicePixelRatio === 1);
    }
  });

  it('is redrawn while paused when a web font arrives', async () => {
    const widget = await mountStage(
      'software',
      '<vectorium-text text="iiiiii" font="Late, serif"></vectorium-text>',
    );
    const inked = (): number => {
      const copy = paint(160, 96, (context) => context.drawImage(canvasOf(widget), 0, 0));
      return boxOf(copy.getContext('2d')!.getImageData(0, 0, 160, 96))[2];
    };
    await until(() => inked() > 0);
    const before = inked();
    const names = ['Liberation Mono', 'DejaVu Sans Mono', 'Courier New'];
    const face = new FontFace('Late', names.map((name) => `local("${name}")`).join());
    document.fonts.add(face);
    await face.load();
    await until(() => inked() > before * 1.5);
    expect(widget.querySelector('vectorium-text')!.node!.width).to.be.above(50);
    document.fonts.delete(face);
    expect(boxOf(await widget.snapshot())[2]).to.equal(before);
  });
});

describe('<vectorium-text>', () => {
  async function spoken(): Promise<string[]> {
    const { nodes } = await executeServerCommand<
      { nodes: { ignored: boolean; role: { value: string }; name: { value: string } }[] },
      object
    >('cdp', { method: 'Accessibility.getFullAXTree' });
    return nodes
      .filter(({ ignored, role }) => !ignored && role.value === 'StaticText')
      .map(({ name }) => name.value.trim());
  }

  it('is read by a screen reader, unless hidden or in a scene that is not shown', async () => {
    const widget = await mountStage(
      'software',
      `<vectorium-scene name="a">
        <vectorium-text text="<b>Score</b>"></vectorium-text>
        <vectorium-text>Own</vectorium-text>
        <vectorium-text text="Hidden" hidden></vectorium-text>
        <vectorium-group hidden><vectorium-text text="Inside"></vectorium-text></vectorium-group>
      </vectorium-scene>
      <vectorium-scene name="b"><vectorium-text text="Later"></vectorium-text></vectorium-scene>`,
    );
    expect((await spoken()).filter(Boolean)).to.deep.equal(['<b>Score</b>', 'Own']);
    expect(widget.querySelector('vectorium-text')!.offsetWidth).to.equal(1);
  });

  it('draws its own text, live, when it has no text attribute', async () => {
    const widget = await mountStage(
      'software',
      '<vectorium-text>\n One\n two <br> three <!-- no --></vectorium-text>',
    );
    const element = widget.querySelector('vectorium-text')!;
    expect(element.node!.text).to.equal('One two\nthree');
    element.firstChild!.nodeValue = 'Four';
    await until(() => element.node!.text === 'Four\nthree');
  });
});
