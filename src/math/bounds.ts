import type { Matrix } from './matrix.js';
import type { Rect } from './rect.js';

/** Grows to hold the points and boxes that it is given. */
export class Bounds {
  #left = Infinity;
  #top = Infinity;
  #right = -Infinity;
  #bottom = -Infinity;

  clear(): void {
    this.#left = this.#top = Infinity;
    this.#right = this.#bottom = -Infinity;
  }

  addPoint(x: number, y: number): void {
    if (x < this.#left) this.#left = x;
    if (y < this.#top) this.#top = y;
    if (x > this.#right) this.#right = x;
    if (y > this.#bottom) this.#bottom = y;
  }

  /** Adds a transformed rectangle, unless it has no size at all. */
  addRect(rect: Rect, { a, b, c, d, tx, ty }: Matrix): void {
    if (!rect.width && !rect.height) return;
    for (let corner = 0; corner < 4; corner++) {
      const x = rect.x + rect.width * (corner & 1);
      const y = rect.y + rect.height * (corner >> 1);
      this.addPoint(a * x + c * y + tx, b * x + d * y + ty);
    }
  }

  /** All zeros if it holds nothing. */
  toRect(out: Rect = emptyRect()): Rect {
    if (!(this.#left <= this.#right && this.#top <= this.#bottom)) return clearRect(out);
    out.width = this.#right - (out.x = this.#left);
    out.height = this.#bottom - (out.y = this.#top);
    return out;
  }
}

export function emptyRect(): Rect {
  return { x: 0, y: 0, width: 0, height: 0 };
}

export function clearRect(out: Rect): Rect {
  out.x = out.y = out.width = out.height = 0;
  return out;
}

/** The left and top edges count as inside, so that neighbours never share a point. */
export function rectContains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}
