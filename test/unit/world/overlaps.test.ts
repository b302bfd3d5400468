import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Flags, World } from 'vectorium-engine';

function listed(pairs: Uint32Array): string[] {
  return Array.from({ length: pairs.length / 2 }, (_, n) => `${pairs[2 * n]} ${pairs[2 * n + 1]}`);
}

function bruteForce(world: World, groupsA: number, groupsB: number): string[] {
  const { x, y, size, flags, group, length } = world.columns;
  const isPair = (a: number, b: number): boolean =>
    (group[a] & groupsA) > 0 && (group[b] & groupsB) > 0;
  const pairs: string[] = [];
  for (let i = 0; i < length; i++) {
    for (let j = i + 1; j < length; j++) {
      const reach = (Math.abs(size[i]) + Math.abs(size[j])) / 2;
      const touch = (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 < reach ** 2;
      if (!(touch && flags[i] && flags[j])) continue;
      if (isPair(i, j)) pairs.push(`${i} ${j}`);
      else if (isPair(j, i)) pairs.push(`${j} ${i}`);
    }
  }
  return pairs;
}

const tenths = (max: number): fc.Arbitrary<number> => fc.nat(max * 10).map((n) => n / 10);
const mostly = (usual: fc.Arbitrary<number>, ...odd: number[]): fc.Arbitrary<number> =>
  fc.oneof({ weight: 40, arbitrary: usual }, fc.constantFrom(...odd));

afterEach(() => vi.restoreAllMocks());

describe('overlaps agrees with brute force', () => {
  const CROWDS: Record<string, [place: fc.Arbitrary<number>, size: fc.Arbitrary<number>]> = {
    'of one size': [tenths(150), fc.constant(10)],
    'of mixed sizes': [tenths(300), fc.nat(70).map((n) => 2 ** (n / 10))],
    'with huge sprites among small': [tenths(200), mostly(tenths(6), 300, 1e6, Infinity)],
    'on one point': [fc.constant(7), fc.constantFrom(0, 4)],
    'in clumps': [
      fc.oneof(fc.constant(0), tenths(2), tenths(500)),
      mostly(fc.constantFrom(0.1, 1), 40),
    ],
    'with far outliers': [mostly(tenths(100), 1e9, -1e30, 3e38), tenths(12)],
    'with NaN': [mostly(tenths(100), NaN, Infinity, -Infinity), mostly(tenths(12), NaN, -9)],
  };

  it.each(Object.keys(CROWDS))('%s, through removals and moves', (name) => {
    const [place, size] = CROWDS[name];
    const sprite = fc.record({ x: place, y: place, size, group: fc.nat(7) });
    const sprites = fc.array(sprite, { maxLength: 250, size: 'max' });
    const groups = fc.integer({ min: 1, max: 7 });
    const changes = fc.array(fc.tuple(fc.nat(250), sprite), { maxLength: 20 });
    let found = 0;
    fc.assert(
      fc.property(sprites, groups, groups, changes, (sprites, a, b, changes) => {
        const world = new World();
        for (const options of sprites) world.spawn(1, options);
        const compare = (): void => {
          const pairs = listed(world.overlaps(a, b));
          expect(pairs.sort().join()).toBe(bruteForce(world, a, b).sort().join());
          found += pairs.length;
        };
        compare();
        for (const [slot, options] of changes) {
          if (slot % 2) world.remove(slot);
          else if (slot < world.length && world.isAlive(slot)) world.write(slot, 1, options);
          else world.spawn(1, options);
        }
        compare();
      }),
      { seed: 16, numRuns: 25 },
    );
    expect(found).toBeGreaterThan(500);
  });
});

describe('overlaps', () => {
  it('puts the first groups first, takes group 1 by default, and counts no mere touch', () => {
    const world = new World();
    world.spawn(2, { size: 10 });
    expect(listed(world.overlaps(1))).toEqual(['0 1']);
    world.spawn(1, { x: 9, size: 10, group: 2 });
    world.spawn(1, { x: -10, size: 10, group: 2 });
    world.spawn(1, { group: 2, flags: 0 });
    world.write(1, 1, { flags: Flags.Visible });
    expect(listed(world.overlaps(2, 1)).sort()).toEqual(['2 0', '2 1']);
    expect(world.overlaps(4, 1)).toEqual(new Uint32Array(0));
  });

  it('sees a write to a held column at once, and gives the same array for the same count', () => {
    const world = new World();
    for (let i = 0; i < 100; i++) world.spawn(1, { x: i * 10, group: 1 + (i % 2) });
    const { x } = world;
    expect(world.overlaps(1, 2)).toHaveLength(0);
    x[0] = 990;
    expect(listed(world.overlaps(1, 2))).toEqual(['0 99']);
    expect(world.overlaps(1, 2)).toBe(world.overlaps(2, 1));
  });

  it('stops at its limit on pairs, says so once, and recovers', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const world = new World();
    world.spawn(100_000);
    for (let i = 0; i < 2; i++) expect(world.overlaps(1).length).toBe(8_000_000);
    expect(world.overlapsLimited).toBe(true);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('limit of 4000000 pairs')]]);
    world.removeRange(3, 99_997);
    expect([world.overlaps(1).length, world.overlapsLimited]).toEqual([6, false]);
  });

  it('stops at its limit on work in a pile that makes no pairs', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const world = new World();
    world.spawn(100_000, { size: 0 });
    expect([world.overlaps(1).length, world.overlapsLimited]).toEqual([0, true]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('limit of work')]]);
  });

  it('reaches no limit for piles that lie apart, nor for one huge sprite over a crowd', () => {
    const world = new World();
    world.spawn(50_000, { group: 1 });
    world.spawn(50_000, { x: 100, group: 2 });
    expect([world.overlaps(1, 2).length, world.overlapsLimited]).toEqual([0, false]);
    world.write(0, 100_000, { x: Array.from({ length: 100_000 }, (_, i) => i * 5) });
    world.write(99_999, 1, { size: 1e7 });
    expect([world.overlaps(1, 2).length, world.overlapsLimited]).toEqual([100_000, false]);
  });

  it.each([256, -1, 1.5, NaN, undefined, '1'])('refuses %s for groups', (groups) => {
    expect(() => new World().overlaps(groups as number, 1)).toThrow(/groupsA must be .* 0 to 255/);
  });
});

it('queries by group, with or without an array to fill', () => {
  const world = new World();
  for (const group of [0, 1, 2, 3]) world.spawn(1, { group });
  const out: number[] = [];
  expect(world.queryRadius(0, 0, 1)).toEqual([0, 1, 2, 3]);
  expect(world.queryRadius(0, 0, 1, out, 2)).toBe(out);
  expect(out).toEqual([2, 3]);
  expect(world.queryRadius(0, 0, 1, 1)).toEqual([1, 3]);
  expect(world.queryRect(0, 0, 1, 1, undefined, 3)).toEqual([1, 2, 3]);
  expect(() => world.queryRect(0, 0, 1, 1, out, 300)).toThrow(/groups must be/);
});
