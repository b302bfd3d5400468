// The plain twin of assembly/batch.ts, which it matches to the bit.
import { clamp } from '../math/numbers.js';
import {
  FIRST_MIXER,
  ID_MIXER,
  LEAST_MANTISSA,
  LOG_1,
  LOG_3,
  LOG_5,
  LOG_7,
  LOG_OF_TWO,
  MANTISSA_BITS,
  QUARTERS_PER_RADIAN,
  RANDOM_STEPS,
  SECOND_MIXER,
  SEED_MIXER,
  SINE_1,
  SINE_3,
  SINE_5,
  SINE_7,
  STREAM_MIXER,
} from './batch-constants.js';
import { ALPHA_SHIFT, RGB_BITS } from './packed-color.js';
import type { Span } from './ranges.js';

const { abs, floor, fround, imul } = Math;

/** One number, seen both ways. */
const asFloat = /* @__PURE__ */ new Float32Array(1);
const asBits = /* @__PURE__ */ new Int32Array(asFloat.buffer);

const LOG_TERMS = /* @__PURE__ */ Float32Array.of(LOG_1, LOG_3, LOG_5, LOG_7);
const SINE_TERMS = /* @__PURE__ */ Float32Array.of(SINE_1, SINE_3, SINE_5, SINE_7);

/** Replaces `asFloat[0]` by a series of it. As an argument or a result, a fraction may be allocated. */
function oddSeries(terms: Float32Array): void {
  const x = asFloat[0];
  const square = fround(x * x);
  let sum = terms[terms.length - 1];
  for (let n = terms.length - 2; n >= 0; n--) sum = fround(terms[n] + fround(square * sum));
  asFloat[0] = x * sum;
}

/** A whole number below `RANDOM_STEPS`. It has no state, so sprites can be drafted in any order. */
export function hashOf(id: number, seed: number, stream: number): number {
  const state =
    ((imul(id, ID_MIXER) ^ imul(seed, SEED_MIXER)) + imul(stream + 1, STREAM_MIXER)) | 0;
  const mixed = imul(state ^ (state >>> 16), FIRST_MIXER);
  return imul(mixed ^ (mixed >>> 15), SECOND_MIXER) >>> 8;
}

export function hash(
  count: number,
  into: Float32Array,
  ids: Int32Array,
  seed: number,
  stream: number,
): void {
  for (let i = 0; i < count; i++) into[i] = hashOf(ids[i], seed, stream) * (1 / RANDOM_STEPS);
}

export function rescale(count: number, into: Float32Array, from: Float32Array, span: Span): void {
  const least = fround(span.least);
  const width = fround(span.width);
  for (let i = 0; i < count; i++) into[i] = least + fround(width * from[i]);
}

export function add(count: number, into: Float32Array, other: Float32Array, times: number): void {
  for (let i = 0; i < count; i++) into[i] += fround(fround(times) * other[i]);
}

export function multiply(
  count: number,
  into: Float32Array,
  other: Float32Array,
  most: number,
): void {
  for (let i = 0; i < count; i++) into[i] = Math.min(into[i] * other[i], most);
}

export function log(count: number, column: Float32Array): void {
  for (let i = 0; i < count; i++) {
    asFloat[0] = column[i];
    const exponent = (asBits[0] - LEAST_MANTISSA) >> MANTISSA_BITS;
    asBits[0] -= exponent << MANTISSA_BITS;
    const mantissa = asFloat[0];
    asFloat[0] = fround(mantissa - 1) / fround(mantissa + 1);
    oddSeries(LOG_TERMS);
    const whole = fround(exponent * fround(LOG_OF_TWO));
    column[i] = whole + asFloat[0];
  }
}

export function fromPolar(
  count: number,
  angles: Float32Array,
  across: Float32Array,
  down: Float32Array,
): void {
  for (let i = 0; i < count; i++) {
    // From the nearest axis it is a small turn, for which a short series serves.
    const quarters = fround(angles[i] * fround(QUARTERS_PER_RADIAN));
    const whole = floor(fround(quarters + 0.5));
    asFloat[0] = quarters - whole;
    oddSeries(SINE_TERMS);
    const sin = asFloat[0];
    const cos = fround(Math.sqrt(fround(1 - fround(sin * sin))));
    const quadrant = whole - 4 * floor(whole / 4);
    const axisX = across[i] * (abs(quadrant - 2) - 1);
    const axisY = across[i] * (1 - abs(quadrant - 1));
    across[i] = fround(axisX * cos) - fround(axisY * sin);
    down[i] = fround(axisY * cos) + fround(axisX * sin);
  }
}

export function paint(
  count: number,
  into: Int32Array,
  tones: Float32Array,
  alphas: Float32Array,
  palette: Int32Array,
): void {
  const { length } = palette;
  for (let i = 0; i < count; i++) {
    const chosen = palette[clamp(fround(tones[i] * length), 0, length - 1) | 0];
    const opacity = fround(fround((chosen >>> ALPHA_SHIFT) * alphas[i]) + 0.5);
    into[i] = (chosen & RGB_BITS) | (opacity << ALPHA_SHIFT);
  }
}
