import type { FrameAnimation } from '../assets/frame-animation.js';
import type { Color } from '../math/color.js';
import type { Point } from '../math/point.js';
import type { BlendMode } from '../world/blend.js';
import type { Frame } from '../world/texture.js';
import type { BoundsMode } from '../world/run.js';
import type { Shape } from '../world/shapes.js';
import type { Behavior } from './behaviors/behavior.js';
import type { Length, NumberRange } from './measures.js';
import type { PatternFunction } from './patterns/definition.js';

export type { Length, NumberRange };

export const PATTERNS = [
  'random',
  'grid',
  'circle',
  'spiral',
  'wave',
  'explosion',
  'galaxy',
  'text',
  'image',
] as const;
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
  'bubbles',
  'smoke',
  'sparkles',
  'fireflies',
  'network',
] as const;
/** A ready-made effect. */
export type Preset = (typeof PRESETS)[number];

/** Shapes that only emitters have. They are small pictures, painted when first needed. */
export const PAINTED_SHAPES = [
  'streak',
  'sparkle',
  'flake',
  'flame',
  'bubble',
  'puff',
  'orb',
  'paper',
] as const;
export type PaintedShape = (typeof PAINTED_SHAPES)[number];
/** What an emitter's sprites may look like, without an image. */
export type EmitterShape = Shape | PaintedShape;

export const TRIGGERS = ['click', 'pointer', 'visible'] as const;
export const NESTED_TRIGGERS = ['death', 'life'] as const;
/** What an emitter waits for. `death` and `life` are for one inside another. */
export type EmitterTrigger = (typeof TRIGGERS)[number] | (typeof NESTED_TRIGGERS)[number];
/** How many levels of emitters may lie inside one, and how many emitters in all. */
export const MAX_NESTING = 3;
export const MAX_NESTED = 16;
/** A sprite for each pixel. */
export const MAX_DENSITY = 1e6;
export const MAX_CURVE_STOPS = 32;
/** In seconds. */
export const MAX_TRAIL = 10;
export const MAX_TEXT_LENGTH = 500;
export const MIN_LIFETIME = 0.001;

