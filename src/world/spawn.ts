import { packColor, toByte, type Color } from '../math/color.js';
import { checkChoice, checkCount } from '../support/checks.js';
import { isOneColor } from './color-list.js';
import type { Frame } from './texture.js';
import {
  Bit,
  Initial,
  KINETIC,
  PUBLIC_COLUMNS,
  setOf,
  VELOCITY,
  type PublicColumnName,
} from './column-table.js';
import type { Columns } from './columns.js';
import type { FrameTable } from './frame-table.js';
import { checkGroups } from './groups.js';
import { MAX_FRAME } from './whole-numbers.js';
import { MAX_CAPACITY } from './population.js';
import { SHAPES, type Shape } from './shapes.js';
import type { Player, PlayOptions, SpriteAnimation } from './sprite-animation.js';

/** What new sprites start with. Left out, they are still, white, 4 px squares at the origin. */
export interface SpriteOptions extends PlayOptions {
  x?: number;
  y?: number;
  vx?: number;
  vy?: number;
  rotation?: number;
  spin?: number;
  /** The side of a shape, or the longer side of an image, which defaults to its own. */
  size?: number;
  /** They multiply the width and the height; a negative one flips. */
  scaleX?: number;
  scaleY?: number;
  /** In a world that is ordered by depth, the greater lies on top. */
  depth?: number;
  /** Bits, from 0 to 255: the groups that it is in. By default 1. */
  group?: number;
  color?: Color;
  /** Multiplies the colour's own alpha. */
  alpha?: number;
  shape?: Shape;
  /** An image, or a number from `world.addFrame`. */
  frame?: Frame | number;
  /** In place of a frame. Unless they are given a `phase`, sprites that loop are out of step. */
  animation?: SpriteAnimation;
  flags?: number;
}

export const NO_OPTIONS: SpriteOptions = {};

/** The optional columns that an option may name. */
const OPTIONAL_COLUMNS = /* @__PURE__ */ PUBLIC_COLUMNS.filter(({ optional }) => optional);
const ALWAYS_DRAWN = /* @__PURE__ */ setOf(({ drawn, optional }) => drawn && !optional);

/** Throws if an option is an array, and returns the set of optional columns that are named. */
function checkOptions(options: SpriteOptions): number {
  if (options === NO_OPTIONS) return 0;
  for (const name in options) {
    const value: unknown = options[name as keyof SpriteOptions];
    if (typeof value !== 'object' || !value || !('length' in value)) continue;
    if (name === 'color' && isOneColor(value as ArrayLike<Color>)) continue;
    // It would be stored as NaN, and the sprites would not show.
    throw new TypeError(`${name} takes one value; for arrays, use world.write`);
  }
  if (options.group !== undefined) checkGroups('group', options.group);
  let named = 0;
  for (let i = 0; i < OPTIONAL_COLUMNS.length; i++) {
    if (options[OPTIONAL_COLUMNS[i].name] !== undefined) named |= OPTIONAL_COLUMNS[i].bit;
  }
  return named;
}

function colorOf({ color, alpha }: SpriteOptions): number {
  const packed = color === undefined ? Initial.color : packColor(color);
  if (alpha === undefined) return packed;
  return ((packed & 0xffffff) | (toByte((alpha * (packed >>> 24)) / 255) << 24)) >>> 0;
}

export function frameOf({ frame, shape }: SpriteOptions, table: FrameTable): number {
  if (typeof frame === 'object') return table.add(frame);
  if (frame !== undefined) return checkCount('frame', frame, MAX_FRAME);
  return shape === undefined ? Initial.frame : checkChoice('shape', shape, SHAPES);
}

/** @internal The options of a spawn, checked and converted. It is reused, so as to allocate nothing. */
export class Newcomers {
  options = NO_OPTIONS;
  /** The set of optional columns that they name. */
  optional = 0;
  color = Initial.color;
  frame = Initial.frame;
  /** Cued with their animation, if they have one. */
  player: Player | undefined;

  read(options: SpriteOptions, table: FrameTable): this {
    this.optional = checkOptions(options);
    this.color = colorOf(options);
    this.frame = frameOf(options, table);
    this.options = options;
    return this;
  }

  /** Makes them of slots `first` to `end`. */
  fill(columns: Columns, first: number, end: number): void {
    fillSprites(columns, first, end, this);
    this.player?.start(first, end);
  }
}

/** Writes every column of slots `first` to `end`. */
function fillSprites(
  columns: Columns,
  first: number,
  end: number,
  { options, color, frame }: Newcomers,
): void {
  const { vx, vy, spin } = options;
  const image = options.animation?.frames[0] ?? options.frame;
  // The columns that every world has are named, since a loop over the table makes a single
  // spawn three times slower.
  columns.x[first] = options.x ?? Initial.x;
  columns.y[first] = options.y ?? Initial.y;
  columns.vx[first] = vx ?? Initial.vx;
  columns.vy[first] = vy ?? Initial.vy;
  columns.rotation[first] = options.rotation ?? Initial.rotation;
  columns.spin[first] = spin ?? Initial.spin;
  columns.size[first] = options.size ?? (typeof image === 'object' ? image.size : Initial.size);
  columns.color[first] = color;
  columns.frame[first] = frame;
  columns.flags[first] = options.flags ?? Initial.flags;
  let written = ALWAYS_DRAWN | (vx || vy ? VELOCITY : 0) | (spin ? Bit.spin : 0);

  const { arrays, present, presentOptional } = columns;
  for (let i = 0; i < presentOptional.length; i++) {
    const { name, index, bit, initial, internal } = presentOptional[i];
    if (initial === undefined) continue;
    const given = internal ? undefined : (options[name as PublicColumnName] as number | undefined);
    arrays[index][first] = given ?? initial;
    if (!internal) written |= bit;
  }
  if (end > first + 1) {
    // Zeros need no writing where nothing else ever was, and memory that is not touched is not taken.
    const blank = KINETIC & ~(columns.used | written);
    for (const { index, bit, initial } of present) {
      if (initial !== undefined && !(bit & blank))
        arrays[index].fill(arrays[index][first], first, end);
    }
  }
  columns.touch(written, first, end);
}

/** The length of the list that `spawnInto` fills. */
export function checkIndices(out: Uint32Array): number {
  if (!ArrayBuffer.isView(out) || out.BYTES_PER_ELEMENT < Uint32Array.BYTES_PER_ELEMENT) {
    throw new TypeError('spawnInto needs a Uint32Array to write the indices into');
  }
  return checkCount('count', out.length, MAX_CAPACITY);
}

/** One past the last of some rising indices that follows on from the one at `start`. */
export function endOfRun(indices: Uint32Array, start: number): number {
  let end = start + 1;
  while (end < indices.length && indices[end] === indices[end - 1] + 1) end++;
  return end;
}
