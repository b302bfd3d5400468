import type { ColumnArrays } from './column-table.js';

type Scales = Pick<ColumnArrays, 'scaleX' | 'scaleY'>;

/** A sprite's value in `scaleX` or `scaleY`, either of which is empty until it is used. */
export function scaleIn(column: Float32Array, slot: number): number {
  return column.length ? column[slot] : 1;
}

/** The most that a sprite is stretched, either way. */
export function stretchOf({ scaleX, scaleY }: Scales, slot: number): number {
  return Math.max(Math.abs(scaleIn(scaleX, slot)), Math.abs(scaleIn(scaleY, slot)));
}

/** Whether either scale is in use. */
export function isScaled({ scaleX, scaleY }: Scales): boolean {
  return scaleX.length > 0 || scaleY.length > 0;
}

/**
 * By how much its scales move a sprite's edge from its centre, along the axis of `column`. It
 * bounces by that side, but leaves by its longer one, so that it is wholly out however it is turned.
 */
export function edgeScale(
  scales: Scales,
  column: Float32Array,
  slot: number,
  bounces: boolean,
): number {
  return bounces ? Math.abs(scaleIn(column, slot)) : stretchOf(scales, slot);
}
