import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Polygon, World } from 'vectorium-engine';

const sorted = (found: number[]): number[] => found.sort((a, b) => a - b);
const TRIANGLE = [0, 0, 10, 0, 0, 10];

it('agrees with Polygon on any outline, its edges included, by scan and by index', () => {
  const world = new World();
  for (let i = 0; i < 900; i++) world.spawn(1, { x: i % 30, y: Math.floor(i / 30) });
  world.spawn(100, { x: 7, y: 7 });
  for (const x of [NaN, 1e30, Infinity]) world.spawn(1, { x, y: 5 });
  world.remove(40);
  const { x, y } = world.columns;
  const corner = fc.record({ x: fc.nat(32), y: fc.nat(32) });
  const corners = fc.uniqueArray(corner, { minLength: 3, selector: ({ x, y }) => x * 100 + y });
  let runs = 0;
  fc.assert(
    fc.property(corners, (points) => {
      if (++runs === 50) world.spatialIndex.currentGrid(world.columns);
      const polygon = new Polygon(points);
      const inside = Array.from({ length: 1000 }, (_, i) => i).filter(
        (i) => i !== 40 && polygon.contains({ x: x[i], y: y[i] }),
      );
      expect(sorted(world.queryPolygon(points)).join()).toBe(inside.join());
    }),
    { seed: 17, numRuns: 100 },
  );
});

it('takes points, pairs or plain numbers, an array to fill, and groups', () => {
  const world = new World();
  world.spawn(1, { x: 9, y: 9 });
  world.spawn(1, { x: 2, y: 2 });
  world.spawn(1, { x: 3, y: 3, group: 2 });
  const pairs = [0, 2, 4, 0].map((at) => TRIANGLE.slice(at, at + 2));
  const columns = { x: pairs.map(([x]) => x), y: pairs.map(([, y]) => y) };
  for (const points of [TRIANGLE, Float32Array.from(TRIANGLE), pairs, columns]) {
    expect(world.queryPolygon(points)).toEqual([1, 2]);
  }
  const out = [7, 7, 7];
  expect(world.queryPolygon(pairs, out, 2)).toBe(out);
  expect(out).toEqual([2]);
  world.x[0] = 0;
  expect(sorted(world.queryPolygon(pairs))).toEqual([0, 1, 2]);
});

it('finds nothing in a lasso that has only begun, and names what is wrong with a bad one', () => {
  const world = new World();
  world.spawn();
  for (const length of [0, 2, 4]) expect(world.queryPolygon(TRIANGLE.slice(0, length))).toEqual([]);
  expect(() => world.queryPolygon({ x: [0], y: [] })).toThrow('of one length');
  expect(() => world.queryPolygon([0, 0, 1])).toThrow('needs pairs');
  expect(() => world.queryPolygon([0, 0, 1, NaN, 2, 2])).toThrow('Point 1 must be finite');
  expect(() => world.queryPolygon([null] as never)).toThrow('Point 0 must be finite');
  expect(() => world.queryPolygon(undefined as never)).toThrow('must be an array');
  expect(() => world.queryPolygon(new Float32Array(200_002))).toThrow('at most 100000 points');
});

it('passes over a sprite whose value is missing, as pick and the queries do', () => {
  const world = new World();
  world.spawn(2, { x: 1, y: 1 });
  world.write(0, 2, { color: { values: [1, NaN], palette: ['red', 'blue'] } });
  const found = [world.queryPolygon(TRIANGLE), world.queryRadius(1, 1, 1), [world.pick(1, 1)]];
  expect(found).toEqual([[0], [0], [0]]);
});
