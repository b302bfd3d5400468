import type { Behavior } from './behavior.js';
import { TONE_STEP } from './shell.js';

export interface RocketOptions {
  /** Seconds from one group to the next. */
  flight: number;
  /** What it climbs against. */
  gravity: number;
  drag: number;
}

/** The first of each group climbs from the bottom edge to its place, in the next shell's colour. */
export function rocket({ flight, gravity, drag }: RocketOptions): Behavior {
  /** How far each pixel a second of its first speed carries it, and how far it falls meanwhile. */
  const carry = -Math.expm1(-drag * flight) / drag;
  const fall = (gravity * (flight - carry)) / drag;
  return {
    initialize(drafts, { worldHeight, centerY }) {
      const { count, group, member, y } = drafts;
      for (let i = 0; i < count; i++) {
        if (member[i] !== 0) continue;
        const climb = worldHeight - centerY - y[i];
        y[i] += climb;
        drafts.vx[i] = 0;
        drafts.vy[i] = -(climb + fall) / carry;
        drafts.rotation[i] = -Math.PI / 2;
        drafts.lifetime[i] = flight;
        drafts.tone[i] = ((group[i] + 1) * TONE_STEP) % 1;
      }
    },
  };
}
