import { Bit, DRAWN, SCALE, VELOCITY } from '../../world/column-table.js';
import { ACTIVE, VISIBLE } from '../../world/flags.js';
import type { Motion } from '../../world/run.js';
import type { World } from '../../world/world.js';
import { NEAREST, NEARNESS_SHIFT } from '../behaviors/swing-params.js';
import { traitOf } from '../behaviors/trait.js';
import { CHANCES, Salt, scramble } from '../chance.js';
import { DRAFT_CAPACITY, Drafts, Stream } from '../drafts.js';
import type { Ageing } from './ageing.js';
import { Coast } from './coast.js';
import { Origins, type ParticleKind } from './particle-kind.js';
import { ON_REQUEST, type ParticlePool } from './particle-pool.js';

/** Serial numbers wrap here, which keeps them small integers. */
export const SERIALS = 0xfffffff;
/** A prime stride visits every place of a pattern, in no visible order. */
const PLACE_STRIDE = 7919;
/** With this many places the order does not show, and the product would leave the small integers. */
const MANY_PLACES = 100_000;
/** Multiplying by this brings up the low bits of a random number, which serve as another. */
const LOW_BITS = 4096;
/** The share of a life within which `gradual` behaviours have yet to show. */
const YOUNG = 0.01;
/**
 * A particle that is past its lifetime when it is due takes no slot, so the budget alone does not
 * bound the work. One step drafts at most this many for each slot, and a batch.
 */
const DRAFTS_FOR_EACH_SLOT = 4;

/** Hears of each draft that was due; `slot` is -1 if its life is over already. */
export interface BirthWatcher {
  born(births: Births, i: number, slot: number): void;
}

/** Queues particles that are due, and brings them to life a batch at a time. */
export class Births {
  pool!: ParticlePool;
  ageing!: Ageing;
  watcher: BirthWatcher | undefined;
  /** What this round bears. */
  kind!: ParticleKind;
  /** Whether this round is a burst that was asked for, and not the emitter's own doing. */
  onRequest = false;
  /** Whether each particle of this round was due at any time within `age` and its own lifetime. */
  staggered = false;

  /** For the particles queued next: the middle of the box that they come from, and its size. */
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** How long ago they were due. */
  age = 0;
  /** The colour of the particle that they come from. */
  readonly color = new Int32Array(1);

  readonly drafts = new Drafts();
  readonly ages = new Float64Array(DRAFT_CAPACITY);
  readonly #world: World;
  readonly #origins = new Origins();
  readonly #coast = new Coast();
  #drafted = 0;

  constructor(world: World) {
    this.#world = world;
  }

  get motion(): Motion {
    return this.pool.block.motion ?? this.#world;
  }

  /** Starts a round of births, due now and at the kind's centre unless the caller changes that. */
  begin(kind: ParticleKind, onRequest = false): this {
    if (kind !== this.kind || onRequest !== this.onRequest || this.staggered) this.flush();
    this.kind = kind;
    this.onRequest = onRequest;
    this.staggered = false;
    this.x = kind.sampler.region.centerX;
    this.y = kind.sampler.region.centerY;
    this.width = this.height = this.age = 0;
    return this;
  }

