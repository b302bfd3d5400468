import {
  MAX_CURVE_STOPS,
  MAX_DENSITY,
  MAX_TRAIL,
  MIN_LIFETIME,
  NESTED_TRIGGERS,
  PAINTED_SHAPES,
  PATTERNS,
  PRESETS,
  TRIGGERS,
  type EmitterShape,
} from '../src/effects/options.js';
import { BLEND_MODES } from '../src/world/blend.js';
import { MAX_CAPACITY } from '../src/world/population.js';
import { BOUNDS_MODES } from '../src/world/run.js';
import { SHAPES } from '../src/world/shapes.js';
import {
  choice,
  flag,
  integer,
  length,
  number,
  palette,
  range,
  readNumber,
  text,
  vector,
  type Attribute,
} from './core/attributes.js';

const ANGLE_UNITS = 'deg ° turn rad';
const TIME_UNITS = 's ms';
const SEPARATOR = /[\s,]+/;

/** A flag whose absence is not `false`, so that a preset may set it. */
function option(): Attribute<boolean | undefined> {
  return { ...flag(), fallback: undefined };
}

/** A flag that may have an amount for its value. */
function optionOr<Value>(amount: Attribute<Value>): Attribute<Value | boolean | undefined> {
  const parse = (value: string): Value | boolean | undefined =>
    amount.parse(value) ?? (/^(true|false)$/i.test(value) ? flag().parse(value) : undefined);
  return { ...option(), accepts: `no value, or ${amount.accepts}`, parse };
}

function curve(max: number, describedAs: string): Attribute<readonly number[] | undefined> {
  return {
    kind: 'curve',
    fallback: undefined,
    accepts: `up to ${MAX_CURVE_STOPS} numbers ${describedAs}, such as "0 1 1 0"`,
    parse(list) {
      const stops = list.split(SEPARATOR).map((stop) => readNumber(stop, '% x'));
      const valid =
        stops.length <= MAX_CURVE_STOPS && stops.every((stop) => stop >= 0 && stop <= max);
      return valid ? stops : undefined;
    },
  };
}

function colorCurve(): Attribute<readonly string[] | undefined> {
  const colors = palette();
  return {
    ...colors,
    accepts: `up to ${MAX_CURVE_STOPS} ${colors.accepts}`,
    parse(list) {
      const stops = colors.parse(list);
      return stops && stops.length <= MAX_CURVE_STOPS ? stops : undefined;
    },
  };
}

/** One shape reads as its name, and several as a list. */
function shapes(): Attribute<EmitterShape | readonly EmitterShape[] | undefined> {
  const one = choice([...SHAPES, ...PAINTED_SHAPES], undefined);
  return {
    ...one,
    accepts: `${one.accepts}; or several, with commas between`,
    parse(list) {
      const names = list.split(SEPARATOR).filter(Boolean).map(one.parse);
      if (names.includes(undefined)) return undefined;
      return names.length > 1 ? (names as EmitterShape[]) : names[0];
    },
  };
}

