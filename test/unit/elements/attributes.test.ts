import { expect, it } from 'vitest';
import {
  choice,
  flag,
  integer,
  length,
  number,
  palette,
  range,
  vector,
} from '../../../elements/core/attributes.js';

const count = integer(0, 0, 16_777_216);
const size = range(0);

it.each([
  [count, '100k', 100_000],
  [count, '1.1K', 1100],
  [count, '1e5', 100_000],
  [count, '100_000', 100_000],
  [count, '1,000,000', 1_000_000],
  [count, '100 000', 100_000],
  [count, '1.5M', 1_500_000],
  [number(0), '12px', 12],
  [number(0), '-.5', -0.5],
  [number(0, 0, 9, 's ms'), '250ms', 0.25],
  [number(0, 0, 999, 'deg turn'), '0.5turn', 180],
  [size, '2 .. 6', [2, 6]],
  [size, '6px..2.5px', [2.5, 6]],
  [size, '3', [3, 3]],
  [length(0), '50 %', '50%'],
  [length(0), '-4px', -4],
  [vector(undefined), '0, 300px', { x: 0, y: 300 }],
  [choice(['spiral'], 'spiral'), 'Spiral', 'spiral'],
  [flag(), 'False', false],
  [palette(), 'gold, rgb(1, 2, 3),#4cf,', ['gold', 'rgb(1, 2, 3)', '#4cf']],
])('reads form %#', (attribute, text, value) => expect(attribute.parse(text)).toEqual(value));

it.each([
  [count, 'lots'],
  [count, '1.5'],
  [count, '-1'],
  [count, '17M'],
  [count, '0x10'],
  [number(0), '1,5'],
  [number(0), '0,500'],
  [number(0), '3em'],
  [number(0), 'Infinity'],
  [size, '-3'],
  [size, '1..'],
  [size, '1..2..3'],
  [vector(undefined), '1 2 3'],
  [vector(undefined), '300'],
  [palette(), 'gold, glod'],
])('refuses form %#', (attribute, text) => expect(attribute.parse(text)).toBeUndefined());
