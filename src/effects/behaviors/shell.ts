import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import type { EmitterOptions } from '../options.js';
import { spanOf, type Span } from '../ranges.js';
import type { Behavior } from './behavior.js';

// Steps whose multiples spread evenly and never repeat.
const GOLDEN_ANGLE = 2.399963;
const DEPTH_STEP = 0.7548777;
/** From one burst's place in the palette to the next one's. */
const TONE_STEP = 0.381966;
/** One particle in so many is of the inner sphere, which has this share of the outer's radius. */
const INNER_EVERY = 3;
const INNER_RADIUS = 0.5;
/** Each burst has its own multiple of the speed and size, and its own step between its two colours. */
const POWER: Span = { least: 0.7, width: 0.45 };
const CONTRAST: Span = { least: 0.17, width: 0.3 };
/** The share of its size that is left to a particle that flies straight at the viewer. */
const HEAD_ON_SIZE = 0.25;

/** Whether a burst's particle of this number belongs to the inner sphere. */
export function isInner(member: number): boolean {
  return member % INNER_EVERY === 0;
}

/**
 * Each burst opens as a firework does: two spheres, one within the other, seen from the side. A
 * stated direction or rotation stays as it is, and so does a size or a speed that is one number.
 */
export function shell(options: EmitterOptions): Behavior {
  const setsSpeed = spanOf(options.speed ?? 0).width > 0;
  const setsSize = spanOf(options.size ?? 0).width > 0;
  return {
    initialize(drafts) {
      const { count, burst, member, heading, speed, vx, vy, tone, rotation, size } = drafts;
      for (let i = 0; i < count; i++) {
        const spark = member[i] + burst[i];
        const depth = (spark * DEPTH_STEP) % 1;
        const seen = Math.sqrt(1 - depth * depth) * (isInner(member[i]) ? INNER_RADIUS : 1);
        const power = POWER.least + drafts.burstRandom(burst[i], Stream.C) * POWER.width;
        const contrast = CONTRAST.least + drafts.burstRandom(burst[i], Stream.D) * CONTRAST.width;
        const angle = options.direction === undefined ? (spark * GOLDEN_ANGLE) % TAU : heading[i];
        if (setsSpeed) speed[i] *= seen * power;
        if (setsSize) size[i] *= (HEAD_ON_SIZE + (1 - HEAD_ON_SIZE) * seen) * power;
        if (options.rotation === undefined) rotation[i] = angle;
        vx[i] = speed[i] * Math.cos(angle);
        vy[i] = speed[i] * Math.sin(angle);
        tone[i] = (burst[i] * TONE_STEP + (isInner(member[i]) ? contrast : 0)) % 1;
      }
    },
  };
}
