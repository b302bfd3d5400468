import type { Span } from '../ranges.js';
import { VARIANTS } from './over-life-params.js';

/** Has no factor in common with `VARIANTS`, so it visits them all, out of order. */
const SHUFFLE = 7;

/** One of `VARIANTS` values that are spread evenly over a range. */
export function variantOf({ least, width }: Span, variant: number): number {
  return least + width * (((variant * SHUFFLE) % VARIANTS) / (VARIANTS - 1));
}
