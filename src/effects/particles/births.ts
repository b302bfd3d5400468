import { DRAWN, Bit, VELOCITY } from '../../world/column-table.js';
import { ACTIVE, VISIBLE } from '../../world/flags.js';
import type { World } from '../../world/world.js';
import { anyNonZero, DRAFT_CAPACITY, draftColumn, Drafts, Stream } from '../drafts.js';
import type { SpriteSampler } from '../sprite-sampler.js';
import type { Ageing } from './ageing.js';
import type { ParticlePool } from './particle-pool.js';

/** A prime stride visits every place of a pattern, in no visible order. */
const PLACE_STRIDE = 7919;
/** With this many places the order does not show, and the product would leave the small integers. */
const MANY_PLACES = 100_000;
/** Multiplying by this brings up the low bits of a random number, which serve as another. */
const LOW_BITS = 4096;
/** The share of a life within which `gradual` behaviours have yet to show. */
const YOUNG = 0.01;

/** Queues particles that are due, and brings them to life a batch at a time. */
export class Births {
  pool!: ParticlePool;
  ageing!: Ageing;
  /** For the particles queued next: where their centre is, and how long ago they were due. */
  x = 0;
  y = 0;
  age = 0;
  /** Whether this round is a burst that was asked for, and not the emitter's own doing. */
  onRequest = false;

  readonly #world: World;
  readonly #drafts = new Drafts();
  readonly #centerX = draftColumn();
  readonly #centerY = draftColumn();
  readonly #ages = draftColumn();
  #sampler!: SpriteSampler;
  #staggered = false;

  constructor(world: World) {
    this.#world = world;
  }

  /**
   * Starts a round of births, which `flush` ends. If `staggered`, each particle was due at any
   * time within `age` and its own lifetime.
   */
  begin(sampler: SpriteSampler, staggered = false): void {
    this.#sampler = sampler;
    this.#staggered = staggered;
    this.onRequest = false;
  }

  /** How many of `wanted` more particles fit under `limit`. */
  roomFor(wanted: number, limit: number): number {
    const { block } = this.pool;
    if (block.alive + this.#drafts.count + wanted <= limit) return wanted;
    // Some in the queue may turn out to be past their lifetimes, and need no slot.
    this.flush();
    return Math.min(wanted, limit - block.alive);
  }

  /** Queues the particle with this serial number. The caller has made sure of room. */
  queue(serial: number, group: number, member: number): void {
    const drafts = this.#drafts;
    const places = this.#sampler.region.count;
    const place = serial % places;
    const i = drafts.count++;
    drafts.id[i] = serial;
    drafts.place[i] = places < MANY_PLACES ? (place * PLACE_STRIDE) % places : place;
    drafts.group[i] = group;
    drafts.member[i] = member;
    this.#centerX[i] = this.x;
    this.#centerY[i] = this.y;
    this.#ages[i] = this.age;
    if (drafts.count === DRAFT_CAPACITY) this.flush();
  }

  /** Brings what is queued to life. */
  flush(): void {
    const drafts = this.#drafts;
    const { count, lifetime } = drafts;
    const ages = this.#ages;
    if (!count) return;
    this.#sampler.sample(drafts);
    if (this.#staggered) {
      const random = drafts.random(Stream.rotation);
      for (let i = 0; i < count; i++)
        ages[i] = Math.min(ages[i], lifetime[i]) * ((random[i] * LOW_BITS) % 1);
    }
    const columns = this.#world.storage;
    let from = columns.length;
    let to = 0;
    for (let i = 0; i < count; i++) {
      if (!(ages[i] < lifetime[i])) continue;
      const slot = this.pool.take(this.onRequest);
      this.#launch(i, slot);
      this.#dress(i, slot);
      from = Math.min(from, slot);
      to = Math.max(to, slot + 1);
    }
    const spins = anyNonZero(drafts.spin, count) ? Bit.spin : 0;
    if (to) columns.touch(DRAWN | VELOCITY | spins, from, to);
    drafts.count = 0;
  }

  /** Writes where draft `i` has got to by its age, in the closed form of the world's own motion. */
  #launch(i: number, slot: number): void {
    const { x, y, vx, vy, rotation, spin } = this.#drafts;
    const columns = this.#world.storage;
    const { gravity, drag } = this.pool.block.motion ?? this.#world;
    const age = this.#ages[i];
    const drags = drag * age > 1e-7;
    const carry = drags ? -Math.expm1(-drag * age) / drag : age;
    const fall = drags ? (age - carry) / drag : (age * age) / 2;
    columns.x[slot] = this.#centerX[i] + x[i] + vx[i] * carry + gravity.x * fall;
    columns.y[slot] = this.#centerY[i] + y[i] + vy[i] * carry + gravity.y * fall;
    columns.vx[slot] = vx[i] * (1 - carry * drag) + gravity.x * carry;
    columns.vy[slot] = vy[i] * (1 - carry * drag) + gravity.y * carry;
    columns.rotation[slot] = rotation[i] + spin[i] * age;
    columns.spin[slot] = spin[i];
  }

  /** Writes how draft `i` looks at its age. */
  #dress(i: number, slot: number): void {
    const { size, frame, color, lifetime } = this.#drafts;
    const columns = this.#world.storage;
    const { ageing } = this;
    const age = this.#ages[i];
    columns.size[slot] = size[i];
    columns.frame[slot] = frame[i];
    columns.color[slot] = columns.birthColor[slot] = color[i];
    columns.life[slot] = columns.lifetime[slot] = lifetime[i];
    columns.flags[slot] = ACTIVE | VISIBLE;
    if (ageing.gradual && age < lifetime[i] * YOUNG) {
      columns.life[slot] -= age;
    } else {
      ageing.range.dt = age;
      ageing.catchUp(columns, this.pool.block, slot);
    }
  }
}
