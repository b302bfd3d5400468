import { clamp } from '../../math/numbers.js';
import type { Motion } from '../../world/run.js';
import type { World } from '../../world/world.js';
import type { Behavior } from '../behaviors/behavior.js';
import type { Effect } from '../effect.js';
import type { EmitterOptions } from '../options.js';
import type { Art } from './art.js';

/** A ready-made effect. Its colours show on dark and light pages alike. */
export interface PresetDefinition {
  /** It is a pattern, whose sprites last. */
  readonly lasting?: boolean;
  /** It depends on `onLight`, unless the user chose a `blend`. */
  readonly followsBackground?: boolean;
  /** The options and behaviours for an occasion. What the user set is laid over them. */
  fit(occasion: Occasion): Effect;
}

/** What a preset is fitted to. */
export interface Occasion {
  world: World;
  /** What the user set, which the preset's behaviours must leave alone. */
  given: EmitterOptions;
  /** Whether the particles come from one point, in a burst or a trail. */
  aimed: boolean;
  /** Missing if the user chose a shape or an image. */
  art: Art | undefined;
  /** Whether the canvas has a light background of its own. */
  onLight: boolean;
}

export const DOWN = Math.PI / 2;
export const UP = -Math.PI / 2;

/** Motion with no edges. */
export function falling({ gravity = 0, drag = 0 } = {}): Motion {
  return { gravity: { x: 0, y: gravity }, drag, bounds: 'none' };
}

/** One particle for every so many square pixels, within the budget of high quality. */
export function crowd({ width, height }: World, areaEach: number): number {
  return Math.round(clamp((width * height) / areaEach, 60, 1500));
}

/** The behaviours, without those whose condition failed. */
export function listed(...behaviors: (Behavior | false | undefined)[]): Behavior[] {
  return behaviors.filter((behavior) => !!behavior);
}
