import type { Block } from '../../world/block.js';
import type { Motion } from '../../world/run.js';
import type { World } from '../../world/world.js';
import { Salt, scramble } from '../chance.js';
import { SERIALS, type Births, type BirthWatcher } from './births.js';
import { Coast } from './coast.js';
import type { ParticleKind } from './particle-kind.js';
import { SLACK } from './spout.js';

/** The particles of a nested emitter. */
export interface Brood {
  readonly kind: ParticleKind;
  readonly births: Births;
  /** The share of its `count` or `rate` that its budget allows. */
  readonly thinned: number;
  /** Seconds from a birth until nothing is left of that particle and its own offspring. */
  readonly reach: number;
}

/** What is kept of each parent, as it was when last seen. */
enum Track {
  X,
  Y,
  Vx,
  Vy,
  Age,
  /** Zero where there is no parent. */
  Lifetime,
  Serial,
  Color,
  OnRequest,
  Length,
}

/**
 * Has nested emitters emit along the paths of a block's sprites, and where they die. Within a step
 * a path is worked out from the step's start, so that births are the same at any frame rate, and is
 * bent to end where the parent really is.
 */
export class Offspring implements BirthWatcher {
  broods: readonly Brood[] = [];
  readonly block: Block;
  readonly #world: World;
  /** One track for each slot, and a last one for a parent that died before it could take a slot. */
  readonly #tracks: Float64Array;
  readonly #coast = new Coast();
  /** Seconds since the parent in hand was last seen. */
  #span = 0;
  /** Pixels a second by which a sway, a force or its pattern has taken it off its coasting path. */
  #driftX = 0;
  #driftY = 0;

  constructor(world: World, block: Block) {
    this.#world = world;
    this.block = block;
    this.#tracks = new Float64Array((block.count + 1) * Track.Length);
  }

  born({ drafts, ages, onRequest }: Births, i: number, slot: number): void {
    const tracks = this.#tracks;
    const at = (slot < 0 ? this.block.count : slot - this.block.first) * Track.Length;
    tracks[at + Track.X] = drafts.x[i];
    tracks[at + Track.Y] = drafts.y[i];
    tracks[at + Track.Vx] = drafts.vx[i];
    tracks[at + Track.Vy] = drafts.vy[i];
    tracks[at + Track.Age] = 0;
    tracks[at + Track.Lifetime] = drafts.lifetime[i];
    tracks[at + Track.Serial] = drafts.id[i];
    tracks[at + Track.Color] = drafts.color[i];
    tracks[at + Track.OnRequest] = onRequest ? 1 : 0;
    this.#span = ages[i];
    this.#measureDrift(at, slot);
    this.#follow(at, slot);
  }

