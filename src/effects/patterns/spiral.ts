import { TAU } from '../../math/numbers.js';
import { draftColumn, Stream } from '../drafts.js';
import { cube, slowTurn, type PatternDefinition } from './pattern.js';

/** Each arm is threads that fan out, but for the first, which makes the core. */
const THREADS = 16;
const BRIGHT_SHARE = 0.01;

/** A galaxy of two arms. Each sprite is a point on an arm, and a step aside from it. */
export const spiral: PatternDefinition = ({ count: places, radius }, effect) => {
  // A few sprites must keep to the arms to show them; many can afford a haze.
  const looseness = Math.min(0.4 + places / 5e4, 1);
  const asideAngle = draftColumn();
  const asideX = draftColumn();
  const asideY = draftColumn();
  return {
    area: radius * radius * 2,
    motion: slowTurn(effect),
    place(drafts) {
      const { count, place, x, y, heading, tone, sizeScale, alphaScale } = drafts;
      const along = drafts.random(Stream.A);
      const aside = drafts.random(Stream.B);
      const bearing = drafts.random(Stream.C);
      const brightness = drafts.random(Stream.D);
      const straying = drafts.random(Stream.E);
      const bulk = drafts.random(Stream.size);
      const tint = drafts.random(Stream.color);
      for (let i = 0; i < count; i++) {
        const arm = place[i] % 2;
        const thread = (place[i] >> 1) % THREADS;
        const out = thread ? 1.04 - Math.sqrt(1 - along[i]) * (1 - 0.15 * along[i]) : 0;
        const width = thread
          ? looseness * (0.7 + out) * (0.016 + 0.13 * cube(straying[i]))
          : 0.03 + 0.1 * straying[i];
        const scatter = Math.sqrt(-Math.log(1 - aside[i])) * width;
        asideAngle[i] = bearing[i] * TAU;
        asideX[i] = scatter * radius;

        const fan = looseness * (thread / (THREADS / 2) - 1);
        const winding = 6 * Math.log(1 + out * 4);
        heading[i] = arm * Math.PI - winding + fan * (0.35 + cube(fan) * fan * 2 * Math.sqrt(out));
        x[i] = radius * out;
        tone[i] = out * 1.1 + scatter + (tint[i] - 0.5) * (0.1 + out * 0.4);
        sizeScale[i] = 0.6 + 1.2 * cube(bulk[i] * bulk[i]);
        alphaScale[i] = brightness[i] < BRIGHT_SHARE ? 30 : (1.15 - bulk[i]) * (0.5 + out);
      }
      drafts.fromPolar(heading, x, y);
      drafts.fromPolar(asideAngle, asideX, asideY);
      for (let i = 0; i < count; i++) {
        x[i] += asideX[i];
        y[i] += asideY[i];
      }
    },
  };
};
