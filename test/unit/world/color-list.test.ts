import { expect, it } from 'vitest';
import { World, type ColumnValues } from 'vectorium-engine';

const RED = [255, 0, 0, 255];
const LIME = [0, 255, 0, 255];
const BLUE = [0, 0, 255, 255];

function written(count: number, color: unknown): number[] {
  const world = new World();
  world.spawn(count + 1);
  world.write(1, count, { color } as ColumnValues);
  return [...world.color.subarray(4, 4 + count * 4)];
}

it.each([1, 2, 3, 4, 5, 12])('writes a colour for each of %i sprites', (count) => {
  const cycle = <Item>(...items: Item[]): Item[] =>
    Array.from({ length: count }, (_, i) => items[i % items.length]);
  const numbers = cycle(0xff0000, 0x0000ff, 0x00ff00);
  const bytes = cycle(RED, BLUE, LIME).flat();
  for (const color of [
    cycle('red', 'blue', 'lime'),
    cycle<unknown>({ r: 1, g: 0, b: 0 }, 0xff, [0, 255, 0]),
    numbers,
    Uint32Array.from(numbers),
    Int32Array.from(numbers),
    bytes,
    Uint8ClampedArray.from(bytes),
    Float32Array.from(bytes),
    Uint32Array.from(bytes),
  ]) {
    expect(written(count, color)).toEqual(bytes);
  }
});

it('takes three or four small numbers as one colour, unless their array is 32 bits wide', () => {
  expect(written(3, [255, 0, 0])).toEqual([...RED, ...RED, ...RED]);
  expect(written(3, Uint8Array.of(255, 0, 0))).toEqual([...RED, ...RED, ...RED]);
  expect(written(3, Uint32Array.of(255, 255, 255))).toEqual([...BLUE, ...BLUE, ...BLUE]);
});

it.each<[unknown, RegExp]>([
  [['red', 'bleu'], /"bleu" is not a colour/],
  [['red', null], /null is not a colour/],
  [['red', 'blue', 'lime'], /2 colours, not these 3/],
  [Uint32Array.of(0xff0000, 0xff00, 0xff), /2 colours, not these 3/],
  [Uint8Array.of(1, 2), /8 values/],
  [[], /2 colours, not these 0/],
  [[0, 0, 0, 0, 0, 0, 0, NaN], /from 0 to 255/],
  [Float32Array.of(1, 0.5, 0, 1, 1, 0.5, 0, 1), /from 0 to 1, use/],
  [{}, /not a colour/],
  [null, /not a colour/],
])('refuses %j for two sprites, and writes nothing', (color, message) => {
  const world = new World();
  world.spawn(2);
  expect(() => world.write(0, 2, { x: 1, color } as ColumnValues)).toThrow(message);
  expect([world.x[0], world.color[1]]).toEqual([0, 255]);
});

it.each([[['red', 'blue', 'lime']], [Uint32Array.of(0xff0000, 0xff00, 0xff)]])(
  'refuses to spawn with the list %j',
  (color) => {
    expect(() => new World().spawn(3, { color: color as never })).toThrow(/use world.write/);
  },
);
