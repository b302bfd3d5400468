import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

export interface SparklesOptions {
  /** The share of the sprites that sparkle. */
  share: number;
  /** A number from `world.addFrame`. */
  frame: number;
  /** How many times larger they are. */
  scale: number;
}

/** Gives some sprites another image, and makes them larger. */
export function sparkles({ share, frame, scale }: SparklesOptions): Behavior {
  return {
    initialize(drafts) {
      const chance = drafts.random(Stream.D);
      for (let i = 0; i < drafts.count; i++) {
        if (chance[i] > share) continue;
        drafts.frame[i] = frame;
        drafts.size[i] *= scale;
      }
    },
  };
}
