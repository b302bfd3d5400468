import type { Color } from '../math/color.js';
import { checkChoice, checkCount } from '../support/checks.js';
import { readColors } from './color-list.js';
import { POSITION, PUBLIC_COLUMNS, type Column } from './column-table.js';
import type { Columns } from './columns.js';
import { findMerged, readNumbers, type DataValues, type NumbersWithGaps } from './data-values.js';
import { isColorScale, readColorScale, type ColorScale } from './palette.js';
import { checkFits } from './whole-numbers.js';

/** For each column, one value for all the sprites or an array with one for each. */
export type ColumnValues = {
  [
    Name in
      | 'vx'
      | 'vy'
      | 'rotation'
      | 'spin'
      | 'scaleX'
      | 'scaleY'
      | 'depth'
      | 'group'
      | 'frame'
      | 'flags'
  ]?: number | ArrayLike<number>;
} & {
  /** A sprite whose position or size is missing is not drawn. */
  x?: number | DataValues;
  y?: number | DataValues;
  size?: number | NumbersWithGaps;
  /** One colour, a colour for each sprite, four bytes for each, or a value for each. */
  color?: Color | ArrayLike<Color> | ColorScale;
};

type Writer = (columns: Columns) => void;

/** @internal A write that has been checked. */
export interface Write {
  readonly first: number;
  readonly count: number;
  /** The set of columns that it names. */
  readonly given: number;
  readonly apply: Writer;
}

/** The worlds that have been warned of positions which merge. */
const warned = /* @__PURE__ */ new WeakSet<object>();

function warnOfMerging(world: object, name: string, values: ArrayLike<number>): void {
  const merged = !warned.has(world) && findMerged(values);
  if (!merged) return;
  warned.add(world);
  console.warn(
    `A world keeps ${name} in 32 bits, in which ${merged.join(' and ')} are the same. ` +
      'Subtract an offset, such as the least value, before you write them.',
  );
}

function numberWriter(
  world: object,
  { name, bit, Type }: Column,
  value: number | DataValues,
  first: number,
  count: number,
): Writer {
  const wraps = Type !== Float32Array;
  if (typeof value !== 'object') {
    if (typeof value !== 'number' && Number.isNaN(+value)) {
      throw new TypeError(`${name} takes numbers, not "${value}"`);
    }
    if (wraps) checkFits(name, value);
    return (columns) => columns[name].fill(value, first, first + count);
  }
  const length = value?.length ?? 0;
  if (length !== count) throw new RangeError(`${name} needs ${count} values, not ${length}`);
  // Bigints would make the copy throw, when other columns have already changed.
  const converts = bit & POSITION || typeof value[0] === 'bigint';
  const numbers = converts ? readNumbers(value) : (value as ArrayLike<number>);
  if (wraps && !(value instanceof Type)) {
    for (let i = 0; i < count; i++) checkFits(name, numbers[i]);
  }
  if (bit & POSITION) warnOfMerging(world, name, numbers);
  return (columns) => columns[name].set(numbers, first);
}

function colorWriter(value: ColumnValues['color'], first: number, count: number): Writer {
  const at = first * Uint32Array.BYTES_PER_ELEMENT;
  if (isColorScale(value)) {
    const paint = readColorScale(value, count);
    return ({ color }) => paint(new Int32Array(color.buffer, color.byteOffset + at, count));
  }
  const colors = readColors(value!, count);
  if (typeof colors === 'number') return ({ color }) => color.fill(colors, first, first + count);
  return ({ colorBytes }) => colorBytes.set(colors, at);
}

/** @internal Checks all of a write, so that one that is refused changes nothing. */
export function prepareWrite(
  world: { readonly length: number },
  first: number,
  count: number,
  values: ColumnValues,
): Write {
  checkCount('count', count, world.length - checkCount('first', first, world.length));
  const names = PUBLIC_COLUMNS.map(({ name }) => name as string);
  const writers: Writer[] = [];
  let given = 0;
  for (const key of Object.keys(values)) {
    const column = PUBLIC_COLUMNS[checkChoice('column', key, names)];
    const { name } = column;
    if (values[name] === undefined) continue;
    given |= column.bit;
    writers.push(
      name === 'color'
        ? colorWriter(values.color, first, count)
        : numberWriter(world, column, values[name], first, count),
    );
  }
  return {
    first,
    count,
    given,
    apply(columns): void {
      for (const write of writers) write(columns);
      columns.touch(given, first, first + count);
    },
  };
}
