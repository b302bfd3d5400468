import { afterEach, describe, expect, it, vi } from 'vitest';
import { World, type ColorScale } from '../../../src/index.js';
import { extentOf } from '../../../src/world/extent.js';

const BLACK = [0, 0, 0, 255];
const GREY = [127, 127, 127, 255];
const WHITE = [255, 255, 255, 255];

function colored(scale: Partial<ColorScale>): number[][] {
  const count = scale.values!.length;
  const world = new World();
  world.spawn(count + 1, { color: 'red' });
  world.write(1, count, { color: { palette: ['black', 'white'], values: [], ...scale } });
  expect([...world.color.subarray(0, 4)]).toEqual([255, 0, 0, 255]);
  return Array.from({ length: count }, (_, i) => [...world.color.subarray(4 + i * 4, 8 + i * 4)]);
}

describe('colour by value', () => {
  it('spans the values, or a domain, to which it clamps', () => {
    expect(colored({ values: [10, 30, 20] })).toEqual([BLACK, WHITE, GREY]);
    expect(colored({ values: [-9, 5, 1e300], domain: [0, 10] })).toEqual([BLACK, GREY, WHITE]);
    expect(colored({ values: [0, 10], domain: [10, 0] })).toEqual([WHITE, BLACK]);
    expect(colored({ values: [3, 3] })).toEqual([GREY, GREY]);
  });

  it('gives categories exactly their colours', () => {
    const palette = Array.from({ length: 11 }, (_, i) => [i * 20, 255 - i * 7, i % 2, 200 + i]);
    expect(colored({ values: Uint8Array.from(palette.keys()), palette })).toEqual(palette);
    expect(colored({ values: [1, 2], palette: ['white'] })).toEqual([WHITE, WHITE]);
  });

  it('reads what data comes as', () => {
    const dates = [0, 2, 1].map((day) => new Date(1.7e12 + day * 864e5));
    for (const values of [BigInt64Array.of(1n, 3n, 2n), ['1', '3', '2'] as never, dates]) {
      expect(colored({ values })).toEqual([BLACK, WHITE, GREY]);
    }
  });

  it('leaves missing values out of the domain and the picture', () => {
    const colors = colored({ values: [5, 7, null, undefined, NaN, -Infinity, '' as never] });
    expect(colors.slice(0, 2)).toEqual([BLACK, WHITE]);
    expect(colors.slice(2).map((color) => color[3])).toEqual([0, 0, 0, 0, 0]);
    expect(colored({ values: [NaN] })[0][3]).toBe(0);
  });

  it('leaves them out of the extent, until they have a value', () => {
    const world = new World();
    const palette = ['red', 'blue'];
    world.spawn(4);
    const color = { values: [1, 2, NaN, 1], palette };
    world.write(0, 4, { x: [1, 3, 900, null], y: [5, 9, 900, -900], color });
    expect(extentOf(world.columns)!.centers).toEqual({ x: 1, y: 5, width: 2, height: 4 });
    world.write(2, 1, { color: { values: [1], palette } });
    expect(extentOf(world.columns)!.centers.width).toBe(899);
  });

  it.each([
    [{ values: [1] }, /color.values needs 2 values, not 1/],
    [{ values: ['north', 'south'] }, /must be numbers, not text such as "north"/],
    [{ palette: undefined }, /palette must be a list/],
    [{ palette: 'viridis' }, /palette must be a list/],
    [{ palette: ['red', 'bleu'] }, /"bleu" is not a colour/],
    [{ domain: [0, NaN] }, /domain must be two finite numbers/],
    [{ domain: [0, 1, 2] }, /domain must be two finite numbers/],
  ])('refuses %j, and writes nothing', (fault, message) => {
    const world = new World();
    world.spawn(2);
    const color = { values: [1, 2], palette: ['red'], ...fault } as ColorScale;
    expect(() => world.write(0, 2, { x: 7, color })).toThrow(message);
    expect(world.x[0]).toBe(0);
  });
});

describe('positions with more digits than a world keeps', () => {
  afterEach(() => vi.restoreAllMocks());

  function warningsOf(valueAt: (i: number) => number): string[] {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const world = new World();
    const values = Float64Array.from({ length: 20_000 }, (_, i) => valueAt(i));
    world.spawn(values.length);
    world.write(0, values.length, { y: values });
    world.write(0, values.length, { x: [...values] });
    return warn.mock.calls.map(([message]) => message);
  }
  const scattered = (i: number): number => Math.abs(Math.sin(i * 12.9898) * 43758.5453) % 1;

  it.each([
    ['milliseconds, a second apart', (i: number) => 1.7e12 + i * 1000],
    ['milliseconds over a year', (i: number) => 1.7e12 + scattered(i) * 3e10],
    ['seconds', (i: number) => 1.7e9 + i],
    ['degrees within a street', (i: number) => -73.98 + scattered(i) / 1000],
  ])('get one warning: %s', (_, valueAt) => {
    const warnings = warningsOf(valueAt);
    expect(warnings).toHaveLength(1);
    expect(warnings[0]).toMatch(/keeps y in 32 bits, in which .* are the same. Subtract an offset/);
  });

  it.each([
    ['pixels', (i: number) => scattered(i) * 1000],
    ['degrees over a city', (i: number) => -74 + scattered(i) / 2],
    ['days, in milliseconds', (i: number) => 1.7e12 + (i % 365) * 864e5],
    ['one value, give or take rounding', (i: number) => (i % 2 ? 0.3 : 0.1 + 0.2)],
  ])('get none: %s', (_, valueAt) => {
    expect(warningsOf(valueAt)).toEqual([]);
  });
});

it('takes dates for a domain, as it does for values', () => {
  const world = new World();
  const values = [2020, 2021, 2024].map((year) => new Date(year, 0));
  world.spawn(3);
  world.write(0, 3, { color: { values, palette: ['red', 'blue'], domain: values.slice(0, 2) } });
  expect([...world.color.subarray(0, 12)]).toEqual([
    255, 0, 0, 255, 0, 0, 255, 255, 0, 0, 255, 255,
  ]);
});
