import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

export interface ShellOptions {
  /** What the shell decides; the rest stays as the options made it. */
  sets: { speed: boolean; direction: boolean; rotation: boolean; size: boolean };
  /** Whether the first of each group is left alone, to be a rocket. */
  skipsFirst: boolean;
}

// Steps whose multiples spread evenly and never repeat.
const GOLDEN_ANGLE = 2.399963;
const DEPTH_STEP = 0.7548777;
/** From one group's place in the palette to the next one's. */
export const TONE_STEP = 0.381966;

/** Each group bursts as a firework does: two spheres, one within the other, seen from the side. */
export function shell({ sets, skipsFirst }: ShellOptions): Behavior {
  return {
    initialize(drafts) {
      const { count, group, member, heading, speed, vx, vy, tone, rotation, size } = drafts;
      for (let i = 0; i < count; i++) {
        if (skipsFirst && member[i] === 0) continue;
        const spark = member[i] + group[i];
        const isInner = spark % 3 === 0;
        const depth = (spark * DEPTH_STEP) % 1;
        const sphere = isInner ? 0.5 : 1;
        const seenSpeed = sets.speed ? speed[i] * Math.sqrt(1 - depth * depth) * sphere : speed[i];
        const power = sets.speed ? 0.7 + drafts.groupRandom(group[i], Stream.C) * 0.45 : 1;
        const angle = sets.direction ? spark * GOLDEN_ANGLE : heading[i];
        const contrast = isInner ? 0.17 + drafts.groupRandom(group[i], Stream.D) * 0.3 : 0;
        vx[i] = seenSpeed * power * Math.cos(angle);
        vy[i] = seenSpeed * power * Math.sin(angle);
        tone[i] = (group[i] * TONE_STEP + contrast) % 1;
        if (sets.rotation) rotation[i] = angle;
        if (sets.size) size[i] *= (0.25 + (0.75 * seenSpeed) / speed[i]) * power;
      }
    },
  };
}
