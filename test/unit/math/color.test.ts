import { expect, it } from 'vitest';
import { packColor } from '../../../src/math/color.js';

it.each([
  ['#f80', 0xff0088ff],
  ['#F808', 0x880088ff],
  [' Gold ', 0xff00d7ff],
  ['rgb(1, 2, 3)', 0xff030201],
  ['rgba(1 2 3 / .5)', 0x80030201],
  ['transparent', 0],
  [0x010203, 0xff030201],
  [{ r: 2, g: 0.5, b: -1 }, 0xff0080ff],
  [[1, 2, 3], 0xff030201],
  [['1', '2', '3'], 0xff030201],
  [Uint8Array.of(1, 2, 3, 4), 0x04030201],
  [[300, -1, 0], 0xff0000ff],
  [0x010203 + 0.5, 0xff030201],
  ['color(srgb 1.1 -2e-7 none / 0.5)', 0x800000ff],
])('packs %o without a browser', (color, packed) => expect(packColor(color as never)).toBe(packed));

it.each(
  [
    ...['', '#12', '#12345', 'constructor', 'rgb(1,2)', 'rgb(1.2.3,4,5)'],
    ...[null, undefined, true, NaN, Infinity, 1n, Math.max],
    ...[{}, { r: 1 }, { r: 'red', g: 0, b: 0 }, { r: 1, g: 1, b: 1, a: NaN }],
    ...[
      ['red', 'blue', 'lime'],
      [1, 2],
      [1, 2, 3, 4, 5],
      [1, NaN, 3],
      [[1], [2], [3]],
      ['', '', ''],
    ],
    Uint32Array.of(0xff0000, 0xff00, 0xff),
  ].map((color) => [color]),
)('refuses %o', (color) => {
  expect(() => packColor(color as never)).toThrow(/is not a colour/);
});
