import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import { slowTurn, strayingOf, type PatternDefinition } from './pattern.js';

const SPRITES_PER_STRAND = 350;
const MOST_STRANDS = 9;
const TWISTS = 7;

/** A ring, braided once it has sprites enough, with a haze on its inside. */
export const circle: PatternDefinition = ({ count: places, radius }, effect) => {
  const strands = Math.min(Math.ceil(places / SPRITES_PER_STRAND), MOST_STRANDS);
  const braidDepth = strands > 1 ? 0.06 : 0;
  const blur = Math.min(places / 6e6, 0.04);
  return {
    area: radius * radius,
    scalesWithRadius: true,
    motion: slowTurn(effect),
    place(drafts) {
      const { count, place, x, y, heading, tone } = drafts;
      const tint = drafts.random(Stream.color);
      const twist = drafts.spare[1];
      const braid = drafts.spare[2];
      for (let i = 0; i < count; i++) {
        const turn = place[i] / places;
        heading[i] = turn * TAU;
        twist[i] = (turn * TWISTS + (place[i] % strands) / strands) * TAU;
        x[i] = braidDepth;
        tone[i] = Math.abs(turn * 2 - 1) + (tint[i] - 0.5) * 0.1;
      }
      if (!drafts.needsPlaces) return;

      drafts.fromPolar(twist, x, braid);
      const depth = strayingOf(drafts, Stream.A);
      const damping = drafts.random(Stream.B);
      const moreDamping = drafts.random(Stream.C);
      const straying = drafts.random(Stream.D);
      for (let i = 0; i < count; i++) {
        const haze = blur * depth[i] * damping[i] * moreDamping[i] * (straying[i] < 0.8 ? 1 : 5);
        x[i] = radius * (1 + braid[i] - braidDepth + haze);
      }
      drafts.fromPolar(heading, x, y);
    },
  };
};
