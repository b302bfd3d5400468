import { PointReader, type Points } from '../points.js';
import type { Area } from './area.js';

const MAX_CORNERS = 100_000;
/** Bands are so high that an edge crosses about this many. */
const BANDS_PER_EDGE = 4;

/** An outline with its edges sorted into level bands, so that a point is tried against only a few. */
export class Lasso {
  readonly #x: number[] = [];
  readonly #y: number[] = [];
  readonly #top: number;
  /** Bands to a unit of height. */
  readonly #scale: number;
  /** For each band the edges that reach into it. Edge `n` runs from corner `n` to the next. */
  readonly #bands: number[][] = [];

  /** Reads an outline, and makes `box` the box round it. */
  constructor(outline: Points, box: Area) {
    this.#read(outline);
    const x = this.#x;
    const y = this.#y;
    const edges = x.length - 1;
    box.setRect(x[0], y[0], 0, 0);
    let climb = 0;
    for (let n = 0; n < edges; n++) {
      box.left = Math.min(box.left, x[n]);
      box.right = Math.max(box.right, x[n]);
      box.top = Math.min(box.top, y[n]);
      box.bottom = Math.max(box.bottom, y[n]);
      climb += Math.abs(y[n + 1] - y[n]);
    }
    this.#top = box.top;
    const scale = (BANDS_PER_EDGE * edges) / climb;
    this.#scale = Number.isFinite(scale) ? scale : 0;
    for (let band = 0; band <= this.#bandAt(box.bottom); band++) this.#bands.push([]);
    for (let n = 0; n < edges; n++) {
      const last = this.#bandAt(Math.max(y[n], y[n + 1]));
      for (let band = this.#bandAt(Math.min(y[n], y[n + 1])); band <= last; band++) {
        this.#bands[band].push(n);
      }
    }
  }

  /** Whether it holds a sprite that lies in its box, by the even-odd rule. The outline is inside. */
  holds(xs: Float32Array, ys: Float32Array, i: number): boolean {
    const x = this.#x;
    const y = this.#y;
    const pointX = xs[i];
    const pointY = ys[i];
    const edges = this.#bands[this.#bandAt(pointY)];
    let isInside = false;
    for (let at = 0; at < edges.length; at++) {
      const n = edges[at];
      const fromX = x[n] - pointX;
      const fromY = y[n] - pointY;
      const toX = x[n + 1] - pointX;
      const toY = y[n + 1] - pointY;
      const turn = fromX * toY - toX * fromY;
      if (turn === 0 && fromX * toX + fromY * toY <= 0) return true;
      const crossesLevel = fromY > 0 !== toY > 0;
      const passesOnRight = turn > 0 === toY > 0;
      if (crossesLevel && passesOnRight) isInside = !isInside;
    }
    return isInside;
  }

  #bandAt(y: number): number {
    return ((y - this.#top) * this.#scale) | 0;
  }

  /** Takes the corners, and the first once more at the end. */
  #read(outline: Points): void {
    const { xs, ys, stride, count: corners } = new PointReader().open(outline);
    if (corners > MAX_CORNERS) {
      throw new RangeError(`A polygon has at most ${MAX_CORNERS} points, not ${corners}`);
    }
    for (let n = 0; n < corners; n++) {
      const x = xs[n * stride] ?? NaN;
      const y = ys[n * stride + stride - 1] ?? NaN;
      if (!Number.isFinite(x) || !Number.isFinite(y)) {
        throw new RangeError(`Point ${n} must be finite, not ${x}, ${y}`);
      }
      this.#x.push(x);
      this.#y.push(y);
    }
    // A lasso that has only begun holds nothing, as a box of NaN does.
    if (corners < 3) this.#x.fill(NaN);
    this.#x.push(this.#x[0] ?? NaN);
    this.#y.push(this.#y[0] ?? NaN);
  }
}
