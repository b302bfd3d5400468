// The kinds of attribute. Each reads the forms that people type, and says what it accepts.
import { packColor } from '../../src/math/color.js';
import type { Length } from '../../src/effects/options.js';
import type { Point } from '../../src/math/point.js';

/** How one attribute is read. */
export interface Attribute<Value> {
  kind: string;
  /** What it is when absent or refused. */
  fallback: Value;
  accepts: string;
  choices?: readonly string[];
  /** What it is when present with no text; otherwise that counts as absent. */
  bare?: Value;
  /** Takes trimmed text that is not empty; gives nothing to refuse it. */
  parse(text: string): Value | undefined;
}

/** The least and the greatest of a range. */
export type Range = readonly [number, number];

function attribute<Value, Fallback>(
  kind: string,
  fallback: Fallback,
  accepts: string,
  parse: (text: string) => Value | undefined,
): Attribute<Value | Fallback> {
  return { kind, fallback, accepts, parse };
}

/** The greatest size of a number whose attribute states no limit of its own. */
const UNLIMITED = 1e9;

const UNITS: Record<string, number> = {
  k: 1e3,
  m: 1e6,
  ms: 1e-3,
  '%': 0.01,
  turn: 360,
  rad: 180 / Math.PI,
};
const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) ?([a-z%°]*)$/;

