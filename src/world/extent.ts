import type { Rect } from '../math/rect.js';
import type { Columns } from './columns.js';
import { NO_VALUE, VISIBLE } from './flags.js';
import { isScaled, stretchOf } from './scale.js';

export interface Extent {
  /** The box round the centres. */
  centers: Rect;
  /** Half the longest side. */
  radius: number;
}

/** The extent of the sprites that are drawn; nothing if none is. */
export function extentOf(columns: Columns): Extent | undefined {
  const { x, y, size, color, flags, length } = columns;
  const scaled = isScaled(columns);
  let longest = 0;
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
    const side = scaled ? size[i] * stretchOf(columns, i) : size[i];
    if (side > longest && side < Infinity) longest = side;
  }
  if (left > right) return undefined;
  const centers = { x: left, y: top, width: right - left, height: bottom - top };
  return { centers, radius: longest / 2 };
}
