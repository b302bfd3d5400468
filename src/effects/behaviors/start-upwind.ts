import type { Behavior } from './behavior.js';

/** Widens a line of births against the wind, which would otherwise leave a corner bare. */
export function startUpwind(): Behavior {
  return {
    initialize({ count, x, vx, lifetime }, { worldWidth }) {
      for (let i = 0; i < count; i++) {
        const drift = vx[i] * lifetime[i];
        x[i] = x[i] * (1 + Math.abs(drift) / worldWidth) - drift / 2;
      }
    },
  };
}
