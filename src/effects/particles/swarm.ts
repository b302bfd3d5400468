import type { Renderer } from '../../render/renderer.js';
import type { Scene } from '../../scene/scene.js';
import { Dressing } from '../dressing.js';
import type { Effect } from '../effect.js';
import { OwnMotion } from '../own-motion.js';
import { Ageing, type DeathWatcher } from './ageing.js';
import { Births } from './births.js';
import { livesUntilGone } from './leaving.js';
import { Offspring, type Brood } from './offspring.js';
import { ParticleKind } from './particle-kind.js';
import { ParticlePool } from './particle-pool.js';

/** The living particles of one effect, and those of the emitters nested in it. */
export class Swarm implements Brood {
  readonly births: Births;
  kind!: ParticleKind;
  nested: readonly Swarm[] = [];
  reach = 0;
  thinned = 1;
  readonly #scene: Scene;
  readonly #dressing: Dressing;
  #pool: ParticlePool | undefined;
  #motion: OwnMotion | undefined;
  #offspring: Offspring | undefined;
  /** How many would be alive at once with no budget, if it is nested in a steady stream. */
  #demand = 0;
  /** Seconds that it has run. */
  #time = 0;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.births = new Births(scene.world);
    this.#dressing = new Dressing(scene);
  }

  /** Missing only after a `configure` that found no room. */
  get pool(): ParticlePool | undefined {
    return this.#pool;
  }

  get isEmpty(): boolean {
    for (let i = 0; i < this.nested.length; i++) if (!this.nested[i].isEmpty) return false;
    return !this.#pool?.block.alive;
  }

  /** Living particles go on as they are, unless `max` changes. Throws if there is no room. */
  configure(effect: Effect, seed: number, agesAs = effect): void {
    const { world } = this.#scene;
    const { count = 0, rate = 0, max, offspring = [] } = effect;
    const { births } = this;
    // Particles that end as they leave may first pass an edge and fall back.
    this.#motion = OwnMotion.of(livesUntilGone(effect) ? { ...effect, bounds: 'none' } : effect);
    this.kind = this.kindOf(effect, seed);
    if (max !== this.#pool?.max) this.#releasePool();
    const pool =
      this.#pool ?? new ParticlePool(this.#scene, max, count + rate * this.kind.longest + 1);
    this.#pool = pool;
    const before = births.ageing?.animator;
    births.ageing = new Ageing(agesAs);
    births.ageing.range.time = this.#time;
    births.ageing.animator.takeOver(world, pool.block, before);
    this.#dressing.configure(effect, true);

    for (const gone of this.nested.slice(offspring.length)) gone.destroy();
    this.nested = offspring.map((_, i) => this.nested[i] ?? new Swarm(this.#scene));
    this.nested.forEach((swarm, i) =>
      swarm.configure(offspring[i], offspring[i].seed ?? seed + i + 1),
    );
    this.reach = this.kind.longest + Math.max(0, ...this.nested.map(({ reach }) => reach));
    this.#usePool(pool);
  }

  /** Another kind of particle that can live here. */
  kindOf(effect: Effect, seed: number): ParticleKind {
    const { world } = this.#scene;
    return new ParticleKind(effect, world, seed, this.#motion?.follow(world) ?? world);
  }

  /** Tells nested emitters how many parents to expect each second, so that they thin out evenly. */
  expect(parentsPerSecond: number): void {
    for (const swarm of this.nested) {
      const { trigger, count = 0, rate = 0, duration = Infinity } = swarm.kind.effect;
      const each = trigger === 'death' ? count : rate * Math.min(this.kind.usual, duration);
      swarm.#demand = parentsPerSecond * each * swarm.kind.longest;
      swarm.expect(parentsPerSecond * each);
    }
  }

  /** Makes it ready for births, or for the world to move it. */
  prepare(): void {
    const { block, max } = this.#pool!;
    // `world.clear()` releases the slots.
    if (block.released) this.#usePool(new ParticlePool(this.#scene, max, block.count));
    this.thinned = Math.min(1, this.#pool!.limit / this.#demand || 1);
    this.followWorld();
    for (let i = 0; i < this.nested.length; i++) this.nested[i].prepare();
  }

  /** Takes up changes to the world's gravity, drag and bounds. */
  followWorld(): void {
    this.#motion?.follow(this.#scene.world);
    for (let i = 0; i < this.nested.length; i++) this.nested[i].followWorld();
  }

  /** Takes the living on by `dt`. Nested ones go first, as their newborns are aged at birth. */
  age(dt: number, watcher?: DeathWatcher): void {
    const pool = this.#pool!;
    const { ageing } = this.births;
    for (let i = 0; i < this.nested.length; i++) this.nested[i].age(dt);
    this.#time += dt;
    ageing.range.time = this.#time;
    ageing.range.dt = dt;
    if (dt && pool.block.alive) ageing.advance(this.#scene.world, pool.block, watcher);
    if (pool.block.released) return;
    this.#offspring?.step(dt);
    if (pool.block.alive > pool.limit) this.trim(pool.limit);
  }

  /** Ends a step of `dt` seconds, or with 0 the births between two steps. */
  finish(dt: number): void {
    this.births.finish();
    this.#dressing.update(this.#pool!.block, dt);
    for (let i = 0; i < this.nested.length; i++) this.nested[i].finish(dt);
  }

  draw(renderer: Renderer): void {
    if (this.#pool) this.#dressing.draw(renderer, this.#pool.block);
    for (let i = 0; i < this.nested.length; i++) this.nested[i].draw(renderer);
  }

  /** Takes particles away until no more than `limit` are left. They leave no offspring. */
  trim(limit: number): void {
    this.#pool?.trim(limit);
    this.#offspring?.forgetRemoved();
  }

  /** Takes away every particle, or all but those of bursts that were asked for. */
  clear(keepsRequested = false): void {
    if (keepsRequested) this.#pool?.removeOwn();
    else this.#pool?.trim(0);
    this.#offspring?.forgetRemoved();
    this.#dressing.reset();
    for (const swarm of this.nested) swarm.clear(keepsRequested);
  }

  destroy(): void {
    this.#releasePool();
    for (const swarm of this.nested) swarm.destroy();
    this.nested = [];
  }

  #releasePool(): void {
    if (this.#pool) this.#scene.world.release(this.#pool.block);
    this.#pool = this.#offspring = undefined;
  }

  #usePool(pool: ParticlePool): void {
    const { block } = pool;
    const { world } = this.#scene;
    this.#pool = this.births.pool = pool;
    block.blend = this.kind.effect.blend ?? 'normal';
    block.motion = this.#motion;
    if (!this.nested.length) this.#offspring = undefined;
    else if (this.#offspring?.block !== block) this.#offspring = new Offspring(world, block);
    if (this.#offspring) this.#offspring.broods = this.nested;
    this.births.watcher = this.#offspring;
  }
}
