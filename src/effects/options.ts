import type { FrameAnimation } from '../assets/frame-animation.js';
import type { Color } from '../math/color.js';
import type { BlendMode } from '../world/blend.js';
import type { Frame } from '../world/texture.js';
import type { Shape } from '../world/shapes.js';

export const PATTERNS = ['random', 'grid', 'circle', 'spiral', 'wave', 'explosion'] as const;
/** How an emitter arranges its sprites. */
export type Pattern = (typeof PATTERNS)[number];

export const PRESETS = [
  'confetti',
  'snow',
  'stars',
  'fireworks',
  'fire',
  'rain',
  'galaxy',
] as const;
/** A ready-made effect. */
export type Preset = (typeof PRESETS)[number];

export const TRIGGERS = ['click', 'pointer'] as const;
export const MIN_LIFETIME = 0.001;
export const POINTER_MODES = ['repel', 'attract'] as const;

/** One number, or the least and the greatest that a sprite may get. */
export type NumberRange = number | readonly [number, number];

/** Pixels, or a percentage such as `'50%'`. */
export type Length = number | `${number}%`;

/** What an emitter makes. Angles are radians, clockwise from the right. */
export interface EmitterOptions {
  /** How the sprites are arranged, or where particles are born. */
  pattern?: Pattern;
  /** An effect that supplies whichever options are left out. */
  preset?: Preset;
  /** Sprites in the pattern, or particles in a burst. */
  count?: number;
  /** Particles a second. */
  rate?: number;
  /** Seconds that a particle lives. */
  lifetime?: NumberRange;
  /** The most particles alive at once, at high quality. */
  max?: number;
  /** The centre. */
  x?: Length;
  y?: Length;
  /** How far from the centre sprites are placed; a percentage is of the world's shorter side. */
  radius?: Length;
  /** Pixels a second. It takes the place of a pattern's own motion. */
  speed?: NumberRange;
  /** Where sprites head; outward by default. */
  direction?: NumberRange;
  /** The width of the fan round `direction`. */
  spread?: number;
  /** The side of a shape, or the longer side of an image. */
  size?: NumberRange;
  rotation?: NumberRange;
  /** Radians a second. */
  spin?: NumberRange;
  /** A colour, or a palette from which each sprite gets one. */
  color?: Color | readonly Exclude<Color, number>[];
  alpha?: NumberRange;
  /** What a particle has come to by the end of its life. */
  endSize?: NumberRange;
  endColor?: Color | readonly Exclude<Color, number>[];
  endAlpha?: NumberRange;
  shape?: Shape;
  /** An image in place of the shape. */
  frame?: Frame;
  /** Images that each sprite plays, in a loop. */
  animation?: FrameAnimation;
  blend?: BlendMode;
  /** Emits at the pointer: a burst for each `click`, or a trail. */
  trigger?: (typeof TRIGGERS)[number];
  /** The same seed gives the same run. */
  seed?: number;
}
