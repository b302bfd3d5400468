// The sprite kernel knows no scale, so scaled sprites go through the batcher.
import type { Columns } from '../../world/columns.js';
import { VISIBLE } from '../../world/flags.js';
import { scaleIn } from '../../world/scale.js';

/** Fewer unscaled sprites than this, between scaled ones, are not worth a call of the kernel. */
const SHORTEST_PLAIN_STRETCH = 256;

export function isScaled({ scaleX, scaleY, flags }: Columns, slot: number): boolean {
  const unscaled = scaleIn(scaleX, slot) === 1 && scaleIn(scaleY, slot) === 1;
  return !unscaled && (flags[slot] & VISIBLE) !== 0;
}

/** Where the sprites that are drawn the same way as the one at `from` end. */
export function endOfStretch(columns: Columns, from: number, to: number): number {
  if (!columns.scaleX.length && !columns.scaleY.length) return to;
  let end = from + 1;
  if (isScaled(columns, from)) {
    for (let i = end; i < to && i < end + SHORTEST_PLAIN_STRETCH; i++) {
      if (isScaled(columns, i)) end = i + 1;
    }
  } else {
    while (end < to && !isScaled(columns, end)) end++;
  }
  return end;
}
