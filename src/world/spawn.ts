import { packColor, toByte, type Color } from '../math/color.js';
import { checkChoice, checkCount } from '../support/checks.js';
import type { Frame } from './texture.js';
import {
  COLOR,
  FLAGS,
  FRAME,
  ROTATION,
  SIZE,
  SPIN,
  SPRITE_COLUMNS,
  VELOCITY,
  X,
  Y,
  type Columns,
} from './columns.js';
import { ACTIVE, VISIBLE } from './flags.js';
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

/** An array in place of a number would be stored as NaN, and the sprites would not show. */
export function refuseArrays(options: SpriteOptions): void {
  for (const name in options) {
    const value: unknown = options[name as keyof SpriteOptions];
    if (typeof value === 'object' && value && 'length' in value && name !== 'color')
      throw new TypeError(`${name} takes one value; for arrays, use world.write`);
  }
}

export function colorOf({ color, alpha }: SpriteOptions): number {
  const packed = color === undefined ? 0xffffffff : packColor(color);
  if (alpha === undefined) return packed;
  return ((packed & 0xffffff) | (toByte((alpha * (packed >>> 24)) / 255) << 24)) >>> 0;
}

export function frameOf({ frame, shape }: SpriteOptions, table: FrameTable): number {
  if (typeof frame === 'object') return table.add(frame);
  if (frame !== undefined) return checkCount('frame', frame, 65535);
  return shape === undefined ? 0 : checkChoice('shape', shape, SHAPES);
}

/** Writes every column of a run of slots. */
export function fillSprites(
  columns: Columns,
  first: number,
  end: number,
  options: SpriteOptions,
  color: number,
  frame: number,
): void {
  const {
    x = 0,
    y = 0,
    vx = 0,
    vy = 0,
    rotation = 0,
    spin = 0,
    flags = ACTIVE | VISIBLE,
  } = options;
  const size = options.size ?? (typeof options.frame === 'object' ? options.frame.size : 4);
  // One slot is written by hand and copied, as `fill` is slow to start for a single sprite.
  columns.x[first] = x;
  columns.y[first] = y;
  columns.vx[first] = vx;
  columns.vy[first] = vy;
  columns.rotation[first] = rotation;
  columns.spin[first] = spin;
  columns.size[first] = size;
  columns.color[first] = color;
  columns.frame[first] = frame;
  columns.flags[first] = flags;
  if (end > first + 1) {
    for (const name of SPRITE_COLUMNS) columns[name].fill(columns[name][first], first, end);
  }
  columns.touch(
    X | Y | SIZE | COLOR | FLAGS | ROTATION | FRAME | (vx || vy ? VELOCITY : 0) | (spin ? SPIN : 0),
    first,
    end,
  );
}

/** For each column, one value for all the sprites or an array with one for each. */
export type ColumnValues = {
  [Name in 'x' | 'y' | 'vx' | 'vy' | 'rotation' | 'spin' | 'size' | 'frame' | 'flags']?:
    number | ArrayLike<number>;
} & {
  /** One colour, or four bytes for each sprite. */
  color?: Color;
};

/** The bit of each of `SPRITE_COLUMNS`. */
const BITS = [X, Y, VELOCITY, VELOCITY, ROTATION, SPIN, SIZE, COLOR, FRAME, FLAGS];

export function writeColumns(
  columns: Columns,
  first: number,
  count: number,
  values: ColumnValues,
): void {
  const end =
    first + checkCount('count', count, columns.length - checkCount('first', first, columns.length));
  // Everything is checked before anything is written.
  const writes = (Object.entries(values) as [keyof ColumnValues, Color | undefined][]).map(
    ([name, value]) => {
      const bit = BITS[checkChoice('column', name, SPRITE_COLUMNS)];
      const width = bit === COLOR ? 4 : 1;
      const { length = 0 } = Object(value) as Partial<ArrayLike<number>>;
      const isArray = typeof value === 'object' && (width === 1 || length > 4);
      if (isArray && length !== count * width) {
        throw new RangeError(`${name} needs ${count * width} values, not ${length}`);
      }
      const one =
        value === undefined || isArray ? undefined : width > 1 ? packColor(value) : +value;
      return (): void => {
        if (isArray)
          columns[width > 1 ? 'colorBytes' : name].set(value as ArrayLike<number>, first * width);
        else if (one !== undefined) columns[name].fill(one, first, end);
        columns.touch(bit, first, end);
      };
    },
  );
  for (const write of writes) write();
}
