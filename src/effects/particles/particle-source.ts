import type { Renderer } from '../../render/renderer.js';
import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import type { Effect } from '../effect.js';
import { randomSeed } from '../sprite-sampler.js';
import type { Births } from './births.js';
import { Crowd } from './crowd.js';
import { Offspring } from './offspring.js';
import type { ParticleKind } from './particle-kind.js';
import { Spout } from './spout.js';
import { Swarm } from './swarm.js';
import { Triggers } from './triggers.js';

const BURST_COUNT = 50;
const POINTER_RATE = 120;
/** A still shows a single burst at this share of its life. */
const STILL_AGE = 0.25;
/** An edit of one of these starts the emitter again. */
const OPENING_OPTIONS = ['preset', 'seed', 'once', 'delay', 'duration'] as const;

/** Whether an edit makes it another effect, and not the same one changed. */
function startsAnew(before: Effect, after: Effect): boolean {
  const isOneBurst = !after.rate && !after.refill;
  return (
    OPENING_OPTIONS.some((name) => before[name] !== after[name]) ||
    (before.prewarm !== after.prewarm && before.rate === after.rate) ||
    (isOneBurst && before.count !== after.count)
  );
}

/** One spell of emitting: from the emitter's start, or from a trigger. */
class Spell {
  /** Seconds since it began to emit; below zero during the delay. */
  age = 0;
  /** The age up to which it has emitted; -1 before its opening. */
  emitted = -1;

  constructor(
    delay = 0,
    /** Where it was clicked, if it was. */
    readonly point?: { x: number; y: number },
  ) {
    this.age = -delay;
  }
}

