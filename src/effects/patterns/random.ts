import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import { cube, type PatternDefinition } from './pattern.js';

/** A greater crowd would be mere noise, so it turns to dust, and this many sprites stand out. */
const MOST_STANDING_OUT = 2500;

/** Fills the world, a line across it if `x` or `y` is stated, or a disc if `radius` is. */
export const random: PatternDefinition = (region, effect) => {
  const { radius } = region;
  const isDisc = effect.radius !== undefined;
  const width = effect.x === undefined ? region.worldWidth : 0;
  const height = effect.y === undefined ? region.worldHeight : 0;
  const standsOutEvery = Math.ceil(region.count / MOST_STANDING_OUT);
  const dustScale = 0.3 + 0.7 / standsOutEvery;
  const standOutScale = Math.min(Math.sqrt(standsOutEvery), 4);
  return {
    area: isDisc ? 3 * radius * radius : width * height,
    uniform: true,
    motion: { kind: 'drift' },
    place(drafts) {
      const { count, place, x, y, heading, speed, sizeScale } = drafts;
      const across = drafts.random(Stream.A);
      const down = drafts.random(Stream.B);
      const bearing = drafts.random(Stream.C);
      const nearness = drafts.random(Stream.D);
      for (let i = 0; i < count; i++) {
        x[i] = isDisc ? radius * Math.sqrt(across[i]) : width * (across[i] - 0.5);
        y[i] = height * (down[i] - 0.5);
        heading[i] = down[i] * TAU;
      }
      if (isDisc) drafts.fromPolar(heading, x, y);
      for (let i = 0; i < count; i++) {
        heading[i] = bearing[i] * TAU;
        speed[i] = 6 + 24 * nearness[i];
        const scale = place[i] % standsOutEvery ? dustScale : standOutScale;
        sizeScale[i] = (0.4 + cube(nearness[i])) * scale;
      }
    },
  };
};
