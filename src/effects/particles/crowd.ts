import type { World } from '../../world/world.js';
import { scramble } from '../chance.js';
import type { DeathWatcher } from './ageing.js';
import { SERIALS, type Births } from './births.js';
import { ON_REQUEST, type ParticlePool } from './particle-pool.js';
import type { Spout } from './spout.js';

/** Below this share of its `count`, a crowd is refilled with particles of all ages. */
const DEPLETED = 0.75;

/** Keeps a number of particles alive. Each has a successor, which is due the moment it dies. */
export class Crowd implements DeathWatcher {
  readonly pool: ParticlePool;
  readonly #world: World;
  /** The dead of this step: their serial numbers, and how long ago they died. */
  readonly #serials: Int32Array;
  readonly #ages: Float32Array;
  #dead = 0;
  /** How many have come so far, of a crowd that gathers one by one. */
  #gathered = 0;

  constructor(world: World, pool: ParticlePool) {
    this.#world = world;
    this.pool = pool;
    this.#serials = new Int32Array(pool.block.count);
    this.#ages = new Float32Array(pool.block.count);
  }

  reset(): void {
    this.#dead = this.#gathered = 0;
  }

  died(slot: number): void {
    const serial = this.pool.serials[slot - this.pool.block.first];
    if (serial === ON_REQUEST) return;
    this.#serials[this.#dead] = serial;
    this.#ages[this.#dead++] = -this.#world.rawColumns.life[slot];
  }

  /** Fills it up, over the spout's period. `spell.age` is the seconds since the emitter started. */
  refill(births: Births, spout: Spout, spell: { age: number }): void {
    const { block, limit } = this.pool;
    const { count = 0, prewarm } = births.kind.effect;
    const whole = Math.min(count, limit);
    // Without a prewarm they come at the rate at which they will go on being replaced.
    const interval = births.kind.usual / whole;
    const wanted = prewarm
      ? whole
      : Math.min(whole, Math.floor((spell.age - spout.lag) / interval) + 1);
    let missing = wanted - block.alive;
    for (let i = 0; i < this.#dead && missing > 0; i++) {
      births.age = this.#ages[i];
      if (births.age < spout.lag) continue;
      births.queue(scramble(this.#serials[i], 0) & SERIALS, 0, 0);
      missing--;
    }
    this.#dead = 0;
    for (; !prewarm && this.#gathered < wanted && missing > 0; missing--) {
      births.age = spell.age - this.#gathered++ * interval;
      births.queue(spout.nextSerial(), 0, 0);
    }
    this.#gathered = wanted;
    births.flush();
    if (spout.lag) return;
    // Where many are missing, as when quality rises, they must not join as one sheet.
    births.staggered = true;
    births.age = block.alive < wanted * DEPLETED || !spout.period ? Infinity : spout.period;
    for (missing = wanted - block.alive; missing > 0; missing--)
      births.queue(spout.nextSerial(), 0, 0);
  }
}
