import type { Columns } from './columns.js';
import { VISIBLE } from './flags.js';
import type { FrameTable } from './frame-table.js';
import { liesAbove, orderInEffect, type DrawOrder } from './order.js';
import { scaleIn, stretchOf } from './scale.js';
import { FIRST_IMAGE, shapeDistance, SQUARE } from './shapes.js';

/** How far a point lies outside a sprite, given from its centre; negative inside. */
function distanceTo(
  columns: Columns,
  { frames }: FrameTable,
  i: number,
  dx: number,
  dy: number,
): number {
  const { size, rotation, frame } = columns;
  const width = size[i] * scaleIn(columns.scaleX, i);
  const height = size[i] * scaleIn(columns.scaleY, i);
  const isDrawn = width * height !== 0 && Number.isFinite(width * height);
  if (!isDrawn) return Infinity;
  const cos = Math.cos(rotation[i]);
  const sin = Math.sin(rotation[i]);
  // In the sprite's own sides, so that a shape spans -0.5 to 0.5.
  const u = (dx * cos + dy * sin) / width;
  const v = (dy * cos - dx * sin) / height;
  if (frame[i] >= FIRST_IMAGE) {
    const image = frames[frame[i] - FIRST_IMAGE];
    if (!image) return Infinity;
    const { left, top, right, bottom, size: side } = image;
    return Math.max(
      Math.max(left / side - u, u - right / side) * Math.abs(width),
      Math.max(top / side - v, v - bottom / side) * Math.abs(height),
    );
  }
  const toBox = Math.max(
    (Math.abs(u) - 0.5) * Math.abs(width),
    (Math.abs(v) - 0.5) * Math.abs(height),
  );
  if (frame[i] === SQUARE) return toBox;
  // The length of a side in the point's direction. At the centre any will do.
  const side = Math.hypot(u, v) / Math.hypot(u / width, v / height) || 1;
  return Math.max(toBox, (shapeDistance(frame[i], u * 2, v * 2) / 2) * side);
}

/** The last-drawn sprite that holds a point, else the nearest within `tolerance`, else -1. */
export function pick(
  columns: Columns,
  table: FrameTable,
  pointX: number,
  pointY: number,
  tolerance: number,
  order: DrawOrder = 'slot',
): number {
  const { x, y, size, flags, length } = columns;
  const { reach } = table;
  const scaled = columns.scaleX.length > 0 || columns.scaleY.length > 0;
  let nearest = -1;
  let isHit = false;
  for (let i = length - 1; i >= 0; i--) {
    const dx = pointX - x[i];
    const dy = pointY - y[i];
    const limit = size[i] * reach * (scaled ? stretchOf(columns, i) : 1) + tolerance;
    if (!(dx * dx + dy * dy <= limit * limit && size[i] > 0 && flags[i] & VISIBLE)) continue;
    if (isHit && !liesAbove(columns, order, i, nearest)) continue;
    const distance = distanceTo(columns, table, i, dx, dy);
    if (distance <= 0 && orderInEffect(columns, order) === 'slot') return i;
    const isTie = distance === tolerance && nearest >= 0 && liesAbove(columns, order, i, nearest);
    if (!(distance <= 0 || distance < tolerance || isTie)) continue;
    isHit = distance <= 0;
    tolerance = Math.max(distance, 0);
    nearest = i;
  }
  return nearest;
}
