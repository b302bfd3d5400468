import { TAU } from '../math/numbers.js';

/** The most sprites that are drafted at once: few enough for their columns to stay in the cache. */
export const DRAFT_CAPACITY = 128;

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

/** A random number has this many possible values. */
export const RANDOM_STEPS = 2 ** 24;

export function draftColumn(): Float64Array {
  return new Float64Array(DRAFT_CAPACITY);
}

export function anyNonZero(column: Float64Array, count: number): boolean {
  for (let i = 0; i < count; i++) if (column[i]) return true;
  return false;
}

/**
 * Sprites that are being worked out, as columns of `count` values. A pattern places them,
 * behaviours adjust them, and then they are copied into the world.
 */
export class Drafts {
  count = 0;
  seed = 0;

  /** A sprite's number within its emitter. With the seed, it decides its random numbers. */
  readonly id = new Int32Array(DRAFT_CAPACITY);
  /** Which of the pattern's places it takes. */
  readonly place = new Int32Array(DRAFT_CAPACITY);
  /** The burst or volley that a particle belongs to, and its number there. */
  readonly group = new Int32Array(DRAFT_CAPACITY);
  readonly member = new Int32Array(DRAFT_CAPACITY);

  /** Pixels from the emitter's centre. */
  readonly x = draftColumn();
  readonly y = draftColumn();
  /** The angle and the speed at which it sets out, from which `vx` and `vy` follow. */
  readonly heading = draftColumn();
  readonly speed = draftColumn();
  readonly vx = draftColumn();
  readonly vy = draftColumn();
  readonly size = draftColumn();
  /** Scales a size that the options leave to the pattern. */
  readonly sizeScale = draftColumn();
  readonly alpha = draftColumn();
  /** Scales the alpha of a crowded pattern that was thinned. */
  readonly alphaScale = draftColumn();
  /** The place in the palette, from 0 to 1, from which `color` follows. */
  readonly tone = draftColumn();
  readonly color = new Int32Array(DRAFT_CAPACITY);
  readonly rotation = draftColumn();
  readonly spin = draftColumn();
  readonly frame = new Uint16Array(DRAFT_CAPACITY);
  /** Seconds; for particles only. */
  readonly lifetime = draftColumn();

  readonly #streams: Float64Array[] = [];
  /** A bit for each stream that holds the numbers of the present sprites. */
  #drawn = 0;

  /** Call once `count` and `id` name new sprites. */
  reseed(seed: number): void {
    this.seed = seed;
    this.#drawn = 0;
  }

  /** A number from 0 to 1 for each sprite. A stream that nobody asks for costs nothing. */
  random(stream: Stream): Float64Array {
    const values = (this.#streams[stream] ??= draftColumn());
    if (this.#drawn & (1 << stream)) return values;
    this.#drawn |= 1 << stream;
    const { id, count, seed } = this;
    const step = 1 / RANDOM_STEPS;
    for (let i = 0; i < count; i++) values[i] = hash(seed, id[i], stream) * step;
    return values;
  }

  /** A number from 0 to 1 that all the members of a group share. */
  groupRandom(group: number, stream: Stream): number {
    return hash(this.seed, ~group, stream) / RANDOM_STEPS;
  }

  /** Turns the distances in `across`, with their angles, into the points `across` and `down`. */
  fromPolar(angles: Float64Array, across: Float64Array, down: Float64Array): void {
    for (let i = 0, { count } = this; i < count; i++) {
      // A series for a quarter of the angle, doubled twice: far quicker than `Math.sin` and `cos`.
      const turns = angles[i] / TAU;
      const quarter = (turns - Math.floor(turns + 0.5)) * (TAU / 4);
      const square = quarter * quarter;
      const series = 1 / 6 - square * (1 / 120 - square * (1 / 5040 - square / 362880));
      const quarterSin = quarter * (1 - square * series);
      const halfSin = 2 * quarterSin * Math.sqrt(1 - quarterSin * quarterSin);
      down[i] = across[i] * (2 * halfSin * (1 - 2 * quarterSin * quarterSin));
      across[i] *= 1 - 2 * halfSin * halfSin;
    }
  }
}

/** A whole number below `RANDOM_STEPS`. It has no state, so sprites can be drafted in any order. */
function hash(seed: number, id: number, stream: Stream): number {
  const start = Math.imul(id, 0x2c1b3c6d) ^ Math.imul(seed, 0x297a2d39);
  const state = (start + Math.imul(stream + 1, 0x9e3779b9)) | 0;
  const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
  return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 8;
}
