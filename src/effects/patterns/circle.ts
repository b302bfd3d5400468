import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import { slowTurn, type PatternDefinition } from './pattern.js';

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
    motion: slowTurn(effect),
    place(drafts) {
      const { count, place, x, y, heading, tone } = drafts;
      const depth = drafts.random(Stream.A);
      const damping = drafts.random(Stream.B);
      const moreDamping = drafts.random(Stream.C);
      const straying = drafts.random(Stream.D);
      const tint = drafts.random(Stream.color);
      for (let i = 0; i < count; i++) {
        const turn = place[i] / places;
        const twist = turn * TWISTS + (place[i] % strands) / strands;
        const braid = braidDepth * (Math.sin(TAU * twist) - 1);
        const haze = blur * Math.log(depth[i] + 1e-4) * damping[i] * moreDamping[i];
        heading[i] = turn * TAU;
        x[i] = radius * (1 + braid + haze * (straying[i] < 0.8 ? 1 : 5));
        tone[i] = Math.abs(turn * 2 - 1) + (tint[i] - 0.5) * 0.1;
      }
      drafts.fromPolar(heading, x, y);
    },
  };
};
