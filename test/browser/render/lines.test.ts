import { expect } from 'chai';
import { LineNode, Renderer, World, type LineStyle, type PolylineStyle } from 'vectorium-engine';
import { stage } from '../display/support.js';
import { maxDifference, pixel } from '../support/widget.js';
import { afterTest, makeCanvas, paint, paint2d, redLight, seeded } from './harness.js';

const SIZE = 96;
const ZIGZAG = [10, 80, 25.3, 15.2, 40, 70, 85, 60.5, 84, 20, 55, 20];
const RING = Array.from({ length: 400 }, (_, n) => n / 64).flatMap((angle) => [
  48 + 30 * Math.cos(angle),
  48 + 30 * Math.sin(angle),
]);
const BOX = [16, 16, 80, 16, 80, 80, 16, 80];

function reference(points: number[], style: PolylineStyle, scaleX = 1, scaleY = 1): ImageData {
  return paint2d(SIZE, (context) => {
    context.scale(scaleX, scaleY);
    for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
    if (style.closed) context.closePath();
    if (style.widthUnit === 'screen') context.resetTransform();
    const { width = 1, cap = 'butt', join = 'round', alpha = 1 } = style;
    Object.assign(context, { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit: 4 });
    Object.assign(context, { strokeStyle: '#fff', globalAlpha: alpha });
    context.stroke();
  });
}

const brightest = ({ data }: ImageData): number =>
  data.reduce((most, value, i) => (i % 4 ? most : Math.max(most, value)), 0);

for (const kind of ['webgl2', 'webgl1', 'software', 'plain'] as const) {
  describe(`lines, on ${kind}`, () => {
    let renderer: Renderer;
    beforeEach(async () => {
      renderer = new Renderer(makeCanvas(SIZE), { backend: kind === 'plain' ? 'software' : kind });
      Object.assign(renderer, { background: 'black', simd: kind !== 'plain' });
      afterTest(() => renderer.destroy());
      await renderer.ready;
    });

    it("joins a world's sprites, but for those that are hidden or gone, and holds no column", () => {
      const world = new World();
      world.spawn(5);
      world.write(0, 5, {
        x: [10, 80, 40, 80, 10],
        y: [10, 20, 50, 80, 80],
        flags: [3, 3, 1, 3, 3],
      });
      world.remove(4);
      const line = paint(renderer, () => renderer.drawLine(10, 10, 80, 20, { width: 4 }));
      const pairs = [0, 1, 1, 2, 3, 4];
      const edges = paint(renderer, () => renderer.drawSegments(world, { pairs, width: 4 }));
      expect(maxDifference(edges, line)).to.equal(0);
      const path = paint(renderer, () => renderer.drawPolyline(world, { width: 4 }));
      expect(redLight(path)).to.be.closeTo(redLight(line), redLight(line) / 50);
      expect(world.rawColumns.exposed).to.equal(0);
    });

    const cases: [string, number[], PolylineStyle, number?, number?][] = [
      ['round joins', ZIGZAG, { width: 9 }],
      ['round caps', ZIGZAG, { width: 9, cap: 'round' }],
      ['miters', BOX, { width: 8, join: 'miter', closed: true }],
      ['a closed box', [...BOX, 16, 16], { width: 8, closed: true }],
      ['a dense curve', RING, { width: 14, closed: true }],
      ['a reversal', [20, 48, 80, 48, 50, 48], { width: 10 }],
      ['a thin line', ZIGZAG, { width: 1.5 }],
      [
        'a width in the world, under uneven zoom',
        ZIGZAG.map((at, i) => (i % 2 ? at : at / 2)),
        { width: 5 },
        2,
        1,
      ],
      [
        'a width on the screen, under uneven zoom',
        ZIGZAG.map((at, i) => (i % 2 ? at * 1e3 : at / 1e5)),
        { width: 6, widthUnit: 'screen' },
        1e5,
        1e-3,
      ],
    ];
    for (const [name, points, look, scaleX = 1, scaleY = 1] of cases) {
      it(`draws ${name} as a canvas does, and no pixel twice`, () => {
        const style = { ...look, alpha: 0.5 };
        const image = paint(renderer, () => {
          renderer.matrix.scale(scaleX, scaleY);
          renderer.drawPolyline(points, style);
        });
        const onScreen = style.widthUnit ? ZIGZAG : undefined;
        const wanted = onScreen
          ? reference(onScreen, style)
          : reference(points, style, scaleX, scaleY);
        expect(brightest(image)).to.be.within(120, 129);
        // Half a pixel's worth: in the crook of a sharp join, only the nearer leg's edge counts.
        expect(maxDifference(image, wanted)).to.be.below(64);
        expect(redLight(image) / redLight(wanted)).to.be.closeTo(1, 0.03);
      });
    }

    it('leaves no hole in a wide scribble of short legs', () => {
      for (let seed = 1; seed < 6; seed++) {
        const roll = seeded(seed * 977);
        const points = [48, 48];
        for (let i = 0; i < 40; i++) points.push(points[i] + roll(-7, 7));
        const style = { width: 16, cap: 'round' } as const;
        const image = paint(renderer, () => renderer.drawPolyline(points, style));
        const wanted = reference(points, style);
        expect(image.data.filter((value, i) => wanted.data[i] - value > 110)).to.have.length(0);
      }
    });

    it('does not show the steps of a line that follows whole pixels', () => {
      const image = paint(renderer, () =>
        renderer.drawPolyline(RING.slice(0, 600).map(Math.round), { width: 12, alpha: 0.5 }),
      );
      expect(brightest(image)).to.be.below(130);
    });

    it('keeps the light of a hairline, and places one whose ends are far out of view', () => {
      const draw = (style: LineStyle): ImageData =>
        paint(renderer, () => renderer.drawLine(-3e9, 40.5 - 1e9, 3e9, 40.5 + 1e9, style));
      const length = Math.hypot(SIZE, SIZE / 3);
      expect(redLight(draw({ width: 0.25 })) / length).to.be.closeTo(0.25, 0.02);
      for (const cap of ['butt', 'round'] as const)
        expect(
          maxDifference(draw({ width: 3, cap }), reference([-30, 30.5, 120, 80.5], { width: 3 })),
        ).to.be.below(56);
    });

    it('draws segments from columns, pairs and colours, and leaves out what is missing', () => {
      const points = { x: Float32Array.of(10, 50, 50, NaN), y: Float32Array.of(11, 11, 60, 5) };
      const pairs = Uint32Array.of(0, 1, 2, 1, 2, 3);
      const colors = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 128, 0, 255, 0, 255);
      const image = paint(renderer, () => {
        renderer.drawSegments(points, { pairs, colors, width: 2 });
        renderer.drawPolyline([0, 90, 20, 90, NaN, 90, 40, 90, 60, 90], { width: 2, color: 'red' });
      });
      expect(pixel(image, 30, 10)).to.deep.equal([255, 0, 0, 255]);
      expect(pixel(image, 50, 40)[2]).to.be.closeTo(128, 1);
      expect(redLight(image)).to.be.closeTo(2 * 40 + 2 * 40, 1);
      expect(renderer.drawCalls).to.be.below(2);
    });
  });
}

