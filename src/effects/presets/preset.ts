import { clamp } from '../../math/numbers.js';
import type { Extent } from '../../world/run.js';
import type { EmitterOptions, NumberRange } from '../options.js';

/** A ready-made effect, in public options alone. Its colours show on dark and light pages alike. */
export interface PresetDefinition {
  /** It is a pattern, whose sprites last. */
  readonly lasting?: boolean;
  /** It depends on `onLight`, unless the user chose a `blend`. */
  readonly followsBackground?: boolean;
  /** The size that shows an image in place of its own shape. */
  readonly imageSize?: NumberRange;
  /**
   * Its own particles only carry those of its first nested emitter, which `burst()` emits too. It
   * shares the user's options out between the two.
   */
  readonly carries?: boolean;
  /** Its options for an occasion. What the user set is laid over them, unless it `carries`. */
  fit(occasion: Occasion): EmitterOptions;
}

/** What a preset is fitted to. */
export interface Occasion {
  world: Extent;
  /** What the user set. */
  given: EmitterOptions;
  /** Whether the particles come from one point, in a burst or a trail. */
  aimed: boolean;
  /** Whether the user chose neither a shape nor an image, so that the preset's own shows. */
  ownShape: boolean;
  /** Whether the user chose an image. */
  pictured: boolean;
  /** Whether the canvas has a light background of its own. */
  onLight: boolean;
}

export const DOWN = Math.PI / 2;
export const UP = -Math.PI / 2;

/** Motion with no edges, whatever the scene's rules are. */
export function falling({ gravity = 0, drag = 0 } = {}): EmitterOptions {
  return { gravity: { x: 0, y: gravity }, drag, bounds: 'none' };
}

/** `count` particles are there from the first frame on. */
export const STANDING: EmitterOptions = { refill: true, prewarm: true };

/** One particle for every so many square pixels, within the budget of high quality. */
export function crowd({ width, height }: Extent, areaEach: number, least = 60): number {
  return Math.round(clamp((width * height) / areaEach, least, 1500));
}

/** The items, without those whose condition failed. */
export function listed<Item>(...items: (Item | false | undefined)[]): Item[] {
  return items.filter((item): item is Item => !!item);
}
