import type { Motion } from '../../world/run.js';
import type { World } from '../../world/world.js';
import { lifespan } from '../behaviors/lifespan.js';
import { isInner } from '../behaviors/shell.js';
import { CHANCES, Salt, scramble } from '../chance.js';
import { DRAFT_CAPACITY, Drafts } from '../drafts.js';
import type { Effect } from '../effect.js';
import { RGB_BITS } from '../packed-color.js';
import { spanOf } from '../ranges.js';
import { SpriteSampler } from '../sprite-sampler.js';
import { Leaving, livesUntilGone } from './leaving.js';

const DEFAULT_LIFETIME = 2;
/** The places of the pattern that particles are born on, when there is no `count`. */
const DEFAULT_PLACES = 500;
/** Lifetimes that follow from leaving the world are measured on this many particles. */
const TRIALS = 64;

/** Where the particles in some drafts come from. */
export class Origins {
  /** The centre, in the world. */
  readonly x = new Float64Array(DRAFT_CAPACITY);
  readonly y = new Float64Array(DRAFT_CAPACITY);
  /** The colour of the particle that it comes from, if any. */
  readonly color = new Int32Array(DRAFT_CAPACITY);
}

/** Shared by all kinds, each of which is done with it by the time it returns. */
let sharedDrafts: Drafts | undefined;

/** An effect, made ready to bear particles. */
export class ParticleKind {
  readonly effect: Effect;
  readonly sampler: SpriteSampler;
  /** The greatest of its lifetimes, and the average, in seconds. */
  longest = 0;
  usual = 0;
  /** Copies for each frame to read. Effects come in many shapes, so a read there would be boxed. */
  readonly rate: number = 0;
  readonly delay: number = 0;
  readonly duration: number = 0;
  readonly #variants: ParticleKind[];
  readonly #leaving: Leaving | undefined;

  constructor(effect: Effect, world: World, seed: number, motion: Motion) {
    const lifetime = spanOf(effect.lifetime ?? DEFAULT_LIFETIME);
    const behaviors = [lifespan(lifetime), ...(effect.behaviors ?? [])];
    const places = effect.count || DEFAULT_PLACES;
    this.effect = effect;
    this.rate = effect.rate ?? 0;
    this.delay = effect.delay ?? 0;
    this.duration = effect.duration ?? Infinity;
    this.sampler = new SpriteSampler({ ...effect, behaviors }, world, places, seed);
    this.#variants = (effect.variants ?? []).map(
      (one) => new ParticleKind(one, world, seed, motion),
    );
    this.longest = Math.max(
      lifetime.least + lifetime.width,
      ...this.#variants.map(({ longest }) => longest),
    );
    this.usual = lifetime.least + lifetime.width / 2;
    this.#leaving = livesUntilGone(effect) ? new Leaving(world, effect) : undefined;
    if (this.#leaving) this.#measureLifetimes(motion);
  }

  /** Works out particles that are known by their numbers, and puts them in their places. */
  draft(drafts: Drafts, origins: Origins, motion: Motion): void {
    const { count, x, y, color, member } = drafts;
    const { inheritsColor, shell } = this.effect;
    this.sampler.sample(drafts);
    for (let i = 0; inheritsColor && i < count; i++) {
      if (shell && isInner(member[i])) continue;
      color[i] = (color[i] & ~RGB_BITS) | (origins.color[i] & RGB_BITS);
    }
    if (this.#variants.length) this.#vary(drafts);
    for (let i = 0; i < count; i++) {
      x[i] += origins.x[i];
      y[i] += origins.y[i];
    }
    this.#leaving?.setLifetimes(drafts, motion);
  }

  /** Works some of the drafts out again, as one variant or another. */
  #vary(drafts: Drafts): void {
    const { count, id, seed, color } = drafts;
    const varied = (sharedDrafts ??= new Drafts());
    let taken = 0;
    for (let v = 0; v < this.#variants.length; v++) {
      const { effect, sampler } = this.#variants[v];
      const keptBits = effect.inheritsColor ? RGB_BITS : 0;
      let sampled = false;
      for (let i = 0; i < count; i++) {
        const chance = scramble(id[i], seed + Salt.Variant) / CHANCES - taken;
        if (chance < 0 || chance >= effect.share!) continue;
        if (!sampled) {
          varied.count = count;
          varied.id.set(id);
          varied.place.set(drafts.place);
          varied.burst.set(drafts.burst);
          varied.member.set(drafts.member);
          sampler.sample(varied);
          sampled = true;
        }
        copyDraft(varied, drafts, i);
        color[i] = (color[i] & keptBits) | (varied.color[i] & ~keptBits);
      }
      taken += effect.share!;
    }
  }

  #measureLifetimes(motion: Motion): void {
    const trials = (sharedDrafts ??= new Drafts());
    const { centerX, centerY } = this.sampler.region;
    trials.count = TRIALS;
    for (let i = 0; i < TRIALS; i++) trials.id[i] = trials.place[i] = trials.member[i] = i;
    this.sampler.sample(trials);
    for (let i = 0; i < TRIALS; i++) {
      trials.x[i] += centerX;
      trials.y[i] += centerY;
    }
    this.#leaving!.setLifetimes(trials, motion);
    const lifetimes = [...trials.lifetime.subarray(0, TRIALS)];
    this.longest = Math.max(...lifetimes);
    this.usual = lifetimes.reduce((sum, seconds) => sum + seconds) / TRIALS;
  }
}

/** Copies what a variant decides. A loop over the columns' names would box each value. */
function copyDraft(from: Drafts, to: Drafts, i: number): void {
  to.x[i] = from.x[i];
  to.y[i] = from.y[i];
  to.vx[i] = from.vx[i];
  to.vy[i] = from.vy[i];
  to.size[i] = from.size[i];
  to.rotation[i] = from.rotation[i];
  to.spin[i] = from.spin[i];
  to.frame[i] = from.frame[i];
  to.lifetime[i] = from.lifetime[i];
}
