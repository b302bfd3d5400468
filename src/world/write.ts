import type { Color } from '../math/color.js';
import { checkChoice, checkCount } from '../support/checks.js';
import { readColors } from './color-list.js';
import { PUBLIC_COLUMNS, type Column } from './column-table.js';
import type { Columns } from './columns.js';
import { ALL_GROUPS } from './flags.js';

/** For each column, one value for all the sprites or an array with one for each. */
export type ColumnValues = {
  [
    Name in
      | 'x'
      | 'y'
      | 'vx'
      | 'vy'
      | 'rotation'
      | 'spin'
      | 'size'
      | 'scaleX'
      | 'scaleY'
      | 'depth'
      | 'group'
      | 'frame'
      | 'flags'
  ]?: number | ArrayLike<number>;
} & {
  /** One colour, a colour for each sprite, or four bytes for each. */
  color?: Color | ArrayLike<Color>;
};

type Writer = (columns: Columns) => void;

function numberWriter(
  { name }: Column,
  value: number | ArrayLike<number>,
  first: number,
  count: number,
): Writer {
  if (typeof value !== 'object')
    return (columns) => columns[name].fill(value, first, first + count);
  const length = value?.length ?? 0;
  if (length !== count) throw new RangeError(`${name} needs ${count} values, not ${length}`);
  return (columns) => columns[name].set(value, first);
}

function colorWriter(value: Color | ArrayLike<Color>, first: number, count: number): Writer {
  const colors = readColors(value, count);
  if (typeof colors === 'number') return ({ color }) => color.fill(colors, first, first + count);
  return ({ colorBytes }) => colorBytes.set(colors, first * Uint32Array.BYTES_PER_ELEMENT);
}

/**
 * Checks all of a write to a world of `length` slots, so that one that is refused changes nothing.
 * Gives the set of columns that it names, and a function that carries it out.
 */
export function prepareWrite(
  first: number,
  count: number,
  length: number,
  values: ColumnValues,
): { given: number; apply: Writer } {
  checkCount('count', count, length - checkCount('first', first, length));
  const names = PUBLIC_COLUMNS.map(({ name }) => name as string);
  const writers: Writer[] = [];
  let given = 0;
  for (const key of Object.keys(values)) {
    const column = PUBLIC_COLUMNS[checkChoice('column', key, names)];
    const { name } = column;
    if (values[name] === undefined) continue;
    if (name === 'group' && typeof values.group === 'number') {
      checkCount(name, values.group, ALL_GROUPS);
    }
    given |= column.bit;
    writers.push(
      name === 'color'
        ? colorWriter(values.color!, first, count)
        : numberWriter(column, values[name], first, count),
    );
  }
  return {
    given,
    apply(columns): void {
      for (const write of writers) write(columns);
      columns.touch(given, first, first + count);
    },
  };
}
