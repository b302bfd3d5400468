import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import { strayingOf, type PatternDefinition } from './pattern.js';

const MOST_STRANDS = 36;

/** A ribbon of strands. They are laid out flat, and the motion bends them. */
export const wave: PatternDefinition = ({ count: places, width, height, radius }, effect) => {
  const strands = Math.min(Math.ceil(Math.sqrt(places) / 4), MOST_STRANDS);
  const strandLength = Math.ceil(places / strands);
  const blur = Math.min(places / 6e7, 0.01);
  return {
    area: width * height * 0.2,
    motion: {
      kind: 'wave',
      cyclesPerSecond: 0.14,
      // Two cycles a strand and a little more, so that each lags the last and the ribbon twists.
      cyclesPerSprite: (2 + 0.2 / strands) / strandLength,
      amplitude: effect.radius === undefined ? Math.min(height * 0.2, width * 0.14) : radius * 0.3,
    },
    place(drafts) {
      const { count, place, x, y, heading, tone, sizeScale } = drafts;
      const straying = strayingOf(drafts, Stream.A);
      const side = drafts.random(Stream.B);
      const bearing = drafts.random(Stream.C);
      for (let i = 0; i < count; i++) {
        const across = ((place[i] % strandLength) + 0.5) / strandLength;
        const depth = (Math.floor(place[i] / strandLength) + 0.5) / strands - 0.5;
        const haze = blur * straying[i] * (side[i] - 0.5);
        x[i] = (across - 0.5) * width;
        y[i] = height * (depth * 0.2 + haze);
        heading[i] = bearing[i] * TAU;
        tone[i] = across * 0.8 + 0.1 + depth * 0.4;
        sizeScale[i] = 1 + depth * 0.6;
      }
    },
  };
};
