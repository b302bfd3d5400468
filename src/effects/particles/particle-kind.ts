import type { World } from '../../world/world.js';
import { lifespan } from '../behaviors/lifespan.js';
import type { Effect } from '../effect.js';
import { spanOf } from '../ranges.js';
import { SpriteSampler } from '../sprite-sampler.js';

const DEFAULT_LIFETIME = 2;
/** The places of the pattern that particles are born on, when there is no `count`. */
const DEFAULT_PLACES = 500;

/** An effect, made ready to bear particles. */
export interface ParticleKind {
  readonly effect: Effect;
  readonly sampler: SpriteSampler;
  /** The greatest of its lifetimes, in seconds. */
  readonly longest: number;
}

export function particleKind(effect: Effect, world: World, seed: number): ParticleKind {
  const lifetime = spanOf(effect.lifetime ?? DEFAULT_LIFETIME);
  const behaviors = [lifespan(lifetime), ...(effect.behaviors ?? [])];
  const places = effect.count || DEFAULT_PLACES;
  return {
    effect,
    sampler: new SpriteSampler({ ...effect, behaviors }, world, places, seed),
    longest: lifetime.least + lifetime.width,
  };
}
