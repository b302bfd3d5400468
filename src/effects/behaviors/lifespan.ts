import { RANDOM_STEPS, Stream } from '../drafts.js';
import type { Span } from '../ranges.js';
import type { Behavior } from './behavior.js';

/** The low bits of a random number have no visible effect on it, so they serve as another. */
const LOW_BITS = 0xfff;

/** Gives each particle a lifetime from a range of seconds. */
export function lifespan({ least, width }: Span): Behavior {
  return {
    initialize(drafts) {
      const { count, lifetime } = drafts;
      const random = drafts.random(Stream.spin);
      for (let i = 0; i < count; i++)
        lifetime[i] = least + (width * ((random[i] * RANDOM_STEPS) & LOW_BITS)) / LOW_BITS;
    },
  };
}
