import { checkChoice, checkCount, checkRange } from '../support/checks.js';
import { BLEND_MODES } from '../world/blend.js';
import { Frame } from '../world/texture.js';
import { MAX_CAPACITY } from '../world/population.js';
import { SHAPES } from '../world/shapes.js';
import { MIN_LIFETIME, PATTERNS, PRESETS, TRIGGERS, type EmitterOptions } from './options.js';
import { paletteOf } from './ranges.js';

type Check = (name: string, value: never) => unknown;

/** Throws an error that names the first option that makes no sense. */
export function checkOptions(options: EmitterOptions): void {
  const oneOf =
    (choices: readonly string[]): Check =>
    (name, value) =>
      checkChoice(name, value, choices);
  const number =
    (min: number): Check =>
    (name, value) =>
      checkRange(name, value, min);
  const range =
    (min: number, max?: number): Check =>
    (name, value: number | number[]) => {
      const [low, high = low] = [value].flat();
      checkRange(name, high, checkRange(name, low, min, max), max);
    };
  const distance =
    (min: number): Check =>
    (name, value: number) =>
      checkRange(name, /^-?[\d.]+%$/.test(`${value}`) ? parseFloat(`${value}`) : value, min);
  const must =
    (holds: (value: never) => unknown, what: string): Check =>
    (name, value) => {
      if (!holds(value)) throw new TypeError(`${name} must be ${what}`);
    };
  const count: Check = (name, value) => checkCount(name, value, MAX_CAPACITY);
  const colors = must((value) => paletteOf(value).length, 'a colour, or a list of some');
  const checks: Record<keyof EmitterOptions, Check> = {
    pattern: oneOf(PATTERNS),
    preset: oneOf(PRESETS),
    shape: oneOf(SHAPES),
    blend: oneOf(BLEND_MODES),
    trigger: oneOf(TRIGGERS),
    count,
    max: count,
    rate: number(0),
    spread: number(0),
    seed: (name, value) => checkCount(name, value, 2 ** 53, -(2 ** 53)),
    lifetime: range(MIN_LIFETIME),
    x: distance(-1e9),
    y: distance(-1e9),
    radius: distance(0),
    speed: range(0),
    direction: range(-1e9),
    rotation: range(-1e9),
    spin: range(-1e9),
    size: range(0),
    endSize: range(0),
    alpha: range(0, 1),
    endAlpha: range(0, 1),
    color: colors,
    endColor: colors,
    frame: must((value: unknown) => value instanceof Frame, 'a Frame'),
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
