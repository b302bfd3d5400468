import { Stream } from '../drafts.js';
import type { Behavior } from './behavior.js';

const LENGTH = 110;
const SPEED = 520;
const LIFETIME = 0.9;
/** This many among all the stars alive, which makes one every few seconds. */
const IN_EACH_SKY = 0.8;
/** Keeps them rare in a sky of few stars. */
const GREATEST_SHARE = 0.06;

/** Now and then a particle is a streak that shoots down to the left. `frame` is its image. */
export function shootingStars(frame: number): Behavior {
  return {
    initialize(drafts, region) {
      const chance = drafts.random(Stream.D);
      const slope = drafts.random(Stream.E);
      for (let i = 0; i < drafts.count; i++) {
        if (chance[i] > GREATEST_SHARE || chance[i] * region.count > IN_EACH_SKY) continue;
        const heading = 2.5 + slope[i] * 0.4;
        drafts.frame[i] = frame;
        drafts.size[i] = LENGTH;
        drafts.lifetime[i] = LIFETIME;
        drafts.rotation[i] = heading;
        drafts.vx[i] = SPEED * Math.cos(heading);
        drafts.vy[i] = SPEED * Math.sin(heading);
      }
    },
  };
}
