import type { Behavior } from './behavior.js';

/** Sends sprites sideways towards the centre, by `rate` of their distance from it a second. */
export function converge(rate: number): Behavior {
  return {
    initialize({ count, x, vx }) {
      for (let i = 0; i < count; i++) vx[i] -= x[i] * rate;
    },
  };
}
