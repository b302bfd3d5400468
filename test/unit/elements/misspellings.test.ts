import { expect, it } from 'vitest';
import { meantAttribute } from '../../../elements/core/misspellings.js';

const KNOWN = 'x y color end-color gravity radius size scale text frame max target-fps'.split(' ');

it.each([
  ['colour', 'color'],
  ['colors', 'color'],
  ['end-colour', 'end-color'],
  ['endcolor', 'end-color'],
  ['end_color', 'end-color'],
  ['gravty', 'gravity'],
  ['raduis', 'radius'],
  ['targetfps', 'target-fps'],
  ['traget-fsp', 'target-fps'],
  ['sise', 'size'],
])('takes %s for %s', (name, meant) => {
  expect(meantAttribute(name, KNOWN)).toBe(meant);
});

it.each(
  'color z style class name data-color x-text v-text :size @size _size bind:size speed width'.split(
    ' ',
  ),
)('leaves %s alone', (name) => {
  expect(meantAttribute(name, KNOWN)).toBeUndefined();
});
