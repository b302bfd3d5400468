import type { Motion } from '../world/motion.js';
import type { World } from '../world/world.js';
import type { Pages } from './flipbook.js';
import { ALPHA_DIE, Recipe, SIZE_DIE, spanOf, SPEED_DIE, type Settings } from './recipe.js';

/** An emitter's options, with what only presets of particles set. */
export interface Effect extends Settings {
  /** Keeps `count` particles alive, from the first frame on, when there is no `rate`. */
  sustained?: boolean;
  /** A rate emits in groups of this many. */
  volley?: number;
  /** Size, speed and alpha go together, as if some particles were nearer than others. */
  deep?: boolean;
  /** The shares of its life over which a particle fades in and out. */
  fade?: [number, number];
  /** How far a particle sways, in its own sizes, and how many times a second. */
  sway?: [number, number];
  motion?: Motion;
  /** An animation that particles start at any point of. */
  tumble?: Pages;
  /** Has the last word on each particle. */
  refine?: (particle: Particle, dice: Float64Array) => void;
}

/** A recipe for sprites that have a lifetime. */
export class Particle extends Recipe {
  lifetime = 0;
  /** The burst or volley that it belongs to, and its place there. */
  group = 0;
  member = 0;
  /** The value for the `frame` column. */
  look = 0;
  /** No particle lives longer than this. */
  readonly longest: number;
  readonly #shortest: number;
  readonly #deep: boolean | undefined;
  readonly #refine: Effect['refine'];

  constructor(
    readonly effect: Effect,
    world: World,
    seed: number,
  ) {
    super(effect, world, effect.count || 500, seed);
    const [shortest, span] = spanOf(effect.lifetime ?? 2);
    this.longest = (this.#shortest = shortest) + span;
    this.#deep = effect.deep;
    this.#refine = effect.refine;
  }

  override roll(index: number): void {
    super.roll(index);
    const { dice } = this;
    if (this.#deep)
      dice[SIZE_DIE] = dice[SPEED_DIE] = dice[ALPHA_DIE] *= dice[ALPHA_DIE] * dice[ALPHA_DIE];
  }

  /** Sets the fields to those of the particle with this serial number. */
  bear(serial: number): void {
    const { count, dice } = this;
    const place = serial % count;
    // A prime stride visits every place of the pattern, in no visible order.
    this.cast(serial, count < 1e5 ? (place * 7919) % count : place);
    // The low bits of a die serve as another.
    this.lifetime =
      this.#shortest + ((this.longest - this.#shortest) * ((dice[11] * 0x1000000) & 4095)) / 4095;
    this.look = this.frame;
    this.#refine?.(this, dice);
  }
}