/** The particles of an emitter: it decides when they are born, and where. */
export class ParticleSource {
  readonly #scene: Scene;
  readonly #ownSeed = randomSeed();
  readonly #swarm: Swarm;
  readonly #spout = new Spout();
  readonly #triggers: Triggers;
  /** What is born at the emitter's own place. */
  #effect!: Effect;
  /** What is born in bursts and trails at a point, and where that lives. */
  #aimed!: ParticleKind;
  #aimedSwarm!: Swarm;
  #crowd: Crowd | undefined;
  #spell: Spell | undefined;
  /** Whether a trigger has had the one burst that `once` allows. */
  #hasFiredOnce = false;
  /** For a pattern's sprites, where they are the parents of the nested emitters. */
  #lasting: Offspring | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#swarm = new Swarm(scene);
    this.#triggers = new Triggers(scene, (x, y) => this.#fire(x, y));
  }

  /** Whether nothing is alive, and nothing will be born without a user's act or a call. */
  get isSpent(): boolean {
    return (
      this.#swarm.isEmpty &&
      !this.#emits &&
      !(this.#effect.trigger === 'pointer' && this.#triggers.pointer.inside)
    );
  }

  /** Whether it needs no frames. */
  get isIdle(): boolean {
    return this.#swarm.isEmpty && !this.#emits && this.#triggers.isIdle;
  }

  get #emits(): boolean {
    const spell = this.#spell;
    if (!spell) return false;
    const { refill, count } = this.#effect;
    const { rate, duration } = this.#swarm.kind;
    if (this.#lasting?.block.alive) return true;
    return spell.emitted < 0 || (!!(rate || (refill && count)) && spell.emitted < duration);
  }

  /**
   * Living particles go on as they are, unless `max` changes. Throws if there is no room.
   * With `burstsNested`, what is `aimed` is the work of the first nested emitter.
   */
  configure(ambient: Effect, aimed: Effect, burstsNested = false): void {
    const swarm = this.#swarm;
    const { count = 0, rate, refill, seed = this.#ownSeed, trigger, duration } = ambient;
    const before: Effect | undefined = this.#effect;
    const poolBefore = swarm.pool;
    this.#effect = ambient;
    this.#triggers.configure(ambient);
    const onlyAims = trigger === 'click' || trigger === 'pointer' || !(count || rate);
    swarm.configure(ambient, seed, onlyAims && !burstsNested ? aimed : ambient);
    this.#aimedSwarm = burstsNested ? swarm.nested[0] : swarm;
    this.#aimed = this.#aimedSwarm.kindOf(aimed, seed);
    const steadyRate = refill ? count / swarm.kind.usual : (rate ?? 0);
    const isBrief = trigger === 'click' || duration! < swarm.reach;
    swarm.expect(isBrief ? 0 : Math.min(steadyRate, swarm.pool!.block.count / swarm.kind.usual));
    if (!before || poolBefore !== swarm.pool || startsAnew(before, ambient)) return this.restart();
    if (refill && count < (before.count ?? 0)) swarm.trim(count);
    if (trigger !== before.trigger) this.#spell = trigger ? undefined : new Spell(ambient.delay);
    this.#catchUp();
  }

  /** Has the nested emitters follow a pattern's sprites too, as they are now. */
  adopt(block: Block | undefined): void {
    const { nested } = this.#swarm;
    if (!block?.alive || !nested.length) this.#lasting = undefined;
    else if (block !== this.#lasting?.block)
      this.#lasting = new Offspring(this.#scene.world, block);
    if (!this.#lasting) return;
    this.#lasting.broods = nested;
    this.#lasting.adoptLasting();
  }

  /** With a `path`, only the block of that nested emitter counts. */
  owns(block: Block, path?: readonly number[]): boolean {
    if (!path?.length)
      return block === this.#swarm.pool?.block || block === this.#aimedSwarm.pool?.block;
    let swarm: Swarm | undefined = this.#aimedSwarm;
    for (let i = 0; i < path.length; i++) swarm = swarm?.nested[path[i]];
    return block === swarm?.pool?.block;
  }

  restart(): void {
    const { trigger, delay } = this.#effect;
    this.#hasFiredOnce = false;
    this.#spell = trigger ? undefined : new Spell(delay);
    this.#clear();
    this.#catchUp();
  }

  burst(count?: number, x?: number, y?: number): void {
    const isAimed = (x ?? y ?? this.#effect.preset) !== undefined;
    this.#triggers.anchor?.measure();
    const births = this.#begin(isAimed, true);
    if ((x ?? y) !== undefined) births.width = births.height = 0;
    births.x = x ?? births.x;
    births.y = y ?? births.y;
    this.#spout.burst(births, count ?? (births.kind.effect.count || BURST_COUNT));
    this.#swarm.finish(0);
  }

  /** Runs before the world moves. */
  prepare(): void {
    this.#swarm.followWorld();
  }

  /** Runs after the world has moved, so that a newborn is moved by its own age alone. */
  step(dt: number): void {
    const swarm = this.#swarm;
    if (!swarm.pool) return;
    if (!this.isSpent) swarm.prepare();
    swarm.age(dt, this.#effect.refill && this.#emits ? this.#crowd : undefined);
    if (!this.#lasting?.block.released) this.#lasting?.step(dt);
    if (this.#spell) this.#spell.age += dt;
    this.#triggers.step(dt);
    if (this.#effect.trigger === 'pointer') this.#followPointer(dt);
    else this.#emit(false);
    swarm.finish(dt);
  }

  draw(renderer: Renderer): void {
    this.#triggers.draw(renderer);
    this.#swarm.draw(renderer);
  }

  /** Jumps to how it looks once it has run a while. Bursts would hang in the air, so they go. */
  settle(): void {
    const { rate, refill, trigger, duration = Infinity } = this.#effect;
    const { kind, reach } = this.#swarm;
    this.silence();
    if (trigger) return;
    this.#spell = new Spell();
    this.#spell.age = Math.min(rate || refill ? reach : kind.longest * STILL_AGE, duration);
    this.replay();
  }

  /** Takes every particle away, and emits no more until it starts again. */
  silence(): void {
    this.#spell = undefined;
    this.#triggers.ignorePending();
    this.#clear();
  }

  /** Bears its own particles again, as they would be by now had it always been as it is. */
  replay(): void {
    const spell = this.#spell;
    const { pool } = this.#swarm;
    const { trigger, refill, duration = Infinity } = this.#effect;
    if (!spell || !pool || pool.block.released || trigger || (refill && spell.age > duration))
      return;
    this.#clear(true);
    spell.emitted = -1;
    this.#catchUp();
  }

  destroy(): void {
    this.#swarm.destroy();
    this.#triggers.destroy();
  }

  #clear(keepsRequested = false): void {
    this.#swarm.clear(keepsRequested);
    this.#spout.reset();
    this.#crowd?.reset();
  }

  /** Emits what is due, between two steps. */
  #catchUp(): void {
    if (!this.#swarm.pool || !this.#scene.runtime.sized) return;
    this.#emit(true);
    this.#swarm.finish(0);
  }

  /** A click, at a point unless it was on the `for` element, or a coming into view. */
  #fire(x?: number, y?: number): void {
    const { once, delay, duration, trigger } = this.#effect;
    if (this.#hasFiredOnce) return;
    this.#hasFiredOnce = !!once;
    const point = x === undefined ? undefined : { x, y: y! };
    if (trigger === 'click' && !delay && duration === undefined) {
      this.burst(undefined, x, y);
    } else {
      this.#spell = new Spell(delay, point);
      this.#crowd?.reset();
      this.#catchUp();
    }
    this.#scene.runtime.invalidate();
  }

  /** Starts a round of births at the emitter's place. */
  #begin(isAimed: boolean, onRequest = false): Births {
    const swarm = isAimed ? this.#aimedSwarm : this.#swarm;
    this.#swarm.prepare();
    const births = swarm.births.begin(isAimed ? this.#aimed : swarm.kind, onRequest);
    if (this.#effect.parallax !== undefined) {
      const { camera } = this.#scene.runtime;
      births.x += camera.x;
      births.y += camera.y;
    }
    this.#triggers.anchor?.aim(births);
    return births;
  }

  /** Emits what the spell has yet to, up to its age. A `jump` may span any length of time. */
  #emit(jump: boolean): void {
    const spell = this.#spell;
    if (!spell || spell.age < 0 || !this.#emits || this.#triggers.anchor?.isPlaced === false)
      return;
    const { count = 0, refill, prewarm, trigger } = this.#effect;
    const swarm = this.#swarm;
    const { rate, duration } = swarm.kind;
    const spout = this.#spout;
    const births = this.#begin(!!spell.point);
    const until = Math.min(spell.age, duration);
    const opens = spell.emitted < 0;
    if (spell.point) {
      births.x = spell.point.x;
      births.y = spell.point.y;
    }
    spout.backX = spout.backY = 0;
    // Past its budget, a long stretch of a stream would be only its oldest particles.
    const sustainable = Math.min(rate, births.pool.limit / swarm.kind.longest);
    if (opens && !refill) {
      births.age = spell.age;
      spout.burst(births, count);
    }
    if (opens && prewarm && rate) {
      spout.rate = sustainable;
      spout.period = swarm.reach;
      spout.lag = spell.age;
      spout.flow(births, swarm);
    }
    spout.rate = rate;
    if (jump) spout.rate = sustainable;
    spout.period = until - Math.max(0, spell.emitted);
    spout.lag = spell.age - until;
    spell.emitted = until;
    if (refill) {
      if (this.#crowd?.pool !== births.pool)
        this.#crowd = new Crowd(this.#scene.world, births.pool);
      this.#crowd.refill(births, spout, spell);
    } else if (trigger === 'click' && duration === Infinity) {
      this.#spell = undefined;
    } else if (rate) {
      spout.flow(births, swarm);
    }
  }

  /** Emits one by one along the path that the pointer took in this step. */
  #followPointer(dt: number): void {
    const { pointer } = this.#triggers;
    const spout = this.#spout;
    if (!pointer.inside) return;
    const births = this.#begin(true);
    births.x = pointer.x;
    births.y = pointer.y;
    births.width = births.height = 0;
    if (this.#effect.rate === undefined) spout.rate = POINTER_RATE;
    else spout.rate = this.#swarm.kind.rate;
    spout.period = dt;
    spout.lag = 0;
    spout.backX = pointer.backX;
    spout.backY = pointer.backY;
    spout.flow(births, this.#swarm);
  }
}
