import type { Recall, Turn, Wave } from '../../world/run.js';
import type { Drafts, Stream } from '../drafts.js';
import type { Effect } from '../effect.js';
import type { Span } from '../ranges.js';
import type { Region } from '../region.js';

const ABOVE_ZERO: Span = { least: 1e-4, width: 1 };

/** Fits a pattern to a region. */
export type PatternDefinition = (region: Region, effect: Effect) => Layout;

/** A pattern, fitted to a region. */
export interface Layout {
  /** Square pixels that the sprites cover, from which their default size and alpha follow. */
  readonly area: number;
  /** Evenly spread, so that thinning a crowd would show no structure. */
  readonly uniform?: boolean;
  /** A change of the radius only scales it about its centre, so a resize need not lay it out again. */
  readonly scalesWithRadius?: boolean;
  /** Stands for which sprite lies where. When a resize changes it, the colours are worked out again. */
  readonly arrangement?: number;
  readonly motion: PatternMotion;
  /** Sets `x`, `y` and `heading`. It may also set `speed`, `tone`, `sizeScale` and `alphaScale`. */
  place(drafts: Drafts): void;
}

/** How a pattern moves when no `speed` or gravity takes over. Each is a function of time. */
export type PatternMotion = Still | Drift | Turn | Wave | Recall;

export interface Still {
  readonly kind: 'still';
}

/** The sprites follow their velocities and the world's rules. */
export interface Drift {
  readonly kind: 'drift';
}

/** The turning that the round patterns share: once in 45 seconds. */
export function slowTurn({ tilt = 1 }: Effect): Turn {
  return { kind: 'turn', radiansPerSecond: 0.14, tilt };
}

/** From 0 down to about -9, and mostly near 0: how far sprites stray. It takes the first spare column. */
export function strayingOf(drafts: Drafts, stream: Stream): Float32Array {
  const into = drafts.spare[0];
  drafts.rescale(into, drafts.random(stream), ABOVE_ZERO);
  drafts.log(into);
  return into;
}

/** Several times quicker than `** 3`. */
export function cube(value: number): number {
  return value * value * value;
}
