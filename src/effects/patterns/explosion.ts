import { TAU } from '../../math/numbers.js';
import { Stream } from '../drafts.js';
import type { EmitterRegion } from '../region.js';
import type { Layout, PatternDefinition } from './pattern.js';

const MOST_RAYS = 400;
/** Its multiples, less their whole parts, spread evenly and never repeat. */
const GOLDEN_SECTION = 0.618034;

/** Streaks that fly outward. The sprites of a ray share its speed, so they stay together. */
function rays({ count: places, radius }: EmitterRegion): Layout {
  const rayCount = Math.ceil(Math.min(Math.sqrt(places) * 2, MOST_RAYS));
  const reaches = Float64Array.from(
    { length: rayCount },
    (_, ray) => 0.25 + 0.75 * Math.sqrt((ray * ray * GOLDEN_SECTION) % 1),
  );
  const blur = Math.min(places / 2e6, 0.04);
  return {
    area: radius * radius * 1.5,
    motion: { kind: 'recall' },
    place(drafts) {
      const { count, place, x, y, heading, speed, tone, sizeScale } = drafts;
      const lagging = drafts.random(Stream.A);
      const side = drafts.random(Stream.B);
      const straying = drafts.random(Stream.C);
      for (let i = 0; i < count; i++) {
        const ray = place[i] % rayCount;
        const reach = reaches[ray];
        const lag = lagging[i] * lagging[i];
        heading[i] = (ray / rayCount) * TAU + (side[i] - 0.5) * straying[i] * blur;
        speed[i] = radius * reach * 0.4;
        x[i] = radius * reach * (0.8 - 0.5 * lag);
        tone[i] = reach * 1.5 - 0.5 - lag * 0.3;
        sizeScale[i] = 1.3 - lag;
      }
      drafts.fromPolar(heading, x, y);
    },
  };
}

/** Sprites that head outward from anywhere within `radius` of the centre. */
function spray(radius: number): Layout {
  return {
    area: 0,
    motion: { kind: 'drift' },
    place(drafts) {
      const { count, x, y, heading, sizeScale } = drafts;
      const bearing = drafts.random(Stream.A);
      const distance = drafts.random(Stream.B);
      const bulk = drafts.random(Stream.C);
      for (let i = 0; i < count; i++) {
        heading[i] = bearing[i] * TAU;
        x[i] = radius * Math.sqrt(distance[i]);
        sizeScale[i] = 0.5 + bulk[i];
      }
      drafts.fromPolar(heading, x, y);
    },
  };
}

/** Rays from the centre; with a `speed`, a plain spray. */
export const explosion: PatternDefinition = (region, effect) => {
  if (effect.speed === undefined) return rays(region);
  return spray(effect.radius === undefined ? 0 : region.radius);
};
