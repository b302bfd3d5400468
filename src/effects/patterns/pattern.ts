import type { Turn } from '../../world/run.js';
import type { Behavior } from '../behaviors/behavior.js';
import type { Drafts, Stream } from '../drafts.js';
import type { Span } from '../ranges.js';
import type { EmitterRegion } from '../region.js';
import type { PatternLayout, PatternOptions } from './definition.js';

const ABOVE_ZERO: Span = { least: 1e-4, width: 1 };

/** A `PatternFunction` of the engine's, which has all the arithmetic of drafts to hand. */
export type PatternDefinition = (region: EmitterRegion, options: PatternOptions) => Layout;

export interface Layout extends PatternLayout {
  /** Stands for which sprite lies where. When a resize changes it, colours are worked out again. */
  readonly arrangement?: number;
  /** The size of a sprite where the options state none, if the area is no guide. */
  readonly size?: number;
  /** Run before those of the emitter. */
  readonly behaviors?: readonly Behavior[];
  place(drafts: Drafts): void;
  /** Changes `color` once that is worked out, unless the options state colours. */
  recolor?(drafts: Drafts): void;
}

/** The turning that the round patterns share: once in 45 seconds. */
export function slowTurn({ tilt = 1 }: PatternOptions): Turn {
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
