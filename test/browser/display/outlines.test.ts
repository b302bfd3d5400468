import { expect } from 'chai';
import { LineNode, PolygonNode, RectNode, type DisplayNode } from 'vectorium-engine';
import { BACKENDS, coverage, stage } from './support.js';

const CORNER = [
  { x: 0, y: 0 },
  { x: 10, y: 0 },
  { x: 0, y: 10 },
];

const meets = (node: DisplayNode, x: number, y: number): boolean =>
  node.overlaps(new RectNode({ x, y, width: 0.1, height: 0.1 }));

for (const backend of BACKENDS) {
  it(`a polygon is drawn, measured, hit and met at its width and height, on ${backend}`, async () => {
    const { widget, root } = await stage(`backend="${backend}"`);
    const polygon = root.add(
      new PolygonNode({ points: CORNER, x: 2, y: 2, width: 60, height: 20 }),
    );
    expect(coverage(await widget.snapshot())).to.be.closeTo(600, 6);
    expect(polygon.getBounds()).to.eql({ x: 2, y: 2, width: 60, height: 20 });
    expect([root.hitTest(32, 11), root.hitTest(32, 13)]).to.eql([polygon, undefined]);
    expect([meets(polygon, 32, 11), meets(polygon, 32, 13)]).to.eql([true, false]);
  });
}

it('a line overlaps along its width, and not within its box or its gaps', () => {
  const line = new LineNode({
    points: [0, 0, 10, 0, 10, 10, NaN, 0, 10, 30, 10, 40],
    lineWidth: 2,
  });
  const places = [
    [5, 0.8],
    [5, 1.2],
    [10.5, 5],
    [10, 20],
    [10, 35],
  ];
  expect(places.map(([x, y]) => meets(line, x, y))).to.eql([true, false, true, false, true]);
});
