import type { Scene } from '../scene/scene.js';
import { Ageing, DT } from './ageing.js';
import { Flipbook } from './flipbook.js';
import { Hover } from './hover.js';
import { Particle, type Effect } from './particle.js';
import { Pool } from './pool.js';

const BURST_COUNT = 50;
const TRAIL_RATE = 120;
/** Serial numbers wrap here, which keeps them small integers. */
const SERIALS = 0xfffffff;
/** Steps such as 1 / 60 add up to a hair less than they should. */
const SLACK = 1e-6;

/** Decides when an emitter's particles are born, and where. */
export class Flow {
  readonly #scene: Scene;
  readonly #ownSeed = Math.random() * 2 ** 30;
  #pool: Pool | undefined;
  /** The recipes for the emitter's own place, and for bursts and trails. */
  #ambient!: Particle;
  #aimed!: Particle;
  #flipbook: Flipbook | undefined;
  #hover: Hover | undefined;
  /** Particles, or volleys, that are due and not yet born. */
  #credit = 0;
  #groups = 0;
  #started = false;
  /** Seconds that the emission under way covers, and its rate. */
  #span = 0;
  #rate = 0;
  /** Where the pointer was a frame ago; NaN if outside. */
  #lastX = NaN;
  #lastY = NaN;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Living particles go on as they are, unless `max` changes. Throws if there is no room. */
  configure(ambient: Effect, aimed: Effect): void {
    const { world } = this.#scene;
    const seed = (ambient.seed ?? this.#ownSeed) | 0;
    const particle = new Particle(ambient, world, seed);
    const old = this.#pool;
    const before = this.#ambient?.effect;
    if (old && ambient.max !== old.max) this.#drop();
    const { count = BURST_COUNT, rate = 0, trigger, animation, tumble } = ambient;
    const pool = (this.#pool ??= new Pool(
      this.#scene,
      ambient.max,
      count + rate * particle.longest + 1,
    ));
    this.#ambient = particle;
    this.#aimed = new Particle(aimed, world, seed);
    pool.ageing = new Ageing(trigger || !(count || rate) ? aimed : ambient);
    const pages = animation ?? tumble;
    this.#flipbook = pages && new Flipbook(world, pages);
    if (!trigger) this.#scene.remove(this.#hover!);
    this.#hover = trigger && this.#scene.add(this.#hover ?? new Hover());
    this.#style();
    if (ambient.sustained && count < (before?.count ?? 0)) pool.trim(count);
    if (before && (before.preset !== ambient.preset || before.seed !== ambient.seed))
      this.restart();
    else if (before && !rate && before.count !== ambient.count && !ambient.sustained)
      this.restart();
    else this.#start();
  }

  restart(): void {
    this.#pool?.trim(0);
    if (this.#pool) this.#pool.serial = 0;
    this.#credit = this.#groups = 0;
    this.#started = false;
    this.#start();
  }

  burst(count?: number, x?: number, y?: number): void {
    const placed = (x ?? y ?? this.#ambient.effect.preset) !== undefined;
    const particle = placed ? this.#aimed : this.#ambient;
    const pool = this.#livePool();
    pool.x = x ?? particle.centerX;
    pool.y = y ?? particle.centerY;
    pool.age = 0;
    this.#group(particle, count ?? (particle.effect.count || BURST_COUNT));
    this.#finish();
  }

  /** Runs after the world has moved, so that a newborn is moved by its own age alone. */
  step(dt: number): void {
    const pool = this.#pool;
    if (!pool) return;
    const { rate, trigger, sustained, volley = 1 } = this.#ambient.effect;
    const hover = this.#hover;
    pool.ageing.params[DT] = this.#span = dt;
    if (dt && pool.block.alive) pool.ageing.run(this.#scene.world, pool.block);
    pool.trim(pool.limit);
    if (hover) {
      if (trigger === 'click' && hover.pressed) this.burst(undefined, hover.x, hover.y);
      hover.pressed = false;
      this.#rate = rate ?? TRAIL_RATE;
      if (trigger === 'pointer' && hover.inside) this.#stream(this.#aimed, 1);
      this.#lastX = hover.inside ? hover.x : NaN;
      this.#lastY = hover.inside ? hover.y : NaN;
    } else if (rate) {
      this.#rate = rate;
      this.#stream(this.#ambient, volley);
    } else if (sustained && rate === undefined && dt) this.#refill();
    this.#finish();
  }

  /** Jumps to how it looks once it has run a while. */
  settle(): void {
    const pool = this.#pool;
    const { longest, effect } = this.#ambient;
    const { rate, trigger, sustained, volley = 1 } = effect;
    if (!pool || trigger) return;
    if (rate) {
      pool.trim(0);
      this.#span = longest;
      this.#rate = Math.min(rate, pool.limit / longest);
      this.#stream(this.#ambient, volley);
    } else if (!sustained && effect.count) {
      pool.trim(0);
      this.#opening(longest / 4);
    }
    this.#finish();
  }

  destroy(): void {
    this.#drop();
    this.#scene.remove(this.#hover!);
  }

  #drop(): void {
    if (this.#pool) this.#scene.world.release(this.#pool.block);
    this.#pool = undefined;
    this.#started = false;
  }

  #style(): void {
    const { blend = 'normal', motion } = this.#ambient.effect;
    Object.assign(this.#pool!.block, { blend, motion });
  }

  /** The pool, taken again if `world.clear()` has released it. */
  #livePool(): Pool {
    const old = this.#pool!;
    if (!old.block.released) return old;
    this.#pool = Object.assign(new Pool(this.#scene, old.max, old.block.count), {
      ageing: old.ageing,
      serial: old.serial,
    });
    this.#style();
    return this.#pool;
  }

