import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

export interface EmbersOptions {
  /** A number from `world.addFrame`. */
  frame: number;
  /** The size of the fire, in pixels. */
  scale: number;
  /** Whether embers are opaque, whatever the alpha of the flames. */
  opaque: boolean;
}

const SHARE = 0.04;

/** A few particles are small streaks that leap out of the rest. */
export function embers({ frame, scale, opaque }: EmbersOptions): Behavior {
  return {
    initialize(drafts) {
      const { count, vx, vy } = drafts;
      const chance = drafts.random(Stream.D);
      const side = drafts.random(Stream.E);
      for (let i = 0; i < count; i++) {
        if (chance[i] > SHARE) continue;
        drafts.frame[i] = frame;
        drafts.size[i] = scale * 0.035;
        if (opaque) drafts.alpha[i] = 1;
        vx[i] += scale * (side[i] - 0.5) * 0.45;
        vy[i] *= 2.5;
        // It points where it will be heading once the heat has lifted it.
        drafts.rotation[i] = Math.atan2(vy[i] - scale * 0.4, vx[i]);
      }
    },
  };
}
