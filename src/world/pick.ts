import type { Columns } from './columns.js';
import { VISIBLE } from './flags.js';
import type { FrameTable } from './frame-table.js';
import { FIRST_IMAGE, shapeDistance } from './shapes.js';

/** The last-drawn sprite that holds a point, else the nearest within `tolerance`, else -1. */
export function pick(
  columns: Columns,
  table: FrameTable,
  pointX: number,
  pointY: number,
  tolerance: number,
): number {
  const { x, y, size, rotation, frame, flags, length } = columns;
  const { frames, reach } = table;
  let nearest = -1;
  for (let i = length - 1; i >= 0; i--) {
    const dx = pointX - x[i];
    const dy = pointY - y[i];
    const limit = size[i] * reach + tolerance;
    if (!(dx * dx + dy * dy <= limit * limit && size[i] > 0 && flags[i] & VISIBLE)) continue;
    const cos = Math.cos(rotation[i]) / size[i];
    const sin = Math.sin(rotation[i]) / size[i];
    const u = dx * cos + dy * sin;
    const v = dy * cos - dx * sin;
    const image = frames[frame[i] - FIRST_IMAGE];
    let distance = Infinity;
    if (frame[i] < FIRST_IMAGE) distance = shapeDistance(frame[i], u * 2, v * 2) / 2;
    else if (image) {
      const { left, top, right, bottom, size: side } = image;
      distance = Math.max(left / side - u, u - right / side, top / side - v, v - bottom / side);
    }
    if (distance <= 0) return i;
    if (distance * size[i] >= tolerance) continue;
    tolerance = distance * size[i];
    nearest = i;
  }
  return nearest;
}