/** Reads `100k`, `1e5`, `100_000`, `100,000`, `1.5M`, or a number with one of `units`; else NaN. */
export function readNumber(text: string, units = 'px'): number {
  const plain = text.trim().toLowerCase().replace('−', '-');
  const grouped = /^[-+]?[1-9]\d{0,2}([,\s']\d{3})+(?!\d)/.test(plain);
  const [, digits, unit] = NUMBER.exec(plain.replace(grouped ? /[_,\s']/g : /_/g, '')) ?? [];
  if (unit && !`k m ${units}`.split(' ').includes(unit)) return NaN;
  const value = Number(digits) * (UNITS[unit] ?? 1);
  // Rounded, so that 1.1k is 1100 and not a hair more.
  return Number(value.toPrecision(15));
}

const within = (value: number, min: number, max: number): number | undefined =>
  value >= min && value <= max ? value : undefined;

function describeLimits(min: number, max: number): string {
  if (max < UNLIMITED) return ` from ${min} to ${max}`;
  return min > -UNLIMITED ? ` of ${min} or more` : '';
}

/** `units` lists the suffixes that make sense: `px`, `s ms`, `deg ° turn rad`, `%`, `x`. */
export function number<Fallback extends number | undefined>(
  fallback: Fallback,
  min = -UNLIMITED,
  max = UNLIMITED,
  units?: string,
): Attribute<number | Fallback> {
  return attribute('number', fallback, `a number${describeLimits(min, max)}`, (text) =>
    within(readNumber(text, units), min, max),
  );
}

export function integer<Fallback extends number | undefined>(
  fallback: Fallback,
  min: number,
  max: number,
): Attribute<number | Fallback> {
  return attribute('number', fallback, `a whole number${describeLimits(min, max)}`, (text) => {
    const value = readNumber(text, '');
    return value % 1 ? undefined : within(value, min, max);
  });
}

export function range(
  min = -UNLIMITED,
  max = UNLIMITED,
  units?: string,
): Attribute<Range | undefined> {
  return attribute(
    'range',
    undefined,
    `a number${describeLimits(min, max)}, or a range such as 2..6`,
    (text) => {
      const ends = text.split(/\.{2,3}/).map((end) => readNumber(end, units));
      const valid = ends.length < 3 && ends.every((end) => end >= min && end <= max);
      return valid ? ([Math.min(...ends), Math.max(...ends)] as const) : undefined;
    },
  );
}

export function length<Fallback extends Length | undefined>(
  fallback: Fallback,
  min = -UNLIMITED,
): Attribute<Length | Fallback> {
  return attribute(
    'length',
    fallback,
    `pixels or a percentage${describeLimits(min, UNLIMITED)}`,
    (text): Length | undefined => {
      const value = within(readNumber(text.replace(/%$/, '')), min, UNLIMITED);
      return value !== undefined && text.endsWith('%') ? `${value}%` : value;
    },
  );
}

/** A length in pixels, where a percentage is of `whole`. */
export function toPixels(value: Length, whole: number): number {
  return typeof value === 'number' ? value : (parseFloat(value) / 100) * whole;
}

export function vector<Fallback extends Point | undefined>(
  fallback: Fallback,
): Attribute<Point | Fallback> {
  return attribute('vector', fallback, 'two numbers, x and y, such as "0 300"', (text) => {
    const [x, y, extra] = text.split(/[\s,]+/).map((part) => readNumber(part));
    return Math.abs(x) + Math.abs(y) < UNLIMITED && extra === undefined ? { x, y } : undefined;
  });
}

export function choice<const Choice extends string, Fallback extends Choice | undefined>(
  choices: readonly Choice[],
  fallback: Fallback,
): Attribute<Choice | Fallback> {
  const parse = (text: string): Choice | undefined =>
    choices.find((one) => one === text.toLowerCase());
  return { ...attribute('choice', fallback, `one of ${choices.join(', ')}`, parse), choices };
}

/** Present is true, unless it says `false`, as frameworks write it. */
export function flag(): Attribute<boolean> {
  return attribute(
    'flag',
    false,
    'no value, true or false',
    (text) => !/^(false|off|no|0)$/i.test(text),
  );
}

export function text<Fallback extends string | undefined>(
  fallback: Fallback,
): Attribute<string | Fallback> {
  return attribute('text', fallback, 'text', (value) => value);
}

/** Whether a colour depends on the styles of the element that has it. */
export function isContextual(css: string): boolean {
  return /var\(|currentcolor|light-dark\(/i.test(css);
}

function isColor(css: string): boolean {
  try {
    return isContextual(css) ? CSS.supports('color', css) : packColor(css) >= 0;
  } catch {
    return false;
  }
}

/** The value is the CSS text; the element's `resolveColor` turns it into a colour. */
export function color<Fallback extends string | undefined>(
  fallback: Fallback,
): Attribute<string | Fallback> {
  return attribute('color', fallback, 'a CSS colour', (css) => (isColor(css) ? css : undefined));
}

export function palette(): Attribute<readonly string[] | undefined> {
  return attribute('palette', undefined, 'CSS colours with commas between', (list) => {
    const parts = [''];
    let depth = 0;
    for (const letter of list) {
      if (letter === '(') depth++;
      if (letter === ')') depth--;
      if (letter === ',' && !depth) parts.push('');
      else parts[parts.length - 1] += letter;
    }
    const colors = parts.map((css) => css.trim()).filter(Boolean);
    return colors.length && colors.every(isColor) ? colors : undefined;
  });
}

const MAX_PARSED_LENGTH = 4096;

/** The value of an attribute's text; nothing if it is absent, empty or refused. */
export function parseAttribute(
  { kind, bare, parse }: Attribute<unknown>,
  raw: string | null,
): unknown {
  if (raw === null) return undefined;
  const text = raw.trim();
  if (!text) return kind === 'flag' ? true : bare;
  return kind === 'text' || text.length <= MAX_PARSED_LENGTH ? parse(text) : undefined;
}

/** A property's value as its attribute's text, or null for no attribute. */
export function format({ kind }: Attribute<unknown>, value: unknown): string | null {
  if (value == null || (kind === 'flag' && value === false)) return null;
  if (kind === 'flag' && value === true) return '';
  if (Array.isArray(value)) return value.join(kind === 'range' ? '..' : ', ');
  return kind === 'vector' && typeof value === 'object'
    ? `${(value as Point).x} ${(value as Point).y}`
    : `${value}`;
}
