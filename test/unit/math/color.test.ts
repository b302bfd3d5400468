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
])('packs %o without a browser', (color, packed) => expect(packColor(color)).toBe(packed));

it.each(['', '#12', '#12345', 'constructor', 'rgb(1,2)', null, {}])('refuses %o', (color) => {
  expect(() => packColor(color as never)).toThrow(/is not a colour/);
});
