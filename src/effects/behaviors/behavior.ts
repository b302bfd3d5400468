import type { EmitterRegion } from '../region.js';
import type { SpriteRange } from '../sprite-range.js';

/** The columns that a sprite is born with, and that a behaviour may change. */
export const WRITABLE_COLUMNS = [
  'x',
  'y',
  'vx',
  'vy',
  'rotation',
  'spin',
  'size',
  'color',
  'frame',
] as const;

/** Sprites that are about to be born, as columns of `count` values. The object is reused. */
export interface NewSprites {
  readonly count: number;
  readonly seed: number;
  /** A sprite's number within its emitter. */
  readonly id: Int32Array;
  /** The burst that a particle belongs to, and its number there. */
  readonly burst: Int32Array;
  readonly member: Int32Array;
  /** Pixels from the emitter's centre. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** The angle and the speed from which `vx` and `vy` were made. */
  readonly heading: Float32Array;
  readonly speed: Float32Array;
  readonly vx: Float32Array;
  readonly vy: Float32Array;
  readonly size: Float32Array;
  readonly alpha: Float32Array;
  /** The place in the palette, from 0 to 1. */
  readonly tone: Float32Array;
  readonly rotation: Float32Array;
  readonly spin: Float32Array;
  readonly frame: Uint16Array;
  /** Seconds; for particles only. */
  readonly lifetime: Float32Array;
  /**
   * A number from 0 to 1 for each sprite, which follows from the seed. Streams 16 to 31 are yours;
   * those below decide the pattern and the options.
   */
  random(stream: number): Float32Array;
  /** The same for all the members of a burst. */
  burstRandom(this: NewSprites, burst: number, stream: number): number;
}

/** The columns of a world, by slot. */
export interface SpriteColumns {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly vx: Float32Array;
  readonly vy: Float32Array;
  readonly rotation: Float32Array;
  readonly spin: Float32Array;
  readonly size: Float32Array;
  /** RGBA in one number, red in the lowest byte, where `world.color` has four bytes. */
  readonly color: Uint32Array;
  readonly frame: Uint16Array;
  /** Zero in a free slot. */
  readonly flags: Uint8Array;
  /** For particles only: the seconds that each has left before this step, and had at birth. */
  readonly life: Float32Array;
  readonly lifetime: Float32Array;
}

/** A run of slots to work on, some of which may be free. The object is reused. */
export interface LiveSprites {
  readonly columns: SpriteColumns;
  readonly from: number;
  /** One past the last slot. */
  readonly to: number;
  /** Seconds to advance by. */
  readonly dt: number;
  /** Seconds that the emitter has run, with `dt`. */
  readonly time: number;
}

/** One thing that an emitter's sprites do, at their birth or through their lives. */
export interface Behavior {
  /** Bends the random numbers of new sprites, before the pattern and the options use them. */
  prepare?(sprites: NewSprites): void;
  /** Adjusts new sprites, after the pattern and the options have had their say. */
  initialize?(sprites: NewSprites, region: EmitterRegion): void;
  /**
   * Takes sprites on by `dt`, once the world has moved them. It is also called for each newborn
   * particle, with the time since it was due.
   */
  update?(sprites: LiveSprites): void;
  /** The columns that `update` writes. Without it, all are sent to the GPU on every frame. */
  readonly writes?: readonly (typeof WRITABLE_COLUMNS)[number][];
}

/** A behaviour of the engine's, which may run a kernel. */
export interface OwnBehavior extends Behavior {
  update?(range: SpriteRange): void;
  /** The optional columns that it works with, as bits. */
  readonly needs?: number;
  /** `update` changes too little in the first hundredth of a life for a newborn to need it. */
  readonly gradual?: boolean;
}
