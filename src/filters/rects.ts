import type { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';

/** Keeps rounding errors from adding a row of pixels. */
export const ROUNDING_SLACK = 1e-6;

export function copyRect({ x, y, width, height }: Rect, out: Rect): void {
  out.x = x;
  out.y = y;
  out.width = width;
  out.height = height;
}

export function hasArea({ width, height }: Rect): boolean {
  return width > 0 && height > 0;
}

/** Grows a rectangle in place, on every side; or shrinks it, to nothing at the least. */
export function padRect(rect: Rect, padding: number): void {
  const across = Math.max(padding, -rect.width / 2);
  const down = Math.max(padding, -rect.height / 2);
  rect.x -= across;
  rect.y -= down;
  rect.width += across * 2;
  rect.height += down * 2;
}

/** Writes the least box round a transformed rectangle; `out` may be `rect`. */
export function mapRect({ a, b, c, d, tx, ty }: Matrix, rect: Rect, out: Rect): Rect {
  const { x, y, width, height } = rect;
  out.x = a * x + c * y + tx + Math.min(a * width, 0) + Math.min(c * height, 0);
  out.y = b * x + d * y + ty + Math.min(b * width, 0) + Math.min(d * height, 0);
  out.width = Math.abs(a * width) + Math.abs(c * height);
  out.height = Math.abs(b * width) + Math.abs(d * height);
  return out;
}
