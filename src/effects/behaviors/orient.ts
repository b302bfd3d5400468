import type { Behavior } from './behavior.js';

/** Turns each sprite the way that it sets out. */
export function orient(): Behavior {
  return {
    initialize({ rotation, heading }) {
      rotation.set(heading);
    },
  };
}
