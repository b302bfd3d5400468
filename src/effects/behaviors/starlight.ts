import { Stream, type Drafts } from '../drafts.js';
import type { Span } from '../ranges.js';
import type { Behavior } from './behavior.js';

const SIZES: Span = { least: 1.7, width: 5 };
const ALPHAS: Span = { least: 0.4, width: 0.6 };
/** A cube, squared this many times, is the 24th power. */
const SQUARINGS = 3;

/** Nearly all sprites are small, a very few are large, and the larger are brighter. */
export function starlight(sets: { size: boolean; alpha: boolean }): Behavior {
  return {
    initialize(drafts: Drafts) {
      const { size, alpha } = drafts;
      const magnitude = drafts.random(Stream.size);
      if (sets.alpha) drafts.rescale(alpha, magnitude, ALPHAS);
      if (!sets.size) return;
      size.set(magnitude);
      drafts.multiply(size, magnitude);
      drafts.multiply(size, magnitude);
      for (let i = 0; i < SQUARINGS; i++) drafts.multiply(size, size);
      drafts.rescale(size, size, SIZES);
    },
  };
}
