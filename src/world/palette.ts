import { packColor, type Color } from '../math/color.js';
import { MIX_STEPS } from './color-mix-steps.js';
import { mixColors } from './color-mix.js';
import { rangeOf, readNumbers, type DataValues } from './data-values.js';
import { NO_VALUE } from './flags.js';

/** Colours that follow from a number for each sprite. */
export interface ColorScale {
  /** A sprite whose value is missing or not finite is not drawn. */
  values: DataValues;
  /** Stops, spread evenly over the domain and mixed in between. */
  palette: readonly Color[];
  /** The values at the palette's two ends; by default the least and the greatest. */
  domain?: DataValues;
}

/** A palette is looked up in a table of about this many shades. */
const SHADES = 1024;

export function isColorScale(color: unknown): color is ColorScale {
  if (typeof color !== 'object' || !color || 'length' in color) return false;
  return 'values' in color || 'palette' in color;
}

/** Every stop is one of them, so that whole numbers can name the colours of categories. */
function shadesOf(palette: readonly Color[]): Int32Array {
  if (!Array.isArray(palette) || !palette.length) {
    throw new TypeError("color.palette must be a list of colours, such as ['navy', 'gold']");
  }
  const stops = palette.map(packColor);
  const between = Math.ceil(SHADES / stops.length);
  return Int32Array.from({ length: (stops.length - 1) * between + 1 }, (_, shade) => {
    const stop = Math.floor(shade / between);
    const stepsLeft = Math.round((1 - (shade % between) / between) * MIX_STEPS);
    return mixColors(stops[stop], stops[stop + 1], stepsLeft);
  });
}

function readDomain(domain: DataValues): number[] {
  const ends = domain?.length === 2 ? Array.from(readNumbers(domain)) : [];
  if (Number.isFinite(ends[0] + ends[1])) return ends;
  throw new RangeError(`color.domain must be two finite numbers, not ${String(domain)}`);
}

/** Checks a scale for `count` sprites, and gives a function that writes their colours. */
export function readColorScale(scale: ColorScale, count: number): (into: Int32Array) => void {
  const length = scale.values?.length ?? 0;
  if (length !== count) throw new RangeError(`color.values needs ${count} values, not ${length}`);
  const shades = shadesOf(scale.palette);
  const values = readNumbers(scale.values ?? []);
  if (typeof scale.values?.[0] === 'string' && !(rangeOf(values)[0] < Infinity)) {
    throw new TypeError(`color.values must be numbers, not text such as "${scale.values[0]}"`);
  }
  const [from, to] = scale.domain === undefined ? rangeOf(values) : readDomain(scale.domain);
  return (into) => paint(into, values, shades, from, to);
}

function paint(
  into: Int32Array,
  values: ArrayLike<number>,
  shades: Int32Array,
  from: number,
  to: number,
): void {
  const last = shades.length - 1;
  const shadesPerUnit = from === to ? 0 : last / (to - from);
  // A domain of one value has the middle of the palette. The half rounds to the nearest shade.
  const firstShade = (from === to ? last / 2 : 0) + 0.5;
  for (let i = 0; i < into.length; i++) {
    const shade = firstShade + (values[i] - from) * shadesPerUnit;
    if (shade >= 0 && shade < shades.length) into[i] = shades[shade | 0];
    else if (Number.isFinite(values[i])) into[i] = shades[shade < 0 ? 0 : last];
    else into[i] = NO_VALUE;
  }
}
