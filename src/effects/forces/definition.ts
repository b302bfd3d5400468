import type { SpriteColumns } from '../behaviors/behavior.js';

/** A force's options for the step under way, with defaults filled in and lengths in pixels. */
export interface ForceSettings {
  readonly strength: number;
  readonly x: number;
  readonly y: number;
  /** `Infinity` if none was given. */
  readonly radius: number;
  readonly scale: number;
  readonly direction: number;
  readonly worldWidth: number;
  readonly worldHeight: number;
  /** Seconds that the force has run. */
  readonly time: number;
  /** Seconds to advance by. */
  readonly dt: number;
  /** The share of its finer detail that the quality level allows, from 0 to 1. */
  readonly detail: number;
}

/** Some of a world's slots, for a force to work on. It is one reused object: do not keep it. */
export interface ForceRange {
  readonly columns: SpriteColumns;
  readonly from: number;
  /** One past the last slot. */
  readonly to: number;
}

/**
 * What a force does. Give one as a `Force`'s `type`. It may change every slot of its range: the
 * engine puts back those that are free, inactive or scripted.
 */
export interface ForceDefinition {
  /** The strength that it has unless one is given; 100 by default. */
  readonly strength?: number;
  /** Called before the ranges of each step, for what holds for all of them. */
  prepare?(settings: ForceSettings): void;
  /** Changes `x` and `y`, as a current would. Sprites keep their own velocities. */
  carry?(range: ForceRange, settings: ForceSettings): void;
  /** Changes `vx` and `vy`. */
  accelerate?(range: ForceRange, settings: ForceSettings): void;
}
