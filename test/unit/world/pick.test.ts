import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { World } from 'vectorium-engine';

it('picks the sprite that the order puts on top, within and beside it', () => {
  const world = new World();
  world.spawn(4, { size: 20 });
  world.write(0, 4, { y: [2, 2, -1, 0] });
  const picks = (): number[] => [world.pick(0, 0), world.pick(12, 0, 5)];
  world.order = 'depth';
  expect(picks()).toEqual([3, 3]);
  world.write(0, 4, { depth: [5, -1, 5, NaN] });
  expect(picks()).toEqual([2, 2]);
  world.order = 'y';
  expect(picks()).toEqual([1, 1]);
  world.write(1, 1, { scaleX: -0.1 });
  expect([world.pick(-0.5, 0), world.pick(5, 0)]).toEqual([1, 0]);
});

it('picks the same from the index as by a scan, through changes', () => {
  const tenths = (max: number): fc.Arbitrary<number> => fc.nat(max * 10).map((n) => n / 10);
  const mostly = (usual: fc.Arbitrary<number>, ...odd: number[]): fc.Arbitrary<number> =>
    fc.oneof({ weight: 30, arbitrary: usual }, fc.constantFrom(...odd));
  const place = mostly(fc.oneof(tenths(2), tenths(200)), NaN, 1e20, -Infinity);
  const sprite = fc.record({
    x: place,
    y: place,
    size: mostly(tenths(8), 150, NaN, -5, Infinity),
    scaleX: mostly(fc.constant(1), -1, 12, 0),
    rotation: tenths(6),
    depth: fc.nat(3),
    shape: fc.constantFrom(...(['square', 'circle', 'triangle', 'star'] as const)),
  });
  const setting = fc.record({
    order: fc.constantFrom(...(['slot', 'y', 'depth'] as const)),
    sizeUnit: fc.constantFrom(...(['world', 'screen'] as const)),
    seenThrough: fc.record({
      zoomX: fc.constantFrom(0.2, 1, 5),
      zoomY: fc.constantFrom(0.2, 1, 5),
      yUp: fc.boolean(),
    }),
  });
  const sprites = fc.array(sprite, { minLength: 300, maxLength: 300 });
  let picked = 0;
  fc.assert(
    fc.property(setting, sprites, fc.constantFrom(0, 5000), (setting, sprites, pile) => {
      const worlds = [0, 1].map(() => Object.assign(new World(), setting));
      const [indexed, scanned] = worlds;
      const build = vi.spyOn(indexed.spatialIndex.grid, 'build');
      for (const world of worlds) {
        world.spawn(pile, { x: 1, y: 1, size: 1 });
        for (const options of sprites) world.spawn(1, options);
        world.write(pile, 1, { flags: 0 });
      }
      expect(scanned.x).toBeDefined();
      for (let i = 0; i < 8; i++) indexed.pick(-1e9, 0);
      sprites.slice(0, 60).forEach(({ x, y, size, scaleX }, n) => {
        for (const world of worlds) {
          if (n % 3) world.write(pile + 100 + n, 1, n % 2 ? { x, y } : { size, scaleX });
          else world.remove(pile + 299 - n);
        }
        for (const tolerance of [0, 6]) {
          const expected = scanned.pick(x + 0.3, y - n / 20, tolerance);
          expect(indexed.pick(x + 0.3, y - n / 20, tolerance)).toBe(expected);
          if (expected >= 0) picked++;
        }
      });
      expect(build).toHaveBeenCalledTimes(1);
    }),
    { seed: 17, numRuns: 30 },
  );
  expect(picked).toBeGreaterThan(2000);
});

it('follows the zoom of each axis with sizes on screen, and stays upright with y up', () => {
  const world = Object.assign(new World(), { seenThrough: { zoomX: 10, zoomY: 0.1, yUp: false } });
  world.sizeUnit = 'screen';
  world.spawn(1, { size: 20, shape: 'circle' });
  const picks = (...points: [number, number, number?][]): number[] =>
    points.map((point) => world.pick(...point));
  expect(picks([0.9, 0], [1.1, 0], [0, 90], [0, 110], [0.8, 80])).toEqual([0, -1, 0, -1, -1]);
  expect(picks([1.3, 0, 4], [1.5, 0, 4], [0, 130, 4], [0, 150, 4])).toEqual([0, -1, 0, -1]);
  world.clear();
  world.spawn(1, { size: 20, shape: 'triangle' });
  expect(picks([0.6, 40], [0.6, -40])).toEqual([0, -1]);
  world.seenThrough.yUp = true;
  expect(picks([0.6, 40], [0.6, -40])).toEqual([-1, 0]);
});

it('keeps its index through frames, zooms and highlights, and looks at few of a clump', () => {
  const world = Object.assign(new World(), { seenThrough: { zoomX: 1, zoomY: 1, yUp: false } });
  world.sizeUnit = 'screen';
  const count = 100_000;
  const x = Float32Array.from({ length: count }, (_, i) => (i ? (i / count) ** 3 : 1e12));
  const y = x.map((_, i) => ((i * 0.618034) % 1) * x[i]);
  world.write(world.spawn(count), count, { x, y });
  const { grid } = world.spatialIndex;
  const [build, search] = [vi.spyOn(grid, 'build'), vi.spyOn(grid, 'search')];
  for (let i = 0; i < 8; i++) world.pick(-1e9, 0);
  for (let i = 5000; i < count; i += 5000) {
    world.seenThrough.zoomX = world.seenThrough.zoomY = 5000 / x[i];
    world.step(0.1);
    world.write(i, 1, { size: 100 });
    expect(world.pick(x[i], y[i])).toBeGreaterThanOrEqual(i);
    expect(search.mock.lastCall![1].looks).toBeLessThan(200);
  }
  expect(build).toHaveBeenCalledTimes(1);
});
