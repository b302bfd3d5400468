import { expect } from 'chai';
import { RectNode } from 'vectorium-engine';
import { mount } from '../support/widget.js';
import { click } from './support.js';

type Box = [x: number, y: number, width: number, height: number];

// In a view of 200 × 150: the attributes, the scene's size, its scale, and the box that it paints.
const CASES: [string, [number, number], [number, number], Box][] = [
  ['scale-mode="resize"', [200, 150], [1, 1], [0, 0, 200, 150]],
  ['scale-mode="stretch" design-width="50" design-height="75"', [50, 75], [4, 2], [0, 0, 200, 150]],
  [
    'scale-mode="letterbox" design-width="60" design-height="60"',
    [60, 60],
    [2.5, 2.5],
    [25, 0, 150, 150],
  ],
  [
    'scale-mode="letterbox" design-width="80" design-height="65" integer-scale',
    [80, 65],
    [2, 2],
    [20, 10, 160, 130],
  ],
  [
    'scale-mode="letterbox" design-width="100" design-height="50" align-y="bottom"',
    [100, 50],
    [2, 2],
    [0, 50, 200, 100],
  ],
  [
    'scale-mode="fixed" design-width="50" design-height="40" zoom="2" align-x="left"',
    [50, 40],
    [2, 2],
    [0, 35, 100, 80],
  ],
  ['scale-mode="zoom" zoom="3"', [67, 50], [3, 3], [0, 0, 200, 150]],
  [
    'scale-mode="auto-zoom" design-width="60" design-height="60"',
    [80, 60],
    [2.5, 2.5],
    [0, 0, 200, 150],
  ],
  [
    'scale-mode="auto-zoom" design-width="80" design-height="65" integer-scale',
    [100, 75],
    [2, 2],
    [0, 0, 200, 150],
  ],
];

/** The box round the pixels in which a channel is more than half on. */
function boxOf({ data, width }: ImageData, channel: number): Box {
  const lit = [...Array(data.length / 4).keys()].filter((i) => data[i * 4 + channel] > 127);
  const columns = [...new Set(lit.map((i) => i % width))];
  const [left, top] = [Math.min(...columns), Math.floor(lit[0] / width)];
  return [left, top, Math.max(...columns) + 1 - left, Math.floor(lit.at(-1)! / width) + 1 - top];
}

for (const backend of ['webgl2', 'software']) {
  describe(`scale modes on ${backend}`, () => {
    for (const [attributes, size, [scaleX, scaleY], painted] of CASES) {
      it(`draw, clip and map pointers with ${attributes}`, async () => {
        const widget = await mount(
          `<vectorium-canvas width="200" height="150" paused backend="${backend}" ${attributes}></vectorium-canvas>`,
        );
        const { root, world } = widget.activeScene!;
        const ground = root.add(
          new RectNode({ x: -500, y: -500, width: 1000, height: 1000, color: 'blue' }),
        );
        const marker = ground.add(
          new RectNode({ x: 510, y: 520, width: 8, height: 4, color: 'red' }),
        );
        const image = await widget.snapshot();
        const [left, top] = [painted[0] + 10 * scaleX, painted[1] + 20 * scaleY];
        expect([world.width, world.height]).to.deep.equal(size);
        expect(boxOf(image, 3)).to.deep.equal(painted);
        expect(boxOf(image, 0)).to.deep.equal([left, top, 8 * scaleX, 4 * scaleY]);

        const clicks: unknown[] = [];
        root.on('click', ({ target, x, y }) =>
          clicks.push(target === marker && [x, y].map(Math.round)),
        );
        click(widget, left + 2 * scaleX, top + 2 * scaleY);
        click(widget, left - 1, top + 1);
        // The ground reaches under the bars, where it neither shows nor is hit.
        click(widget, 1, 1);
        expect(clicks).to.deep.equal([
          [12, 22],
          false,
          ...(painted[0] + painted[1] ? [] : [false]),
        ]);
      });
    }
  });
}
