// AssemblyScript. ../batch-plain.ts is its plain twin. A column is an address, `bytes` is how much
// of it is in use, and the lanes past that are worked out too: there is room, and nobody reads them.
import {
  FIRST_MIXER, ID_MIXER, RANDOM_STEPS, SECOND_MIXER, SEED_MIXER, STREAM_MIXER,
  QUARTERS_PER_RADIAN, SINE_1, SINE_3, SINE_5, SINE_7,
  LEAST_MANTISSA, LOG_1, LOG_3, LOG_5, LOG_7, LOG_OF_TWO, MANTISSA_BITS,
} from '../batch-constants';
import { ALPHA_SHIFT, RGB_BITS } from '../packed-color';

const VECTOR: usize = 16;

/** A number in every lane. */
@inline function all(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

@inline function oddSeries(x: v128, first: f64, third: f64, fifth: f64, seventh: f64): v128 {
  const square = f32x4.mul(x, x);
  let sum = f32x4.add(all(fifth), f32x4.mul(square, all(seventh)));
  sum = f32x4.add(all(third), f32x4.mul(square, sum));
  return f32x4.mul(x, f32x4.add(all(first), f32x4.mul(square, sum)));
}

export function hash(bytes: usize, into: usize, ids: usize, seed: i32, stream: i32): void {
  const key = i32x4.splat(seed * SEED_MIXER);
  const offset = i32x4.splat((stream + 1) * STREAM_MIXER);
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    let state = v128.xor(i32x4.mul(v128.load(ids + i), i32x4.splat(ID_MIXER)), key);
    state = i32x4.add(state, offset);
    state = i32x4.mul(v128.xor(state, i32x4.shr_u(state, 16)), i32x4.splat(FIRST_MIXER));
    state = i32x4.mul(v128.xor(state, i32x4.shr_u(state, 15)), i32x4.splat(SECOND_MIXER));
    v128.store(into + i, f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(state, 8)), all(1.0 / RANDOM_STEPS)));
  }
}

export function countFrom(bytes: usize, into: usize, first: i32): void {
  let numbers = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    v128.store(into + i, numbers);
    numbers = i32x4.add(numbers, i32x4.splat(4));
  }
}

export function fill(bytes: usize, into: usize, value: f32): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) v128.store(into + i, f32x4.splat(value));
}

export function anyNonZero(bytes: usize, column: usize): bool {
  let bits = all(0);
  for (let i: usize = 0; i < bytes; i += VECTOR) bits = v128.or(bits, v128.load(column + i));
  return v128.any_true(f32x4.abs(bits));
}

export function rescale(bytes: usize, into: usize, from: usize, least: f32, width: f32): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    v128.store(into + i, f32x4.add(f32x4.splat(least), f32x4.mul(f32x4.splat(width), v128.load(from + i))));
  }
}

export function add(bytes: usize, into: usize, other: usize, times: f32): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    v128.store(into + i, f32x4.add(v128.load(into + i), f32x4.mul(f32x4.splat(times), v128.load(other + i))));
  }
}

export function multiply(bytes: usize, into: usize, other: usize, most: f32): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    v128.store(into + i, f32x4.pmin(f32x4.mul(v128.load(into + i), v128.load(other + i)), f32x4.splat(most)));
  }
}

export function log(bytes: usize, column: usize): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    const bits = v128.load(column + i);
    const exponent = i32x4.shr_s(i32x4.sub(bits, i32x4.splat(LEAST_MANTISSA)), MANTISSA_BITS);
    const mantissa = i32x4.sub(bits, i32x4.shl(exponent, MANTISSA_BITS));
    const ratio = f32x4.div(f32x4.sub(mantissa, all(1)), f32x4.add(mantissa, all(1)));
    const whole = f32x4.mul(f32x4.convert_i32x4_s(exponent), all(LOG_OF_TWO));
    v128.store(column + i, f32x4.add(whole, oddSeries(ratio, LOG_1, LOG_3, LOG_5, LOG_7)));
  }
}

export function fromPolar(bytes: usize, angles: usize, across: usize, down: usize): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    const quarters = f32x4.mul(v128.load(angles + i), all(QUARTERS_PER_RADIAN));
    const whole = f32x4.floor(f32x4.add(quarters, all(0.5)));
    const sin = oddSeries(f32x4.sub(quarters, whole), SINE_1, SINE_3, SINE_5, SINE_7);
    const cos = f32x4.sqrt(f32x4.sub(all(1), f32x4.mul(sin, sin)));
    const quadrant = f32x4.sub(whole, f32x4.mul(all(4), f32x4.floor(f32x4.mul(whole, all(0.25)))));
    const distance = v128.load(across + i);
    const axisX = f32x4.mul(distance, f32x4.sub(f32x4.abs(f32x4.sub(quadrant, all(2))), all(1)));
    const axisY = f32x4.mul(distance, f32x4.sub(all(1), f32x4.abs(f32x4.sub(quadrant, all(1)))));
    v128.store(across + i, f32x4.sub(f32x4.mul(axisX, cos), f32x4.mul(axisY, sin)));
    v128.store(down + i, f32x4.add(f32x4.mul(axisY, cos), f32x4.mul(axisX, sin)));
  }
}

/** Cuts off the fractions of small numbers that are not negative, in a third of the steps of `trunc_sat`. */
@inline function wholeParts(values: v128): v128 {
  const noRoomForFractions = all(<f64>(1 << MANTISSA_BITS));
  return v128.xor(f32x4.add(f32x4.floor(values), noRoomForFractions), noRoomForFractions);
}

export function paint(bytes: usize, into: usize, tones: usize, alphas: usize, palette: usize, length: f32): void {
  for (let i: usize = 0; i < bytes; i += VECTOR) {
    // `pmax` drops a NaN in its second operand.
    const place = f32x4.pmax(all(0), f32x4.mul(v128.load(tones + i), f32x4.splat(length)));
    const entries = i32x4.shl(wholeParts(f32x4.pmin(place, f32x4.splat(length - 1))), 2);
    let chosen = v128.load32_zero(palette + i32x4.extract_lane(entries, 0));
    chosen = v128.load32_lane(palette + i32x4.extract_lane(entries, 1), chosen, 1);
    chosen = v128.load32_lane(palette + i32x4.extract_lane(entries, 2), chosen, 2);
    chosen = v128.load32_lane(palette + i32x4.extract_lane(entries, 3), chosen, 3);
    const own = f32x4.convert_i32x4_s(i32x4.shr_u(chosen, ALPHA_SHIFT));
    const opacity = wholeParts(f32x4.add(f32x4.mul(own, v128.load(alphas + i)), all(0.5)));
    v128.store(into + i, v128.or(v128.and(chosen, i32x4.splat(RGB_BITS)), i32x4.shl(opacity, ALPHA_SHIFT)));
  }
}
