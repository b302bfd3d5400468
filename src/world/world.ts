import { checkChoice, checkRange } from '../support/checks.js';
import type { Point } from '../math/point.js';
import type { BlendMode } from './blend.js';
import type { Frame } from './texture.js';
import { AreaQuery } from './area-query.js';
import {
  COLOR,
  FLAGS,
  FRAME,
  ROTATION,
  SIZE,
  SPIN,
  VELOCITY,
  X,
  Y,
  type Columns,
} from './columns.js';
import { FrameTable } from './frame-table.js';
import { BOUNDS_MODES, motionKernel, moveRange, type BoundsMode } from './motion.js';
import { pick } from './pick.js';
import { Population } from './population.js';
import {
  colorOf,
  fillSprites,
  frameOf,
  refuseArrays,
  writeColumns,
  type ColumnValues,
  type SpriteOptions,
} from './spawn.js';

const NO_OPTIONS: SpriteOptions = {};

/**
 * Sprites as columns of numbers, drawn in slot order. A column that you have fetched is read
 * again on every frame, so writing to it needs no further call.
 */
export class World extends Population {
  /** The area that `bounds` acts on; a scene keeps it up to date. At 0 there are no edges. */
  width = 0;
  height = 0;
  /** Pixels a second, each second. */
  gravity: Point = { x: 0, y: 0 };
  /** How its sprites mix with what lies beneath, unless their emitter says otherwise. */
  blend: BlendMode = 'normal';
  /** @internal */
  readonly frameTable = new FrameTable();
  /** @internal The length of the step under way. */
  delta = 0;
  #drag = 0;
  #bounds: BoundsMode = 'bounce';
  readonly #areaQuery = new AreaQuery();

  /** Centres, in pixels. */
  get x(): Float32Array {
    return this.#expose(X).x;
  }

  get y(): Float32Array {
    return this.#expose(Y).y;
  }

  /** Pixels a second. */
  get vx(): Float32Array {
    return this.#expose(VELOCITY).vx;
  }

  get vy(): Float32Array {
    return this.#expose(VELOCITY).vy;
  }

  /** Radians, clockwise. */
  get rotation(): Float32Array {
    return this.#expose(ROTATION).rotation;
  }

  /** Radians a second. */
  get spin(): Float32Array {
    return this.#expose(SPIN).spin;
  }

  /** The side of a shape, or the longer side of an image. */
  get size(): Float32Array {
    return this.#expose(SIZE).size;
  }

  /** RGBA, four bytes a sprite, with straight alpha. */
  get color(): Uint8Array {
    return this.#expose(COLOR).colorBytes;
  }

  /** 0 to 4 for square, circle, triangle, star and glow, or a number from `addFrame`. */
  get frame(): Uint16Array {
    return this.#expose(FRAME).frame;
  }

  /** Bits of `Flags`. */
  get flags(): Uint8Array {
    return this.#expose(FLAGS).flags;
  }

  /** Speed falls by a factor of e each 1 / drag seconds. */
  get drag(): number {
    return this.#drag;
  }

  set drag(drag: number) {
    this.#drag = checkRange('drag', drag, 0);
  }

  /** What happens to a sprite that heads out of the world. */
  get bounds(): BoundsMode {
    return this.#bounds;
  }

  set bounds(bounds: BoundsMode) {
    checkChoice('bounds', bounds, BOUNDS_MODES);
    this.#bounds = bounds;
  }

  /** Which motion kernel serves this world now. */
  get kernel(): 'simd' | 'plain' {
    return motionKernel(this.columns) ? 'simd' : 'plain';
  }

  /** Adds a contiguous run of sprites and returns the index of the first. */
  spawn(count = 1, options: SpriteOptions = NO_OPTIONS): number {
    refuseArrays(options);
    const color = colorOf(options);
    const frame = frameOf(options, this.frameTable);
    const first = this.allocate(count);
    if (count) fillSprites(this.columns, first, first + count, options, color, frame);
    return first;
  }

  /** Copies values into a run of slots. Unlike fetching a column, it costs nothing in later frames. */
  write(first: number, count: number, values: ColumnValues): void {
    writeColumns(this.columns, first, count, values);
    this.onChange?.();
  }

  /** The number that stands for an image in the `frame` column. */
  addFrame(frame: Frame): number {
    return this.frameTable.add(frame);
  }

  /** Moves every active sprite on by `dt` seconds. A scene does this each frame. */
  step(dt: number): void {
    this.delta = dt;
    this.columns.refresh();
    if (!dt) return;
    let from = 0;
    for (let i = 0; i < this.blocks.length; i++) {
      const { first, count, motion } = this.blocks[i];
      if (!motion) continue;
      moveRange(this, this, from, first);
      moveRange(this, motion, first, (from = first + count));
    }
    moveRange(this, this, from, this.length);
  }

  /** The topmost sprite at a point in the world, else the nearest within `tolerance`, else -1. */
  pick(x: number, y: number, tolerance = 0): number {
    return pick(this, x, y, tolerance);
  }

  /** The indices of the sprites whose centres lie in a circle. Pass `out` to reuse an array. */
  queryRadius(x: number, y: number, radius: number, out: number[] = []): number[] {
    const query = this.#areaQuery;
    query.x = x;
    query.y = y;
    query.reachX = query.reachY = radius;
    return query.find(this.columns, true, out);
  }

  /** The indices of the sprites whose centres lie in a rectangle, given by its top-left corner. */
  queryRect(x: number, y: number, width: number, height: number, out: number[] = []): number[] {
    const query = this.#areaQuery;
    query.x = x + width / 2;
    query.y = y + height / 2;
    query.reachX = Math.abs(width) / 2;
    query.reachY = Math.abs(height) / 2;
    return query.find(this.columns, false, out);
  }

  #expose(column: number): Columns {
    const { columns } = this;
    if (!(columns.exposed & column)) this.onChange?.();
    columns.exposed |= column;
    columns.used |= column;
    return columns;
  }
}
