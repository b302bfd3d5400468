// Columns of real data: with gaps, in 64 bits, or with more digits than a world keeps.

/** Numbers, among which null, undefined and NaN are missing. */
export type NumbersWithGaps = ArrayLike<number | null | undefined>;

/** The same, where dates and bigints stand for their numbers. */
export type DataValues = ArrayLike<number | bigint | Date | null | undefined>;

const SAMPLES = 512;
/** The most values that are searched for two which merge. */
const MOST_SEARCHED = 32_768;
/** The share of a number's size by which 32-bit floats lie apart, at most. */
const FLOAT_STEP = 2 ** -23;
/** With fewer steps than this over their range, values show as bands after a little zooming. */
const FEWEST_STEPS = 16_384;

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  // `Number` would make 0 of these.
  const isBlank = value === null || (typeof value === 'string' && !value.trim());
  return isBlank ? NaN : Number(value);
}

function holdsNumbers(values: DataValues): values is ArrayLike<number> {
  if (ArrayBuffer.isView(values)) return typeof values[0] !== 'bigint';
  for (let i = 0; i < values.length; i++) if (typeof values[i] !== 'number') return false;
  return true;
}

/** Them as numbers, with NaN for what is missing. It copies only if it must. */
export function readNumbers(values: DataValues): ArrayLike<number> {
  if (holdsNumbers(values)) return values;
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = toNumber(values[i]);
  return numbers;
}

/** The least and the greatest of every `stride`th finite value. */
export function rangeOf(values: ArrayLike<number>, stride = 1): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i += stride) {
    const value = values[i];
    if (value < least && value > -Infinity) least = value;
    if (value > most && value < Infinity) most = value;
  }
  return [least, most];
}

/**
 * Two values that 32 bits would make one, if they all lie so far from zero that it would show and
 * that an offset would mend it. Any million doubles have two that are too close to matter.
 */
export function findMerged(values: ArrayLike<number>): [number, number] | undefined {
  if (values instanceof Float32Array || values.length < 2) return undefined;
  const [least, most] = rangeOf(values, Math.ceil(values.length / SAMPLES));
  const size = Math.max(-least, most);
  const range = most - least;
  const step = size * FLOAT_STEP;
  if (!(size > 2 * range && (step > 1 || range < step * FEWEST_STEPS))) return undefined;
  const length = Math.min(values.length, MOST_SEARCHED);
  const sorted = Float64Array.from({ length }, (_, i) => values[i]).sort();
  for (let i = 1; i < length; i++) {
    const [before, value] = [sorted[i - 1], sorted[i]];
    // What differs only by the rounding of doubles was meant to be one value.
    const differs = value - before > step * FLOAT_STEP;
    if (differs && Math.fround(before) === Math.fround(value)) return [before, value];
  }
  return undefined;
}