  /** How many of `wanted` more particles there is room for. */
  roomFor(wanted: number): number {
    const { block, limit } = this.pool;
    if (this.#drafted > block.count * DRAFTS_FOR_EACH_SLOT + DRAFT_CAPACITY) return 0;
    if (block.alive + this.drafts.count + wanted <= limit) return wanted;
    // Some in the queue may turn out to be past their lifetimes, and need no slot.
    this.flush();
    return Math.max(0, Math.min(wanted, limit - block.alive));
  }

  /** Queues as many of a burst as there is room for, numbered from `serial` on. */
  queueBurst(serial: number, group: number, count: number): void {
    const room = this.roomFor(count);
    for (let member = 0; member < room; member++)
      this.queue((serial + member) & SERIALS, group, member);
  }

  /** Queues the particle with this serial number. The caller has made sure of room. */
  queue(serial: number, group: number, member: number): void {
    const { drafts } = this;
    const origins = this.#origins;
    const places = this.kind.sampler.region.count;
    const place = serial % places;
    const i = drafts.count++;
    drafts.id[i] = serial;
    drafts.place[i] = places < MANY_PLACES ? (place * PLACE_STRIDE) % places : place;
    drafts.burst[i] = group;
    drafts.member[i] = member;
    origins.x[i] = this.x;
    origins.y[i] = this.y;
    if (this.width || this.height) {
      origins.x[i] += this.width * (scramble(serial, Salt.Across) / CHANCES - 0.5);
      origins.y[i] += this.height * (scramble(serial, Salt.Down) / CHANCES - 0.5);
    }
    origins.color[i] = this.color[0];
    this.ages[i] = this.age;
    this.#drafted++;
    if (drafts.count === DRAFT_CAPACITY) this.flush();
  }

  /** Brings what is queued to life. */
  flush(): void {
    if (!this.drafts.count) return;
    try {
      this.#bear();
    } finally {
      // Even if a user's behaviour throws.
      this.drafts.count = 0;
    }
  }

  /** Ends a step's births. */
  finish(): void {
    this.#drafted = 0;
    this.flush();
  }

  #bear(): void {
    const { drafts, ages } = this;
    const { count, id, lifetime } = drafts;
    this.kind.draft(drafts, this.#origins, this.motion);
    if (this.staggered) {
      const random = drafts.random(Stream.rotation);
      for (let i = 0; i < count; i++)
        ages[i] = Math.min(ages[i], lifetime[i]) * ((random[i] * LOW_BITS) % 1);
    }
    const columns = this.#world.rawColumns;
    let from = columns.length;
    let to = 0;
    for (let i = 0; i < count; i++) {
      const slot = ages[i] < lifetime[i] ? this.pool.take(this.onRequest ? ON_REQUEST : id[i]) : -1;
      if (slot >= 0) {
        this.#launch(i, slot);
        this.#dress(i, slot);
        from = Math.min(from, slot);
        to = Math.max(to, slot + 1);
      }
      this.watcher?.born(this, i, slot);
    }
    const spins = drafts.anyNonZero(drafts.spin) ? Bit.spin : 0;
    if (to)
      columns.touch((DRAWN & ~SCALE) | VELOCITY | spins | this.ageing.animator.writes, from, to);
  }

  /** Writes where draft `i` has got to by its age. */
  #launch(i: number, slot: number): void {
    const { x, y, vx, vy, rotation, spin } = this.drafts;
    const columns = this.#world.rawColumns;
    const coast = this.#coast;
    coast.seconds = this.ages[i];
    coast.solve(this.motion);
    columns.x[slot] = x[i] + vx[i] * coast.carry + coast.fallX;
    columns.y[slot] = y[i] + vy[i] * coast.carry + coast.fallY;
    columns.vx[slot] = vx[i] * coast.damping + coast.pullX;
    columns.vy[slot] = vy[i] * coast.damping + coast.pullY;
    columns.rotation[slot] = rotation[i] + spin[i] * coast.seconds;
    columns.spin[slot] = spin[i];
  }

  /** Writes how draft `i` looks at its age. */
  #dress(i: number, slot: number): void {
    const { drafts, ageing } = this;
    const { size, frame, color, lifetime } = drafts;
    const columns = this.#world.rawColumns;
    const { needs, gradual } = ageing.animator;
    const age = this.ages[i];
    columns.size[slot] = size[i];
    columns.frame[slot] = frame[i];
    columns.color[slot] = columns.birthColor[slot] = color[i];
    columns.life[slot] = columns.lifetime[slot] = lifetime[i];
    columns.flags[slot] = ACTIVE | VISIBLE;
    if (columns.birthSize.length) columns.birthSize[slot] = size[i];
    if (needs & Bit.trait) {
      const others = traitOf(drafts.id[i], drafts.seed) & ~(NEAREST << NEARNESS_SHIFT);
      columns.trait[slot] = others | ((drafts.random(Stream.size)[i] * NEAREST) << NEARNESS_SHIFT);
    }
    if (gradual && age < lifetime[i] * YOUNG) {
      columns.life[slot] -= age;
    } else {
      ageing.range.dt = age;
      ageing.catchUp(columns, this.pool.block, slot);
    }
  }
}
