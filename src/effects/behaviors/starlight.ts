import { Stream } from '../drafts.js';
import { cube } from '../patterns/pattern.js';
import type { Behavior } from './behavior.js';

/** Many times quicker than `** 24`. */
function toThe24th(value: number): number {
  const square = value * value;
  const fourth = square * square;
  return cube(fourth * fourth);
}

/** Nearly all sprites are small, a very few are large, and the larger are brighter. */
export function starlight(sets: { size: boolean; alpha: boolean }): Behavior {
  return {
    initialize(drafts) {
      const { count, size, alpha } = drafts;
      const magnitude = drafts.random(Stream.size);
      for (let i = 0; i < count; i++) {
        if (sets.size) size[i] = 1.7 + 5 * toThe24th(magnitude[i]);
        if (sets.alpha) alpha[i] = 0.4 + 0.6 * magnitude[i];
      }
    },
  };
}
