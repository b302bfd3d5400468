import { expect } from 'chai';
import { BlurFilter, Frame, Texture, TilingNode, type NodeOptions } from 'vectorium-engine';
import { mount, pixel } from '../support/widget.js';
import { BACKENDS, BLUE, CLEAR, coverage, LIME, RED, stage, type Staged } from './support.js';

/** An 8 × 8 frame amid lime, which must never show. Its top-left quarter is red. */
function tile(rest = 'blue', layout = {}): Frame {
  const context = new OffscreenCanvas(21, 19).getContext('2d')!;
  for (const [color, x, y, side] of [
    ['lime', 0, 0, 21],
    [rest, 5, 3, 8],
    ['red', 5, 3, 4],
  ] as const) {
    context.fillStyle = color;
    context.fillRect(x, y, side, side);
  }
  return new Frame(new Texture(context.canvas), { x: 5, y: 3, width: 8, height: 8 }, layout);
}

/** The least and the greatest value of a channel. */
function rangeOf({ data }: ImageData, channel: number): number[] {
  const values = data.filter((_, i) => i % 4 === channel);
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

for (const backend of BACKENDS) {
  describe(`a TilingNode on ${backend}`, () => {
    async function show(options: NodeOptions<TilingNode>): Promise<Staged & { node: TilingNode }> {
      const staged = await stage(`backend="${backend}"`);
      return { ...staged, node: staged.root.add(new TilingNode({ frame: tile(), ...options })) };
    }

    it('repeats its frame from its offset, up to its edges', async () => {
      const { widget } = await show({
        x: 10,
        y: 4,
        width: 37,
        height: 21,
        offsetX: -3,
        offsetY: 2,
      });
      const image = await widget.snapshot();
      for (let y = 0; y < 64; y++) {
        for (let x = 0; x < 64; x++) {
          const color = (x + 1) % 8 < 4 && (y + 2) % 8 < 4 ? RED : BLUE;
          const inside = x >= 10 && x < 47 && y >= 4 && y < 25;
          expect(pixel(image, x, y), `${x}, ${y}`).to.eql(inside ? color : CLEAR);
        }
      }
    });

    it('scales and flips its tiles, and keeps the margin of a trimmed frame', async () => {
      const frame = tile('blue', { width: 16, height: 8, offsetX: 8, scale: 2 });
      frame.texture.pixelated = true;
      const { widget } = await show({ frame, tileScaleX: -4, tileScaleY: 8 });
      const image = await widget.snapshot();
      const colors = [7, 8, 15, 16, 31, 32].map((x) => pixel(image, x, 47));
      expect(colors).to.eql([BLUE, RED, RED, CLEAR, CLEAR, BLUE]);
      expect(pixel(image, 8, 48)).to.eql(BLUE);
    });

    it('shows no seam and no neighbour at any scale, turn or distance, in a few quads', async () => {
      const widget = await mount(
        `<vectorium-canvas paused backend="${backend}" width="400" height="300"></vectorium-canvas>`,
      );
      const scene = widget.activeScene!;
      const node = scene.root.add(new TilingNode({ frame: tile('red'), alpha: 0.5 }));
      let quads = 0;
      scene.add({ render: ({ batch }) => void (quads = batch.count) });
      node.z = -1;
      for (const [tileScale, rotation, x] of [
        [1, 0, 0.5],
        [0.77, 0.6, 1e7],
        [1.3, 0, -123_456.7],
        [1e-7, 2, 0],
        [1e5, 1, 0],
      ]) {
        Object.assign(node, { tileScale, rotation });
        scene.getCamera().setPosition(x, x);
        const image = await widget.snapshot();
        const [least, most] = rangeOf(image, 3);
        expect([least, most, quads], `${tileScale}`).to.satisfy(
          () => least >= 127 && most <= 128 && quads > 0 && quads <= 100,
        );
        expect(rangeOf(image, 1)).to.eql([0, 0]);
      }
    });

    it('blends each tile into the next, and evens out tiny ones', async () => {
      const { widget, node } = await show({ tileScale: 4, offsetX: 32.5 });
      expect(pixel(await widget.snapshot(), 32, 8)[0]).to.be.closeTo(128, 3);
      node.tileScale = 0.03;
      for (const red of rangeOf(await widget.snapshot(), 0)) expect(red).to.be.closeTo(64, 3);
    });

    it('is endless under a filter, follows its texture, and ends with it', async () => {
      const { widget, node } = await show({ filters: [new BlurFilter({ radius: 2 })] });
      expect(pixel(await widget.snapshot(), 30, 30)[3]).to.be.above(250);
      node.filters = [];
      const { texture } = node.frame!;
      const context = (texture.source as OffscreenCanvas).getContext('2d')!;
      context.fillStyle = 'lime';
      context.fillRect(0, 0, 21, 19);
      texture.update();
      expect(pixel(await widget.snapshot(), 30, 30)).to.eql(LIME);
      const copies = [...texture.derived!];
      texture.destroy();
      expect(coverage(await widget.snapshot())).to.equal(0);
      expect(copies.map((copy) => copy.destroyed)).to.eql([true]);
    });
  });
}

describe('a TilingNode', () => {
  it('is measured, hit and cloned, and shares its sheet', async () => {
    const { widget, root } = await stage();
    const band = root.add(new TilingNode({ frame: tile(), y: 10, height: 5, tileScaleY: 2 }));
    expect([root.hitTest(-1e6, 12), root.hitTest(0, 15)]).to.eql([band, undefined]);
    const copy = root.add(Object.assign(band.clone(), { width: 20 }));
    expect(copy.getBounds()).to.eql({ x: 0, y: 10, width: 20, height: 5 });
    expect([copy.tileScaleX, copy.tileScaleY]).to.eql([1, 2]);
    await widget.snapshot();
    expect(band.frame!.texture.derived).to.have.length(1);
  });

  it('refuses what is no number or no frame, and draws nothing when flat', async () => {
    expect(() => new TilingNode({ width: NaN })).to.throw(/width/);
    expect(() => new TilingNode({ offsetY: Infinity })).to.throw(/offsetY/);
    expect(() => new TilingNode({ frame: 'grass.png' as never })).to.throw(/Frame.*grass/);
    const { widget, root } = await stage();
    for (const flat of [{ scaleX: 0 }, { tileScale: 0 }, { width: 0 }, { frame: undefined }]) {
      root.add(new TilingNode({ frame: tile(), ...flat }));
    }
    expect(coverage(await widget.snapshot())).to.equal(0);
  });
});
