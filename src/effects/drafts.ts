import { RANDOM_STEPS } from './batch-constants.js';
import { hashOf } from './batch-plain.js';
import { Batch, BATCH_CAPACITY } from './batch.js';

export { RANDOM_STEPS };

/** The most sprites that are drafted at once. */
export const DRAFT_CAPACITY = BATCH_CAPACITY;

/**
 * The random numbers that belong to each sprite. Their order is part of what a seed means, so a
 * new stream goes at the end.
 */
export enum Stream {
  // Five that each pattern and behaviour puts to its own use.
  A,
  B,
  C,
  D,
  E,
  // One for each option that is a range.
  size,
  speed,
  alpha,
  color,
  spread,
  rotation,
  spin,
}

/**
 * Sprites that are being worked out, as columns of `count` values. A pattern places them,
 * behaviours adjust them, and then they are copied into the world.
 */
export class Drafts extends Batch {
  seed = 0;
  /** If not, only the look is wanted, and a pattern may leave out `x`, `y`, `heading` and `speed`. */
  needsPlaces = true;
  /** Whether the places run on by one from an even number, as those of lasting sprites do. */
  inOrder = false;

  /** A sprite's number within its emitter. With the seed, it decides its random numbers. */
  readonly id = this.newIntegers();
  /** Which of the pattern's places it takes. */
  readonly place = this.newIntegers();
  /** The burst or volley that a particle belongs to, and its number there. */
  readonly burst = this.newIntegers();
  readonly member = this.newIntegers();

  /** Pixels from the emitter's centre. */
  readonly x = this.newColumn();
  readonly y = this.newColumn();
  /** The angle and the speed at which it sets out, from which `vx` and `vy` follow. */
  readonly heading = this.newColumn();
  readonly speed = this.newColumn();
  readonly vx = this.newColumn();
  readonly vy = this.newColumn();
  readonly size = this.newColumn();
  /** Scales a size that the options leave to the pattern. */
  readonly sizeScale = this.newColumn();
  readonly alpha = this.newColumn();
  /** Scales the alpha of a crowded pattern that was thinned. */
  readonly alphaScale = this.newColumn();
  /** The place in the palette, from 0 to 1, from which `color` follows. */
  readonly tone = this.newColumn();
  readonly color = this.newIntegers();
  readonly rotation = this.newColumn();
  readonly spin = this.newColumn();
  readonly frame = new Uint16Array(DRAFT_CAPACITY);
  /** Seconds; for particles only. */
  readonly lifetime = this.newColumn();
  /** For a pattern or a behaviour to work in. */
  readonly spare = [
    this.newColumn(),
    this.newColumn(),
    this.newColumn(),
    this.newColumn(),
  ] as const;

  readonly #streams: Float32Array[] = [];
  /** A bit for each stream that holds the numbers of the present sprites. */
  #drawn = 0;

  /** Call once `count` and `id` name new sprites. */
  reseed(seed: number): void {
    this.seed = seed;
    this.#drawn = 0;
  }

  /** A number from 0 to 1 for each sprite. A stream that nobody asks for costs nothing. */
  readonly random = (stream: Stream): Float32Array => {
    const values = (this.#streams[stream] ??= this.newColumn());
    if (this.#drawn & (1 << stream)) return values;
    this.#drawn |= 1 << stream;
    this.hash(values, this.id, this.seed, stream);
    return values;
  };

  /** A number from 0 to 1 that all the members of a burst share. */
  burstRandom(burst: number, stream: Stream): number {
    return hashOf(~burst, this.seed, stream) / RANDOM_STEPS;
  }
}