/** What an emitter makes. Angles are radians, clockwise from the right. */
export interface EmitterOptions {
  /** How the sprites are arranged, or where particles are born. */
  pattern?: Pattern | PatternFunction;
  /** For the pattern `text`: the words that the sprites form, and their CSS font. */
  text?: string;
  font?: string;
  /** For the pattern `image`: the picture, or its address, whose opaque part the sprites form. */
  image?: Frame | string;
  /** An effect that supplies whichever options are left out. */
  preset?: Preset;
  /** Sprites in the pattern, or particles in a burst. */
  count?: number;
  /** In place of `count`: so many for each million square pixels of the world. */
  density?: number;
  /** Seconds in which lasting sprites travel to their new places and colours after an edit. */
  morph?: number;
  /** Particles a second. */
  rate?: number;
  /** Seconds that a particle lives. */
  lifetime?: NumberRange;
  /** The most particles alive at once, at high quality. */
  max?: number;
  /** One burst of `count` and no more, with a preset or a trigger too. */
  once?: boolean;
  /** Keeps `count` particles alive, by replacing each one that dies. A `rate` takes its place. */
  refill?: boolean;
  /** Seconds before it starts. */
  delay?: number;
  /** Seconds for which it emits. With no `rate`, `count` is spread over them. */
  duration?: number;
  /** Starts as if it had long been running. With no `rate`, it refills. */
  prewarm?: boolean;
  /** The centre. */
  x?: Length;
  y?: Length;
  /** How far from the centre sprites are placed; a percentage is of the world's shorter side. */
  radius?: Length;
  /** Scales the height of the pattern, as if it were seen from the side. */
  tilt?: number;
  /** An element of the page, or its id: particles come from its box, and `trigger` listens there. */
  for?: Element | string;
  /** Pixels a second. It takes the place of a pattern's own motion. */
  speed?: NumberRange;
  /** Where sprites head; outward by default. */
  direction?: NumberRange;
  /** The width of the fan round `direction`. */
  spread?: number;
  /** Sends sprites sideways towards the centre, by this share of their distance a second. */
  converge?: number;
  /** Each burst opens as a firework does: two spheres, each in one colour of the palette. */
  shell?: boolean;
  /** Its own, over those of its scene and its preset. */
  gravity?: Point;
  drag?: number;
  /** With `remove` and no `lifetime`, a particle lives until it has left the world for good. */
  bounds?: BoundsMode;
  /** Pixels that a sprite drifts to each side; `true` is 16. */
  sway?: NumberRange | boolean;
  /** How many times a second it sways, on average. */
  swayRate?: number;
  /** Each sprite's share of the camera's movement, the nearer ones larger. The field wraps. */
  parallax?: NumberRange;
  /** Size, speed and alpha go together, as if a few sprites were near and most far away. */
  perspective?: boolean;
  /** The look of the pattern `galaxy`: stars, over clouds of gas if the shape is `glow`. */
  starlight?: boolean;
  /** The side of a shape, or the longer side of an image. */
  size?: NumberRange;
  rotation?: NumberRange;
  /** Radians a second. */
  spin?: NumberRange;
  /** Turns each sprite along its velocity, and then by `rotation`. */
  orient?: boolean;
  /** Turns each sprite along its velocity, and lengthens it by so many seconds of travel. */
  stretch?: number;
  /** How many times a second a sprite turns over, as paper does; `true` is 0.7. */
  tumble?: number | boolean;
  /** A colour, or a palette from which each sprite gets one. */
  color?: Color | readonly Exclude<Color, number>[];
  alpha?: NumberRange;
  /** What a particle has come to by the end of its life. */
  endSize?: NumberRange;
  endColor?: Color | readonly Exclude<Color, number>[];
  endAlpha?: NumberRange;
  /** Multiples of `size`, spread evenly over a life. It takes the place of `endSize`. */
  sizeCurve?: readonly number[];
  /** Multiples of the alpha, from 0 to 1, spread evenly over a life. */
  alphaCurve?: readonly number[];
  /** Colours spread evenly over a life. It takes the place of `color` and `endColor`. */
  colorCurve?: readonly Exclude<Color, number>[];
  /** Seconds of its path that each sprite draws behind it. The pointer, as a trigger, draws its own. */
  trail?: number;
  /** Joins the scene's sprites that are nearer than this many pixels, as `Links` does. */
  links?: number;
  /** A shape, or a list from which each sprite gets one. */
  shape?: EmitterShape | readonly EmitterShape[];
  /** SVG path data, filled, as a shape. With `shape`, each sprite gets one of them all. */
  path?: string;
  /** Characters in place of the shape. Each sprite shows one, in its own colours. */
  emoji?: string;
  /** An image in place of the shape, or a list of some. */
  frame?: Frame | readonly Frame[];
  /** Images that each sprite plays, in a loop. */
  animation?: FrameAnimation;
  blend?: BlendMode;
  /**
   * What it waits for: a `click`, the `pointer`, or to be `visible`. A nested emitter bursts at the
   * `death` of each of its parent's particles, or emits along the path of its `life`.
   */
  trigger?: EmitterTrigger;
  /** Emitters inside this one, each with a `trigger` of `death` or `life`, or with a `share`. */
  emitters?: readonly EmitterOptions[];
  /** For a nested emitter: this share of its parent's particles are born with its options. */
  share?: number;
  /** Your own, run in this order after all else. */
  behaviors?: readonly Behavior[];
  /** The same seed gives the same run. */
  seed?: number;
}

/** @internal Whether the sprites form words or a picture. */
export function isFigure({ pattern }: EmitterOptions): boolean {
  return pattern === 'text' || pattern === 'image';
}