  #start(): void {
    const { rate, trigger, sustained, volley } = this.#ambient.effect;
    if (trigger || !this.#scene.runtime.sized) return;
    this.#span = Infinity;
    if (sustained && rate === undefined) this.#refill();
    else if (!this.#started && !sustained) this.#opening(0);
    // The first volley goes up at once.
    if (!this.#started && volley) this.#credit = 1;
    this.#started = true;
    this.#finish();
  }

  /** The burst of `count` that an emitter without a trigger starts with. */
  #opening(age: number): void {
    const particle = this.#ambient;
    const pool = this.#livePool();
    pool.x = particle.centerX;
    pool.y = particle.centerY;
    pool.age = age;
    this.#group(particle, particle.effect.count ?? 0);
  }

  #group(particle: Particle, count: number, limit = this.#pool!.limit): void {
    const pool = this.#pool!;
    const room = Math.min(count, limit - pool.block.alive);
    particle.group = this.#groups;
    this.#groups = (this.#groups + 1) & SERIALS;
    for (particle.member = 0; particle.member < room; particle.member++) {
      particle.bear((pool.serial + particle.member) & SERIALS);
      pool.add(particle);
    }
    pool.serial = (pool.serial + count) & SERIALS;
  }

  /** Emits what fell due over `#span`, each as old as it would be had it been born on time. */
  #stream(particle: Particle, volley: number): void {
    const pool = this.#livePool();
    const hover = this.#hover;
    const { limit } = pool;
    const pace = this.#rate / volley;
    const credit = this.#credit + pace * this.#span;
    const due = Math.floor(credit + SLACK);
    // A thinner volley looks better than one that is cut off or left out.
    const size =
      volley > 1 ? Math.ceil(volley * Math.min(1, limit / (this.#rate * particle.longest))) : 1;
    const { serial } = pool;
    const groups = this.#groups;
    this.#credit = credit - due;
    // Those that are already dead are passed over.
    for (
      let n = Math.max(0, Math.floor(credit - 1 - pace * particle.longest));
      n < due && pool.block.alive < limit;
      n++
    ) {
      pool.age = Math.max(0, (credit - n - 1) / pace);
      const back = pool.age / this.#span;
      pool.x = hover ? hover.x + ((this.#lastX - hover.x) * back || 0) : particle.centerX;
      pool.y = hover ? hover.y + ((this.#lastY - hover.y) * back || 0) : particle.centerY;
      pool.serial = (serial + n * size) & SERIALS;
      this.#groups = (groups + n) & SERIALS;
      this.#group(particle, size, limit);
    }
    pool.serial = (serial + due * size) & SERIALS;
    this.#groups = (groups + due) & SERIALS;
  }

  /** Replaces the dead, with particles born at any time in `#span`. */
  #refill(): void {
    const pool = this.#livePool();
    const particle = this.#ambient;
    const wanted = Math.min(particle.effect.count ?? 0, pool.limit);
    pool.x = particle.centerX;
    pool.y = particle.centerY;
    // Where many are missing, as when quality rises, they join at all ages and not as one sheet.
    const span = pool.block.alive < wanted * 0.75 ? Infinity : this.#span;
    for (let missing = wanted - pool.block.alive; missing > 0; missing--) {
      particle.bear((pool.serial = (pool.serial + 1) & SERIALS));
      pool.age = Math.min(span, particle.lifetime) * ((particle.dice[10] * 4096) % 1);
      pool.add(particle);
    }
  }

  /** Ends a round of births. */
  #finish(): void {
    this.#pool!.commit();
    this.#flipbook?.play(this.#pool!.block, !this.#ambient.effect.animation);
  }
}
