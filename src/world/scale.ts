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
