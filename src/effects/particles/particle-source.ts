import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import type { Effect } from '../effect.js';
import { Flipbook } from '../flipbook.js';
import { Hover } from '../hover.js';
import { randomSeed } from '../sprite-sampler.js';
import { Ageing } from './ageing.js';
import { Births } from './births.js';
import { particleKind, type ParticleKind } from './particle-kind.js';
import { ParticlePool } from './particle-pool.js';

const BURST_COUNT = 50;
const TRAIL_RATE = 120;
/** Serial numbers wrap here, which keeps them small integers. */
const SERIALS = 0xfffffff;
/** Steps such as 1 / 60 add up to a hair less than they should. */
const SLACK = 1e-6;
/** Below this share of its `count`, a crowd is refilled with particles of all ages. */
const DEPLETED = 0.75;

/** Whether an edit makes it another effect, and not the same one changed. */
function startsAnew(before: Effect, after: Effect): boolean {
  const isOneBurst = !after.rate && !after.keepAlive;
  return (
    before.preset !== after.preset ||
    before.seed !== after.seed ||
    (isOneBurst && before.count !== after.count)
  );
}

/** The particles of an emitter: it decides when they are born, and where. */
export class ParticleSource {
  readonly #scene: Scene;
  readonly #ownSeed = randomSeed();
  readonly #births: Births;
  #pool: ParticlePool | undefined;
  /** What is born at the emitter's own place, and what in bursts and trails at a point. */
  #ambient!: ParticleKind;
  #aimed!: ParticleKind;
  #flipbook: Flipbook | undefined;
  #hover: Hover | undefined;
  /** These number the particles and their groups, so that each is the same at any frame rate. */
  #serial = 0;
  #group = 0;
  /** Groups that are due and not yet born. */
  #credit = 0;
  #started = false;
  /** Seconds since it started. */
  #age = 0;
  /** Whether it was a still until this frame, so that a click from then is dropped. */
  #wasStill = false;
  /** Seconds that the emission under way covers, and its rate. As arguments they would be boxed. */
  #period = 0;
  #rate = 0;
  /** Where the pointer was a frame ago; NaN if outside. */
  #lastX = NaN;
  #lastY = NaN;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#births = new Births(scene.world);
  }

  get block(): Block | undefined {
    return this.#pool?.block;
  }

  /** Living particles go on as they are, unless `max` changes. Throws if there is no room. */
  configure(ambient: Effect, aimed: Effect): void {
    const scene = this.#scene;
    const { count = BURST_COUNT, rate = 0, seed = this.#ownSeed, trigger, animation } = ambient;
    const before: Effect | undefined = this.#ambient?.effect;
    const kind = particleKind(ambient, scene.world, seed);
    if (ambient.max !== this.#pool?.max) this.#releasePool();
    this.#pool ??= new ParticlePool(scene, ambient.max, count + rate * kind.longest + 1);
    this.#ambient = kind;
    this.#aimed = particleKind(aimed, scene.world, seed);
    this.#usePool(this.#pool);
    this.#births.ageing = new Ageing(trigger || !(count || rate) ? aimed : ambient);
    const pages = animation ?? ambient.tumble;
    this.#flipbook = pages && new Flipbook(scene.world, pages, { staggered: !animation });
    if (trigger) this.#hover ??= scene.add(new Hover());
    else this.#removeHover();
    if (ambient.keepAlive && count < (before?.count ?? 0)) this.#pool.trim(count);
    if (before && startsAnew(before, ambient)) this.restart();
    else this.#start();
  }

  restart(): void {
    this.#pool?.trim(0);
    this.#serial = this.#group = this.#credit = this.#age = 0;
    this.#started = false;
    this.#start();
  }

  burst(count?: number, x?: number, y?: number): void {
    const isAimed = (x ?? y ?? this.#ambient.effect.preset) !== undefined;
    const kind = isAimed ? this.#aimed : this.#ambient;
    const births = this.#begin(kind);
    births.onRequest = true;
    births.x = x ?? births.x;
    births.y = y ?? births.y;
    this.#queueGroup(count ?? (kind.effect.count || BURST_COUNT), births.pool.limit);
    this.#finish();
  }

  /** Runs after the world has moved, so that a newborn is moved by its own age alone. */
  step(dt: number): void {
    const pool = this.#pool;
    if (!pool) return;
    const { rate, keepAlive } = this.#ambient.effect;
    const { ageing } = this.#births;
    ageing.range.dt = this.#period = dt;
    this.#age += dt;
    if (dt && pool.block.alive) ageing.advance(this.#scene.world, pool.block);
    pool.trim(pool.limit);
    if (this.#hover && this.#wasStill) this.#hover.pressed = false;
    this.#wasStill = false;
    if (this.#hover) {
      this.#followPointer(this.#hover);
    } else if (rate) {
      this.#rate = rate;
      this.#stream();
    } else if (keepAlive && rate === undefined && dt) {
      this.#refill();
    }
    this.#finish();
  }

  /** Jumps to how it looks once it has run a while. Bursts would hang in the air, so they go. */
  settle(): void {
    const { longest, effect } = this.#ambient;
    this.#pool?.trim(0);
    this.#wasStill = true;
    this.#age = effect.rate ? longest : longest / 4;
    this.replay();
  }

  /** Bears its own particles again, as they would be by now had it always been as it is. */
  replay(): void {
    const pool = this.#pool;
    const { longest, effect } = this.#ambient;
    if (!pool || pool.block.released || effect.trigger) return;
    pool.removeOwn();
    this.#serial = this.#group = this.#credit = 0;
    this.#started = false;
    this.#start();
    if (!effect.rate) return;
    this.#period = this.#age;
    this.#rate = Math.min(effect.rate, pool.limit / longest);
    this.#stream();
    this.#finish();
  }

  destroy(): void {
    this.#releasePool();
    this.#removeHover();
  }

  #removeHover(): void {
    if (this.#hover) this.#scene.remove(this.#hover);
    this.#hover = undefined;
  }

  #releasePool(): void {
    if (this.#pool) this.#scene.world.release(this.#pool.block);
    this.#pool = undefined;
    this.#serial = this.#age = 0;
    this.#started = false;
  }

  #usePool(pool: ParticlePool): void {
    const { blend = 'normal', motion } = this.#ambient.effect;
    this.#pool = this.#births.pool = pool;
    pool.block.blend = blend;
    pool.block.motion = motion;
  }

  #start(): void {
    const { rate, trigger, keepAlive, groupSize } = this.#ambient.effect;
    if (trigger || !this.#scene.runtime.sized) return;
    this.#period = Infinity;
    if (keepAlive && rate === undefined) this.#refill();
    else if (!this.#started && !keepAlive) this.#openingBurst();
    // The first group is due at once.
    if (!this.#started && groupSize) this.#credit = 1;
    this.#started = true;
    this.#finish();
  }

  /** Starts a round of births, due now and at the emitter's centre unless the caller changes that. */
  #begin({ sampler }: ParticleKind, staggered = false): Births {
    const births = this.#births;
    const { block, max } = this.#pool!;
    // `world.clear()` releases the slots.
    if (block.released) this.#usePool(new ParticlePool(this.#scene, max, block.count));
    births.begin(sampler, staggered);
    births.x = sampler.region.centerX;
    births.y = sampler.region.centerY;
    births.age = 0;
    return births;
  }

  #finish(): void {
    this.#births.flush();
    this.#flipbook?.play(this.#pool!.block);
  }

  /** Particles that are left out for lack of room still use up their serial numbers. */
  #queueGroup(count: number, limit: number): void {
    const room = this.#births.roomFor(count, limit);
    for (let member = 0; member < room; member++)
      this.#births.queue((this.#serial + member) & SERIALS, this.#group, member);
    this.#serial = (this.#serial + count) & SERIALS;
    this.#group = (this.#group + 1) & SERIALS;
  }

  /** The burst of `count` that an emitter without a trigger starts with. */
  #openingBurst(): void {
    const births = this.#begin(this.#ambient);
    births.age = this.#age;
    this.#queueGroup(this.#ambient.effect.count ?? 0, births.pool.limit);
  }

  #followPointer(hover: Hover): void {
    const { trigger, rate = TRAIL_RATE } = this.#ambient.effect;
    if (trigger === 'click' && hover.pressed) this.burst(undefined, hover.x, hover.y);
    hover.pressed = false;
    this.#rate = rate;
    if (trigger === 'pointer' && hover.inside) this.#stream(hover);
    this.#lastX = hover.inside ? hover.x : NaN;
    this.#lastY = hover.inside ? hover.y : NaN;
  }

  /**
   * Emits what fell due over `#period`, each as old as it would be had it been born on time. With
   * a `trail`, they are born one by one along the pointer's path.
   */
  #stream(trail?: Hover): void {
    const kind = trail ? this.#aimed : this.#ambient;
    const groupSize = trail ? 1 : (kind.effect.groupSize ?? 1);
    const births = this.#begin(kind);
    const { limit } = births.pool;
    const groupsPerSecond = this.#rate / groupSize;
    const credit = this.#credit + groupsPerSecond * this.#period;
    const due = Math.floor(credit + SLACK);
    // A thinner group looks better than one that is cut off or left out.
    const thinned = Math.min(1, limit / (this.#rate * kind.longest));
    const size = groupSize > 1 ? Math.ceil(groupSize * thinned) : 1;
    const firstLiving = Math.max(0, Math.floor(credit - 1 - groupsPerSecond * kind.longest));
    const serial = this.#serial;
    const group = this.#group;
    for (let n = firstLiving; n < due && births.roomFor(1, limit) > 0; n++) {
      births.age = Math.max(0, (credit - n - 1) / groupsPerSecond);
      if (trail) {
        const back = births.age / this.#period;
        births.x = trail.x + ((this.#lastX - trail.x) * back || 0);
        births.y = trail.y + ((this.#lastY - trail.y) * back || 0);
      }
      this.#serial = (serial + n * size) & SERIALS;
      this.#group = (group + n) & SERIALS;
      this.#queueGroup(size, limit);
    }
    this.#credit = credit - due;
    this.#serial = (serial + due * size) & SERIALS;
    this.#group = (group + due) & SERIALS;
  }

  /** Replaces the dead, with particles born at any time in `#period`. */
  #refill(): void {
    const births = this.#begin(this.#ambient, true);
    const { block, limit } = births.pool;
    const wanted = Math.min(this.#ambient.effect.count ?? 0, limit);
    // Where many are missing, as when quality rises, they must not join as one sheet.
    births.age = block.alive < wanted * DEPLETED ? Infinity : this.#period;
    for (let missing = wanted - block.alive; missing > 0; missing--) {
      this.#serial = (this.#serial + 1) & SERIALS;
      births.queue(this.#serial, this.#group, 0);
    }
  }
}
