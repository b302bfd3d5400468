import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

/** Nearly all sprites are small, a very few are large, and the larger are brighter. */
export function starlight(sets: { size: boolean; alpha: boolean }): Behavior {
  return {
    initialize(drafts) {
      const { count, size, alpha } = drafts;
      const magnitude = drafts.random(Stream.size);
      for (let i = 0; i < count; i++) {
        if (sets.size) size[i] = 1.7 + 5 * magnitude[i] ** 24;
        if (sets.alpha) alpha[i] = 0.4 + 0.6 * magnitude[i];
      }
    },
  };
}
