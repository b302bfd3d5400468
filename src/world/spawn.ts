import { packColor, toByte, type Color } from '../math/color.js';
import { checkChoice, checkCount } from '../support/checks.js';
import type { Frame } from './texture.js';
import {
  Bit,
  COLUMNS,
  Index,
  PUBLIC_COLUMNS,
  type Column,
  type PublicColumnName,
} from './column-table.js';
import type { Columns } from './columns.js';
import type { FrameTable } from './frame-table.js';
import { SHAPES, type Shape } from './shapes.js';

/** What new sprites start with. Left out, they are still, white, 4 px squares at the origin. */
export interface SpriteOptions {
  x?: number;
  y?: number;
  vx?: number;
  vy?: number;
  rotation?: number;
  spin?: number;
  /** The side of a shape, or the longer side of an image, which defaults to its own. */
  size?: number;
  color?: Color;
  /** Multiplies the colour's own alpha. */
  alpha?: number;
  shape?: Shape;
  /** An image, or a number from `world.addFrame`. */
  frame?: Frame | number;
  flags?: number;
}

export const NO_OPTIONS: SpriteOptions = {};

const MAX_FRAME = 0xffff;
const INITIAL_VALUES = /* @__PURE__ */ Float64Array.from(COLUMNS, ({ initial = 0 }) => initial);
/** The columns whose option is the very number to store. */
const NUMBER_COLUMNS = /* @__PURE__ */ PUBLIC_COLUMNS.filter(
  (column): column is Column<Exclude<PublicColumnName, 'color' | 'frame'>> =>
    column.name !== 'color' && column.name !== 'frame',
);

/** A sprite's options, checked and turned into one number for each column. */
export class SpriteTemplate {
  /** By `Column.index`. */
  readonly #values = new Float64Array(COLUMNS.length);
  /** The columns that the options name. */
  given = 0;

  /** Throws, before any slot is taken, if an option makes no sense. */
  read(options: SpriteOptions, table: FrameTable): void {
    const values = this.#values;
    values.set(INITIAL_VALUES);
    this.given = 0;
    if (options === NO_OPTIONS) return;
    const { color, alpha, frame, shape } = options;
    for (let i = 0; i < NUMBER_COLUMNS.length; i++) {
      const { name, index, bit } = NUMBER_COLUMNS[i];
      const value = options[name];
      if (value == null) continue;
      refuseArray(name, value);
      values[index] = value;
      this.given |= bit;
    }
    refuseArray('alpha', alpha);
    refuseArray('frame', frame);
    refuseArray('shape', shape);
    if (color !== undefined || alpha !== undefined) values[Index.color] = colorOf(options);
    if (typeof frame === 'object') {
      values[Index.frame] = table.add(frame);
      if (!(this.given & Bit.size)) values[Index.size] = frame.size;
    } else if (frame !== undefined) values[Index.frame] = checkCount('frame', frame, MAX_FRAME);
    else if (shape !== undefined) values[Index.frame] = checkChoice('shape', shape, SHAPES);
  }

  /** Writes every column of slots `first` to `end`. */
  stamp(columns: Columns, first: number, end: number): void {
    const values = this.#values;
    const { present, arrays } = columns;
    let written = 0;
    for (let i = 0; i < present.length; i++) {
      const { index, bit, initial, drawn } = present[i];
      if (initial === undefined) continue;
      // `fill` is slow to start, which counts for a single sprite.
      if (end === first + 1) arrays[index][first] = values[index];
      else arrays[index].fill(values[index], first, end);
      if (drawn || values[index] !== initial) written |= bit;
    }
    columns.touch(written, first, end);
  }
}

/** An array in place of a number would be stored as NaN, and the sprites would not show. */
function refuseArray(name: string, value: unknown): void {
  if (typeof value === 'object' && value && 'length' in value) {
    throw new TypeError(`${name} takes one value; for arrays, use world.write`);
  }
}

function colorOf({ color = 0xffffff, alpha }: SpriteOptions): number {
  const packed = packColor(color);
  if (alpha === undefined) return packed;
  return ((packed & 0xffffff) | (toByte((alpha * (packed >>> 24)) / 255) << 24)) >>> 0;
}
