import type { Point } from '../math/point.js';
import type { Columns } from './columns.js';
import type { NumbersWithGaps } from './data-values.js';
import { VISIBLE } from './flags.js';

/** @internal The key of a world's method that gives its columns, without their being held. */
export const PLACES = /* @__PURE__ */ Symbol('places');

/** Numbers `x, y, x, y, …`; or a list of points or of `[x, y]`; or a column of each; or a world. */
export type Points =
  | ArrayLike<number>
  | ArrayLike<Readonly<Point>>
  | ArrayLike<ArrayLike<number>>
  | { readonly x: NumbersWithGaps; readonly y: NumbersWithGaps };

/** Reads points in any of their forms: point `n` is `xs[n * stride]`, `ys[n * stride + stride - 1]`. */
export class PointReader {
  xs: NumbersWithGaps = [];
  ys: NumbersWithGaps = [];
  stride = 1;
  count = 0;
  /** A world's, whose sprites are missing points unless they are visible. */
  #flags: Uint8Array | undefined;
  #copy = new Float64Array(0);

  open(points: Points): this {
    if (typeof points !== 'object' || !points || !('x' in points || 'length' in points))
      throw new TypeError(
        `Expected points, which must be an array of numbers x, y, x, y or of { x, y }, or two columns; not ${points}`,
      );
    if ('x' in points) {
      const sprites = (points as { [PLACES]?(): Columns })[PLACES]?.();
      const { x, y } = sprites ?? points;
      this.xs = x;
      this.ys = y;
      this.#flags = sprites?.flags;
      this.stride = 1;
      this.count = sprites?.length ?? x?.length;
      if (this.count >= 0 && x.length === y?.length) return this;
      throw new RangeError('The columns x and y of the points must be arrays of one length');
    }
    const isList = typeof points[0] === 'object';
    if (!isList && points.length % 2)
      throw new RangeError(`points has ${points.length} numbers; it needs pairs`);
    this.xs = this.ys = isList ? this.#flatten(points) : (points as ArrayLike<number>);
    this.#flags = undefined;
    this.stride = 2;
    this.count = isList ? points.length : points.length / 2;
    return this;
  }

  /** The bound for the number of a point. A world's last sprites may have gone since it was taken. */
  get room(): number {
    return this.#flags?.length ?? this.count;
  }

  isHidden(n: number): boolean {
    return this.#flags !== undefined && !(this.#flags[n] & VISIBLE);
  }

  /** Lets go of the user's arrays. */
  close(): void {
    this.#flags = undefined;
    this.xs = this.ys = this.#copy;
  }

  #flatten(points: ArrayLike<unknown>): Float64Array {
    if (this.#copy.length < 2 * points.length) this.#copy = new Float64Array(4 * points.length);
    for (let n = 0; n < points.length; n++) {
      const point = points[n] as Partial<Point & [number, number]> | undefined;
      this.#copy[2 * n] = point?.x ?? point?.[0] ?? NaN;
      this.#copy[2 * n + 1] = point?.y ?? point?.[1] ?? NaN;
    }
    return this.#copy;
  }
}
