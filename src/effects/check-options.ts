import type { Point } from '../math/point.js';
import { checkChoice, checkCount, checkRange } from '../support/checks.js';
import { BLEND_MODES } from '../world/blend.js';
import { Frame } from '../world/texture.js';
import { MAX_CAPACITY } from '../world/population.js';
import { SHAPES } from '../world/shapes.js';
import { BOUNDS_MODES } from '../world/run.js';
import { checkBehavior } from './behaviors/animator.js';
import { checkLength, UNLIMITED } from './check-length.js';
import {
  MAX_CURVE_STOPS,
  isFigure,
  MAX_DENSITY,
  MAX_NESTED,
  MAX_NESTING,
  MAX_TRAIL,
  MAX_TEXT_LENGTH,
  MIN_LIFETIME,
  NESTED_TRIGGERS,
  PAINTED_SHAPES,
  PATTERNS,
  PRESETS,
  TRIGGERS,
  type EmitterOptions,
} from './options.js';
import { paletteOf } from './ranges.js';
import { checkEmoji } from './stamps/emoji.js';
import { checkPath } from './stamps/path-data.js';

type Check = (name: string, value: never) => unknown;

/** Throws an error that names the first option that makes no sense. */
export function checkOptions(options: EmitterOptions): void {
  checkOwn(options, TRIGGERS);
  if (options.share !== undefined) throw new RangeError('share is only for a nested emitter');
  let count = 0;
  const checkNested = ({ emitters = [] }: EmitterOptions, level: number): void => {
    for (const nested of emitters) {
      if (level > MAX_NESTING) throw new RangeError(`emitters nest at most ${MAX_NESTING} deep`);
      if (++count > MAX_NESTED)
        throw new RangeError(`emitters may be at most ${MAX_NESTED} in all`);
      checkOwn(nested, NESTED_TRIGGERS);
      if (isFigure(nested)) throw new RangeError('A nested emitter cannot form a text or an image');
      if ((nested.trigger === undefined) === (nested.share === undefined)) {
        throw new RangeError(
          'Each of emitters needs either a share, or a trigger of death or life',
        );
      }
      checkNested(nested, level + 1);
    }
  };
  checkNested(options, 1);
}

export function checkText(name: string, text: string): void {
  if (typeof text !== 'string' || text.length > MAX_TEXT_LENGTH) {
    throw new TypeError(`${name} must be a string of at most ${MAX_TEXT_LENGTH} characters`);
  }
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

function checkOwn(options: EmitterOptions, triggers: readonly string[]): void {
  const oneOf =
    (choices: readonly string[]): Check =>
    (name, value) =>
      checkChoice(name, value, choices);
  const number =
    (min: number, max?: number): Check =>
    (name, value) =>
      checkRange(name, value, min, max);
  const range =
    (min: number, max?: number): Check =>
    (name, value: number | number[]) => {
      const [low, high = low] = [value].flat();
      checkRange(name, high, checkRange(name, low, min, max), max);
    };
  const distance =
    (min: number): Check =>
    (name, value) =>
      checkLength(name, value, min);
  const must =
    (holds: (value: never) => unknown, what: string): Check =>
    (name, value) => {
      if (!holds(value)) throw new TypeError(`${name} must be ${what}`);
    };
  const count: Check = (name, value) => checkCount(name, value, MAX_CAPACITY);
  const colors = must((value) => paletteOf(value).length, 'a colour, or a list of some');
  const flag = must((value) => typeof value === 'boolean', 'true or false');
  const flagOr =
    (check: Check): Check =>
    (name, value) =>
      typeof value === 'boolean' || check(name, value);
  const oneOrMore =
    (check: Check): Check =>
    (name, value: never[]) => {
      const [first, ...rest] = [value].flat();
      for (const each of [first, ...rest]) check(name, each);
    };
  const list =
    (check: Check): Check =>
    (name, value: never[]) => {
      must(Array.isArray, 'a list')(name, value as never);
      for (const each of value) check(name, each);
    };
  const curve =
    (check: Check): Check =>
    (name, stops: never[]) => {
      list(check)(name, stops as never);
      checkCount(`The number of stops in ${name}`, stops.length, MAX_CURVE_STOPS, 1);
    };
  const checks: Record<keyof EmitterOptions, Check> = {
    pattern: (name, value) => typeof value === 'function' || oneOf(PATTERNS)(name, value),
    text: checkText,
    font: must((value: unknown) => typeof value === 'string', 'a CSS font'),
    image: must(
      (value: unknown) => typeof value === 'string' || value instanceof Frame,
      'a Frame or an address',
    ),
    preset: oneOf(PRESETS),
    shape: oneOrMore(oneOf([...SHAPES, ...PAINTED_SHAPES])),
    path: checkPath,
    emoji: checkEmoji,
    blend: oneOf(BLEND_MODES),
    trigger: oneOf(triggers),
    bounds: oneOf(BOUNDS_MODES),
    once: flag,
    refill: flag,
    prewarm: flag,
    shell: flag,
    perspective: flag,
    starlight: flag,
    orient: flag,
    delay: number(0),
    duration: number(0),
    tilt: number(0),
    converge: number(-UNLIMITED),
    drag: number(0),
    gravity: must(
      (value: Point) => Number.isFinite(value?.x) && Number.isFinite(value.y),
      'an x and a y',
    ),
    sway: flagOr(range(0)),
    tumble: flagOr(number(0)),
    stretch: number(0),
    swayRate: number(0),
    parallax: range(0),
    trail: number(0, MAX_TRAIL),
    links: number(0),
    share: number(0, 1),
    sizeCurve: curve(number(0)),
    alphaCurve: curve(number(0, 1)),
    colorCurve: curve(
      must((value) => typeof value !== 'number' && paletteOf([value]), 'a list of colours'),
    ),
    for: must(
      (value: Element | string) => typeof value === 'string' || value?.tagName,
      'an element or an id',
    ),
    emitters: list(must(isObject, 'a list of options')),
    behaviors: list(checkBehavior),
    count,
    max: count,
    density: number(0, MAX_DENSITY),
    morph: number(0),
    rate: number(0),
    spread: number(0),
    seed: (name, value) => checkCount(name, value, 2 ** 53, -(2 ** 53)),
    lifetime: range(MIN_LIFETIME),
    x: distance(-UNLIMITED),
    y: distance(-UNLIMITED),
    radius: distance(0),
    speed: range(0),
    direction: range(-UNLIMITED),
    rotation: range(-UNLIMITED),
    spin: range(-UNLIMITED),
    size: range(0),
    endSize: range(0),
    alpha: range(0, 1),
    endAlpha: range(0, 1),
    color: colors,
    endColor: colors,
    frame: oneOrMore(must((value: unknown) => value instanceof Frame, 'a Frame')),
    animation: must(
      (value: EmitterOptions['animation']) => value?.frames?.length,
      'a FrameAnimation',
    ),
  };
  for (const [name, value] of Object.entries(options)) {
    checkChoice('option', name, Object.keys(checks));
    if (value !== undefined) checks[name as keyof EmitterOptions](name, value as never);
  }
}
