import type { Rect } from '../math/rect.js';
import type { Columns } from './columns.js';
import { NO_VALUE, VISIBLE } from './flags.js';

/** The box round the centres of the sprites that are drawn; nothing if none is. */
export function extentOf({ x, y, size, color, flags, length }: Columns): Rect | undefined {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < length; i++) {
    const isDrawn = flags[i] & VISIBLE && size[i] > 0 && color[i] !== NO_VALUE;
    if (!isDrawn || !Number.isFinite(x[i] + y[i] + size[i])) continue;
    if (x[i] < left) left = x[i];
    if (x[i] > right) right = x[i];
    if (y[i] < top) top = y[i];
    if (y[i] > bottom) bottom = y[i];
  }
  return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}
