import type { Behavior } from './behavior.js';

/** Ends a particle's life once it has fallen `distance` pixels, if that comes sooner. */
export function fallThrough(distance: number): Behavior {
  return {
    initialize({ count, vy, lifetime }) {
      for (let i = 0; i < count; i++) {
        if (vy[i] > 0) lifetime[i] = Math.min(distance / vy[i], lifetime[i]);
      }
    },
  };
}