describe('lines', () => {
  it('name what is wrong with their input', () => {
    const renderer = new Renderer(makeCanvas());
    afterTest(() => renderer.destroy());
    expect(() => renderer.drawPolyline([1, 2, 3])).to.throw(/3 numbers/);
    expect(() => renderer.drawPolyline(undefined as never)).to.throw(/Expected points/);
    expect(() => renderer.drawPolyline({ x: [1], y: [] })).to.throw(/one length/);
    expect(() => renderer.drawSegments([1, 2])).to.throw(/two ends/);
    expect(() => renderer.drawSegments(BOX, { pairs: [0, 4] })).to.throw(/pairs\[1\] is 4/);
    expect(() => renderer.drawSegments(BOX, { colors: [1] })).to.throw(/too few for 2/);
    expect(() => renderer.drawLine(0, 0, 1, 1, { width: -1 })).to.throw(/width must/);
    expect(() => new LineNode({ cap: 'square' as never })).to.throw(/Unknown cap/);
  });

  it('in a node are tinted, measured and hit at their width on the screen', async () => {
    const { widget, scene, root } = await stage();
    const points = [
      { x: 2, y: 8 },
      { x: 12, y: 8 },
    ];
    const line = root.add(new LineNode({ points, lineWidth: 4, widthUnit: 'screen', tint: 'red' }));
    Object.assign(scene.runtime.camera, { zoom: 4, x: 0, y: 0 });
    const image = await widget.snapshot();
    expect([29, 30, 33, 34].map((y) => pixel(image, 20, y)[3])).to.deep.equal([0, 255, 255, 0]);
    expect(pixel(image, 20, 31)).to.deep.equal([255, 0, 0, 255]);
    expect([8.4, 8.6].map((y) => line.containsPoint({ x: 5, y }))).to.deep.equal([true, false]);
    expect(line.getBounds()).to.include({ y: 7.5, height: 1 });
  });
});
