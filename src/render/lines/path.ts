import type { Matrix } from '../../math/matrix.js';
import type { PointReader } from '../../world/points.js';

/** Pixels. A point this near the one before it adds nothing. */
const LEAST_STEP = 0.1;
/** `smooth` passes over this many points in a row at most. */
const LONGEST_SKIP = 32;
/** Pixels. Points that stray less than this from a leg can always go. */
const UNSEEN = 0.05;

/** An unbroken run of a line's points, in pixels. */
export class Path {
  pixels = new Float64Array(0);
  count = 0;
  /** For `smooth`, in pixels: the line's width, and how far a point may stray from a leg that replaces it. */
  width = 0;
  slack = 0;
  /** How far the points strayed in the last call of `#measureStray`. */
  #stray = 0;

  /** Reads from point `first` up to the next that is missing, and returns that one's number. */
  read(points: PointReader, first: number, { a, b, c, d, tx, ty }: Matrix): number {
    const { xs, ys, stride, count } = points;
    if (this.pixels.length < 2 * count) this.pixels = new Float64Array(4 * count);
    const { pixels } = this;
    let end = 0;
    let n = first;
    for (; n < count && !points.isHidden(n); n++) {
      const x = xs[n * stride] ?? NaN;
      const y = ys[n * stride + stride - 1] ?? NaN;
      pixels[end] = a * x + c * y + tx;
      pixels[end + 1] = b * x + d * y + ty;
      if (!(Math.abs(pixels[end] + pixels[end + 1]) < Infinity)) break;
      if (!end || !this.#coincide(end, end - 2)) end += 2;
    }
    this.count = end / 2;
    return n;
  }

  /** Drops last points that repeat the first. */
  close(): void {
    while (this.count > 1 && this.#coincide(0, 2 * this.count - 2)) this.count--;
  }

  /** Drops the jitter of a hand or a grid of pixels, at whose tiny legs a wide line would cover itself. */
  smooth(): void {
    const { pixels } = this;
    const last = 2 * this.count - 2;
    let kept = 0;
    for (let from = 0; from < last;) {
      const to = this.#nextKept(kept, from, last);
      kept += 2;
      pixels[kept] = pixels[to];
      pixels[kept + 1] = pixels[to + 1];
      from = to;
    }
    this.count = kept / 2 + 1;
  }

  #coincide(first: number, second: number): boolean {
    const { pixels } = this;
    const across = Math.abs(pixels[first] - pixels[second]);
    return across + Math.abs(pixels[first + 1] - pixels[second + 1]) < LEAST_STEP;
  }

  /** Where the leg ends that starts at `from`, a point which has been kept at `kept`. */
  #nextKept(kept: number, from: number, last: number): number {
    let best = from + 2;
    for (let to = best + 2; to <= last && to - from <= 2 * LONGEST_SKIP; to += 2) {
      if (!this.#measureStray(from, to)) break;
      const isCramped =
        this.#isCramped(from, best, kept - 2, kept) || this.#isCramped(from, best, best, best + 2);
      if (this.#stray < (isCramped ? this.slack : UNSEEN)) best = to;
      else if (!isCramped) break;
    }
    return best;
  }

  /** Whether a leg is too short, at the line's width, for its turn to or from another. */
  #isCramped(from: number, to: number, otherFrom: number, otherTo: number): boolean {
    if (otherFrom < 0) return false;
    const { pixels } = this;
    const dx = pixels[to] - pixels[from];
    const dy = pixels[to + 1] - pixels[from + 1];
    const x = pixels[otherTo] - pixels[otherFrom];
    const y = pixels[otherTo + 1] - pixels[otherFrom + 1];
    return Math.abs(x * dy - y * dx) * this.width > (dx * dx + dy * dy) * Math.sqrt(x * x + y * y);
  }

  /** Finds how far the points between two lie from a straight leg. False if that is longer than the width. */
  #measureStray(from: number, to: number): boolean {
    const { pixels } = this;
    const dx = pixels[to] - pixels[from];
    const dy = pixels[to + 1] - pixels[from + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length > this.width) return false;
    let stray = length < LEAST_STEP ? Infinity : 0;
    for (let at = from + 2; at < to; at += 2) {
      const x = pixels[at] - pixels[from];
      const y = pixels[at + 1] - pixels[from + 1];
      const along = (x * dx + y * dy) / length;
      stray = Math.max(stray, Math.abs(x * dy - y * dx) / length, -along, along - length);
    }
    this.#stray = stray;
    return true;
  }
}