  /** Takes the sprites of a pattern for parents, as they are now. */
  adoptLasting(): void {
    const { first, count } = this.block;
    const tracks = this.#tracks;
    for (let i = 0; i < count; i++) {
      const at = i * Track.Length;
      if (!this.#world.isAlive(first + i)) continue;
      tracks[at + Track.Lifetime] = Infinity;
      tracks[at + Track.Serial] = i;
      tracks[at + Track.Color] = this.#world.rawColumns.color[first + i];
      this.#see(at, first + i);
    }
  }

  /** Call once the parents have moved and aged by `dt`, and before any slot is taken again. */
  step(dt: number): void {
    const { first, count } = this.block;
    const tracks = this.#tracks;
    this.#span = dt;
    for (let i = 0; i < count; i++) {
      if (!tracks[i * Track.Length + Track.Lifetime]) continue;
      // The columns still hold a parent that has just died.
      this.#measureDrift(i * Track.Length, first + i);
      this.#follow(i * Track.Length, this.#world.isAlive(first + i) ? first + i : -1);
    }
  }

  /** Forgets the parents that were taken away, which is no death. */
  forgetRemoved(): void {
    const { first, count, released } = this.block;
    for (let i = 0; i < count; i++) {
      if (released || !this.#world.isAlive(first + i))
        this.#tracks[i * Track.Length + Track.Lifetime] = 0;
    }
  }

  #measureDrift(at: number, slot: number): void {
    this.#driftX = this.#driftY = 0;
    if (slot < 0 || !this.#span) return;
    const world = this.#world;
    const { x, y } = this.block.mortal ? world.rawColumns : world.columns;
    const tracks = this.#tracks;
    const coast = this.#coast;
    coast.seconds = this.#span;
    coast.solve(this.block.motion ?? world);
    const offX = x[slot] - tracks[at + Track.X] - tracks[at + Track.Vx] * coast.carry - coast.fallX;
    const offY = y[slot] - tracks[at + Track.Y] - tracks[at + Track.Vy] * coast.carry - coast.fallY;
    // One that wrapped round an edge did not cross the world on its way.
    if (Math.abs(offX) < world.width / 2) this.#driftX = offX / this.#span;
    if (Math.abs(offY) < world.height / 2) this.#driftY = offY / this.#span;
  }

  /** Emits for the parent with a track at `at`, over `#span`. With no slot, it died meanwhile. */
  #follow(at: number, slot: number): void {
    const tracks = this.#tracks;
    for (let i = 0; i < this.broods.length; i++) {
      const brood = this.broods[i];
      const serial = scramble(tracks[at + Track.Serial] | 0, Salt.Offspring + i) & SERIALS;
      const births = brood.births.begin(brood.kind, tracks[at + Track.OnRequest] === 1);
      births.color[0] = tracks[at + Track.Color];
      if (brood.kind.effect.trigger === 'life') this.#emitAlong(at, brood, serial);
      else if (slot < 0) this.#burst(at, brood, serial);
    }
    tracks[at + Track.Age] += this.#span;
    if (slot < 0) tracks[at + Track.Lifetime] = 0;
    else this.#see(at, slot);
  }

  #emitAlong(at: number, { kind, births, thinned, reach }: Brood, serial: number): void {
    const tracks = this.#tracks;
    const { delay, duration } = kind;
    const rate = kind.rate * thinned;
    const age = tracks[at + Track.Age];
    const now = age + this.#span;
    const start = Math.max(age, now - reach, delay) - delay;
    const end = Math.min(now, tracks[at + Track.Lifetime], delay + duration) - delay;
    // Each parent starts at another point of the beat, or all would emit at the same moments.
    const beat = serial / (SERIALS + 1);
    const last = Math.floor(end * rate + beat + SLACK);
    for (let n = Math.floor(start * rate + beat + SLACK) + 1; n <= last && births.roomFor(1); n++) {
      this.#coast.seconds = Math.min(delay + (n - beat) / rate - age, this.#span);
      this.#aim(at, births);
      births.queue((serial + n) & SERIALS, serial, n & SERIALS);
    }
  }

  #burst(at: number, { kind, births, thinned, reach }: Brood, serial: number): void {
    const tracks = this.#tracks;
    this.#coast.seconds = Math.min(
      tracks[at + Track.Lifetime] - tracks[at + Track.Age],
      this.#span,
    );
    this.#aim(at, births);
    if (births.age < reach)
      births.queueBurst(serial, serial, Math.ceil(kind.effect.count! * thinned));
  }

  /** Has the next births be where and when the parent was, once it had coasted from its track. */
  #aim(at: number, births: Births): void {
    const tracks = this.#tracks;
    const coast = this.#coast;
    const motion: Motion = this.block.motion ?? this.#world;
    coast.solve(motion);
    births.x = tracks[at + Track.X] + tracks[at + Track.Vx] * coast.carry + coast.fallX;
    births.y = tracks[at + Track.Y] + tracks[at + Track.Vy] * coast.carry + coast.fallY;
    births.x += this.#driftX * coast.seconds;
    births.y += this.#driftY * coast.seconds;
    births.age = this.#span - coast.seconds;
  }

  #see(at: number, slot: number): void {
    const { x, y, vx, vy } = this.block.mortal ? this.#world.rawColumns : this.#world.columns;
    const tracks = this.#tracks;
    tracks[at + Track.X] = x[slot];
    tracks[at + Track.Y] = y[slot];
    tracks[at + Track.Vx] = vx[slot];
    tracks[at + Track.Vy] = vy[slot];
  }
}