export const emitterSpecs = {
  /** How the sprites are arranged, or where particles are born. */
  pattern: choice(PATTERNS, undefined),
  /** For `pattern="text"`: the words that the sprites form. */
  text: text(undefined),
  /** Their CSS font, such as `900 Inter`; `bold sans-serif` by default. */
  font: text(undefined),
  /** For `pattern="image"`: the URL of a picture or an SVG, whose opaque part the sprites form. */
  image: text(undefined),
  /** An effect that supplies whichever attributes are left out. */
  preset: choice(PRESETS, undefined),
  /** Sprites in the pattern, or particles in a burst. */
  count: integer(undefined, 0, MAX_CAPACITY),
  /** In place of `count`: so many for each million square pixels of the world. */
  density: number(undefined, 0, MAX_DENSITY),
  /** Seconds in which lasting sprites travel to their new places and colours after an edit. */
  morph: number(undefined, 0, 1e9, TIME_UNITS),
  /** Particles a second. */
  rate: number(undefined, 0),
  /** Seconds that a particle lives. */
  lifetime: range(MIN_LIFETIME, 1e9, TIME_UNITS),
  /** The most particles alive at once, at high quality. */
  max: integer(undefined, 0, MAX_CAPACITY),
  /** One burst of `count` and no more, with a preset or a trigger too. */
  once: option(),
  /** Keeps `count` particles alive, by replacing each one that dies. A `rate` takes its place. */
  refill: option(),
  /** Seconds before it starts. */
  delay: number(undefined, 0, 1e9, TIME_UNITS),
  /** Seconds for which it emits. With no `rate`, `count` is spread over them. */
  duration: number(undefined, 0, 1e9, TIME_UNITS),
  /** Starts as if it had long been running. With no `rate`, it refills. */
  prewarm: option(),
  /** The centre, across. */
  x: length(undefined),
  /** The centre, down. */
  y: length(undefined),
  /** How far from the centre sprites are placed; a percentage is of the world's shorter side. */
  radius: length(undefined, 0),
  /** Scales the height of the pattern, as if it were seen from the side. */
  tilt: number(undefined, 0, 1e9, '%'),
  /** The id of an element: particles come from its box, and `trigger` listens there. */
  for: text(undefined),
  /** Pixels a second. It takes the place of a pattern's own motion. */
  speed: range(0),
  /** Degrees, clockwise from the right; outward by default. */
  direction: range(-1e9, 1e9, ANGLE_UNITS),
  /** The width in degrees of the fan round `direction`. */
  spread: number(undefined, 0, 1e9, ANGLE_UNITS),
  /** Sends sprites sideways towards the centre, by this share of their distance a second. */
  converge: number(undefined, -1e9, 1e9, '%'),
  /** Each burst opens as a firework does: two spheres, each in one colour of the palette. */
  shell: option(),
  /** Its own gravity in x and y, over its scene's and its preset's. */
  gravity: vector(undefined),
  /** Its own drag. */
  drag: number(undefined, 0),
  /** Its own bounds. With `remove` and no `lifetime`, a particle lives until it has left for good. */
  bounds: choice(BOUNDS_MODES, undefined),
  /** Drifts from side to side: by 16 pixels each way, or by a number or a range of them. */
  sway: optionOr(range(0)),
  /** How many times a second it sways, on average; 0.4 by default. */
  swayRate: number(undefined, 0),
  /** Each sprite's share of the camera's movement, the nearer ones larger. The field wraps. */
  parallax: range(0, 1e9, '%'),
  /** Size, speed and alpha go together, as if a few sprites were near and most far away. */
  perspective: option(),
  /** The look of `pattern="galaxy"`: stars, over clouds of gas if the shape is `glow`. */
  starlight: option(),
  /** The side of a shape, or the longer side of an image. */
  size: range(0),
  /** Degrees, clockwise. */
  rotation: range(-1e9, 1e9, ANGLE_UNITS),
  /** Degrees a second. */
  spin: range(-1e9, 1e9, ANGLE_UNITS),
  /** Turns each sprite along its velocity, and then by `rotation`. */
  orient: option(),
  /** Turns each sprite along its velocity, and lengthens it by so many seconds of travel. */
  stretch: number(undefined, 0, 1e9, TIME_UNITS),
  /** Turns over as paper does: 0.7 times a second, or a number of times. */
  tumble: optionOr(number(undefined, 0)),
  /** A colour, or a palette from which each sprite gets one. */
  color: palette(),
  /** Opacity. Without it, a crowded pattern is thinned. */
  alpha: range(0, 1, '%'),
  /** A particle's size at the end of its life. */
  endSize: range(0),
  /** The colour, or palette, at the end of its life. */
  endColor: palette(),
  /** The opacity at the end of its life. */
  endAlpha: range(0, 1, '%'),
  /** Multiples of `size`, spread evenly over a life. It takes the place of `end-size`. */
  sizeCurve: curve(1e9, 'of 0 or more'),
  /** Multiples of the opacity, spread evenly over a life. */
  alphaCurve: curve(1, 'from 0 to 1'),
  /** Colours spread evenly over a life. It takes the place of `color` and `end-color`. */
  colorCurve: colorCurve(),
  /** Seconds of its path that each sprite draws behind it. The pointer, as a trigger, draws its own. */
  trail: number(undefined, 0, MAX_TRAIL, TIME_UNITS),
  /** Joins the scene's sprites that are nearer than this many pixels, as `<vectorium-links>` does. */
  links: number(undefined, 0),
  /** The outline, or a list from which each sprite gets one; a circle by default. */
  shape: shapes(),
  /** SVG path data, filled, as a shape. With `shape`, each sprite gets one of them all. */
  path: text(undefined),
  /** Characters in place of the shape. Each sprite shows one, in its own colours. */
  emoji: text(undefined),
  /** The URL of an image or an atlas, to use in place of the shape. */
  src: text(undefined),
  /** The name of a frame in the atlas. */
  frame: text(undefined),
  /** The name of an animation in the atlas. */
  animation: text(undefined),
  /** The colour that `currentColor` has in an SVG `src`: `white` for an icon that is to be tinted. */
  currentColor: text(undefined),
  /** How the sprites mix with what is beneath. */
  blend: choice(BLEND_MODES, undefined),
  /** What it waits for. Inside another emitter: the `death` of each particle, or along its `life`. */
  trigger: choice([...TRIGGERS, ...NESTED_TRIGGERS], undefined),
  /** Inside another emitter: this share of that one's particles are born with these attributes. */
  share: number(undefined, 0, 1, '%'),
  /** The same seed gives the same run. */
  seed: integer(undefined, -(2 ** 53), 2 ** 53),
};
