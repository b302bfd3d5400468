// What a pattern is to whoever writes one. The engine's own are written the same way.
import type { Shape } from '../../world/shapes.js';
import type { Frame } from '../../world/texture.js';
import type { Length, NumberRange } from '../measures.js';
import type { EmitterRegion } from '../region.js';

/** Fits a pattern to a region. It is called again after each edit and each resize. */
export type PatternFunction = (region: EmitterRegion, options: PatternOptions) => PatternLayout;

/** The options of the emitter that a pattern may want to know of. */
export interface PatternOptions {
  readonly x?: Length;
  readonly y?: Length;
  readonly radius?: Length;
  readonly tilt?: number;
  readonly speed?: NumberRange;
  readonly size?: NumberRange;
  readonly alpha?: NumberRange;
  /** @internal The first shape, or the first image. */
  readonly shape?: Shape;
  /** @internal */
  readonly frame?: Frame;
}

/** A pattern, fitted to a region. */
export interface PatternLayout {
  /** Square pixels that the sprites cover, from which their default size and alpha follow. */
  readonly area: number;
  /** Evenly spread, so that thinning a crowd would show no structure. */
  readonly uniform?: boolean;
  /** A new radius only scales it about its centre, so a resize need not lay it out again. */
  readonly scalesWithRadius?: boolean;
  readonly motion: PatternMotion;
  /** Sets `x` and `y` of a batch of sprites, and whatever else of theirs it has a say in. */
  place(sprites: PatternPlaces): void;
}

/** A batch of sprites, as columns of `count` values. The object is reused. */
export interface PatternPlaces {
  readonly count: number;
  /** Which of the region's `count` places each takes. */
  readonly place: Int32Array;
  /** Pixels from the emitter's centre. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** The angle and the speed at which it sets out; 0 by default. */
  readonly heading: Float32Array;
  readonly speed: Float32Array;
  /** The place in the palette, from 0 to 1; random by default. */
  readonly tone: Float32Array;
  /** Multiples of the size and of the alpha that follow from `area`; 1 by default. */
  readonly sizeScale: Float32Array;
  readonly alphaScale: Float32Array;
  /** A number from 0 to 1 for each sprite, which follows from the seed. Streams 0 to 4 are free. */
  random(stream: number): Float32Array;
  /** Turns the distances in `across`, with their angles, into the points `across` and `down`. */
  fromPolar(angles: Float32Array, across: Float32Array, down: Float32Array): void;
}

/**
 * How a pattern moves when no `speed` or gravity takes over. Its sprites hold `still`; or `drift` by
 * their velocities; or `turn` about the centre; or carry a `wave`; or fly out until an edge has them
 * `recall`ed to the centre.
 */
export type PatternMotion =
  | { readonly kind: 'still' }
  | { readonly kind: 'drift' }
  | { readonly kind: 'turn'; readonly radiansPerSecond: number; readonly tilt: number }
  | {
      readonly kind: 'wave';
      readonly cyclesPerSecond: number;
      readonly cyclesPerSprite: number;
      readonly amplitude: number;
    }
  | { readonly kind: 'recall' };
