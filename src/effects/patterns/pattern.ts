import type { Recall, Turn, Wave } from '../../world/run.js';
import type { Drafts } from '../drafts.js';
import type { Effect } from '../effect.js';
import type { Region } from '../region.js';

/** Fits a pattern to a region. */
export type PatternDefinition = (region: Region, effect: Effect) => Layout;

/** A pattern, fitted to a region. */
export interface Layout {
  /** Square pixels that the sprites cover, from which their default size and alpha follow. */
  readonly area: number;
  /** Evenly spread, so that thinning a crowd would show no structure. */
  readonly uniform?: boolean;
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

/** Several times quicker than `** 3`. */
export function cube(value: number): number {
  return value * value * value;
}
