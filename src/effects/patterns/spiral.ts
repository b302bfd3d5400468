import { TAU } from '../../math/numbers.js';
import { Stream, type Drafts } from '../drafts.js';
import type { Span } from '../ranges.js';
import { cube, slowTurn, type PatternDefinition } from './pattern.js';

/** Each arm is threads that fan out, but for the first, which makes the core. */
const THREADS = 16;
const BRIGHT_SHARE = 0.01;
const ONE_TO_ZERO: Span = { least: 1, width: -1 };
const ANY_ANGLE: Span = { least: 0, width: TAU };
/** An arm winds back by so many radians times the logarithm of a number in this range. */
const WINDING = 6;
const CORE_TO_TIP: Span = { least: 1, width: 4 };

/** A galaxy of two arms. Each sprite is a point on an arm, and a step aside from it. */
export const spiral: PatternDefinition = ({ count: places, radius }, effect) => {
  // A few sprites must keep to the arms to show them; many can afford a haze.
  const looseness = Math.min(0.4 + places / 5e4, 1);
  const fanOf = (thread: number): number => looseness * (thread / (THREADS / 2) - 1);
  const toRadius: Span = { least: 0, width: radius };

  /** Leaves in `x` how far out each sprite is, and in `scatter` how far aside, both in radii. */
  function dress(drafts: Drafts, scatter: Float32Array): void {
    const { count, place, x, tone, sizeScale, alphaScale } = drafts;
    const along = drafts.random(Stream.A);
    const brightness = drafts.random(Stream.D);
    const straying = drafts.random(Stream.E);
    const bulk = drafts.random(Stream.size);
    const tint = drafts.random(Stream.color);
    drafts.rescale(scatter, drafts.random(Stream.B), ONE_TO_ZERO);
    drafts.log(scatter);
    for (let i = 0; i < count; i++) {
      const inCore = (place[i] >> 1) % THREADS === 0;
      const out = inCore ? 0 : 1.04 - Math.sqrt(1 - along[i]) * (1 - 0.15 * along[i]);
      const width = inCore
        ? 0.03 + 0.1 * straying[i]
        : looseness * (0.7 + out) * (0.016 + 0.13 * cube(straying[i]));
      const aside = Math.sqrt(-scatter[i]) * width;
      x[i] = out;
      scatter[i] = aside;
      tone[i] = out * 1.1 + aside + (tint[i] - 0.5) * (0.1 + out * 0.4);
      sizeScale[i] = 0.6 + 1.2 * cube(bulk[i] * bulk[i]);
      alphaScale[i] = brightness[i] < BRIGHT_SHARE ? 30 : (1.15 - bulk[i]) * (0.5 + out);
    }
  }

  function wind(drafts: Drafts, asideX: Float32Array): void {
    const { count, place, x, y, heading, spare } = drafts;
    const angle = spare[1];
    const asideY = spare[2];
    for (let i = 0; i < count; i++) {
      const arm = place[i] % 2;
      const fan = fanOf((place[i] >> 1) % THREADS);
      heading[i] = arm * Math.PI + fan * (0.35 + cube(fan) * fan * 2 * Math.sqrt(x[i]));
    }
    drafts.rescale(angle, x, CORE_TO_TIP);
    drafts.log(angle);
    drafts.add(heading, angle, -WINDING);
    drafts.fromPolar(heading, x, y);
    drafts.rescale(angle, drafts.random(Stream.C), ANY_ANGLE);
    drafts.fromPolar(angle, asideX, asideY);
    drafts.add(x, asideX);
    drafts.add(y, asideY);
    drafts.rescale(x, x, toRadius);
    drafts.rescale(y, y, toRadius);
  }

  return {
    area: radius * radius * 2,
    scalesWithRadius: true,
    motion: slowTurn(effect),
    place(drafts) {
      dress(drafts, drafts.spare[0]);
      if (drafts.needsPlaces) wind(drafts, drafts.spare[0]);
    },
  };
};
