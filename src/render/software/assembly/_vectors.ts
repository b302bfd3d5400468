// AssemblyScript. Short names for vector arithmetic; the optimiser inlines them all.
//
// Four pixels are worked on as two vectors of 16-bit lanes: `even` holds their red and blue, and
// `odd` their green and alpha. A weight runs from 0 to 256 and fills both lanes of its pixel.
import { FULL_WEIGHT, HALF, HALF_WEIGHT, LOW_BYTES, ONE, ROUNDER } from './_constants';

/** The alpha of an opaque pixel, in its place. */
export const OPAQUE: u32 = 0xff000000;
export const WEIGHT_PER_ALPHA: f32 = 256.0 / 255;

// The lanes of a vertex that is read as a vector, and of its changes.
export const LANE_X: u8 = 0;
export const LANE_Y: u8 = 1;
export const LANE_U: u8 = 2;
export const LANE_V: u8 = 3;

export function half(): v128 {
  return spread(HALF);
}
export function one(): v128 {
  return spread(ONE);
}
export function lowBytes(): v128 {
  return spread(LOW_BYTES);
}
export function halfWeight(): v128 {
  return spread(HALF_WEIGHT);
}
export function fullWeight(): v128 {
  return spread(FULL_WEIGHT);
}

/** A value in every lane. */
export function all(value: f32): v128 {
  return f32x4.splat(value);
}
/** The 32 bits at an address, in every lane. */
export function spread(address: usize): v128 {
  return v128.load32_splat(address);
}
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}
/** a·b + c·d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, b), mul(c, d));
}
export function magnitude(a: v128): v128 {
  return f32x4.abs(a);
}
/** Gives `limit` where `value` is not a number, as `atMost` does. */
export function atLeast(value: v128, limit: v128): v128 {
  return f32x4.pmax(limit, value);
}
export function atMost(value: v128, limit: v128): v128 {
  return f32x4.pmin(limit, value);
}

/** See `ROUNDER`. */
export function rounder(): v128 {
  return spread(ROUNDER);
}
export function rounded(value: v128): v128 {
  return add(value, rounder());
}
export function toInts(value: v128): v128 {
  return i32x4.sub(rounded(value), rounder());
}

/** Copies the low half of each 32-bit lane over its high half. */
export function lowHalves(a: v128): v128 {
  return v128.shuffle<u16>(a, a, 0, 0, 2, 2, 4, 4, 6, 6);
}
export function highHalves(a: v128): v128 {
  return v128.shuffle<u16>(a, a, 1, 1, 3, 3, 5, 5, 7, 7);
}
export function even(pixels: v128): v128 {
  return v128.and(pixels, lowBytes());
}
export function odd(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** A product whose high byte is the rounded result. */
export function weigh(value: v128, weight: v128): v128 {
  return i16x8.add(i16x8.mul(value, weight), halfWeight());
}

/** From a to b; the high byte is the result, rounded down. */
export function mix(a: v128, b: v128, weight: v128): v128 {
  return i16x8.add(i16x8.shl(a, 8), i16x8.mul(i16x8.sub(b, a), weight));
}

/** Pixels from the high bytes of two products. */
export function pack(evens: v128, odds: v128): v128 {
  return v128.or(odd(evens), v128.andnot(odds, lowBytes()));
}

/** Scales the channels of four pixels. */
// @ts-ignore: decorator
@inline
export function scaled(pixels: v128, evenWeights: v128, oddWeights: v128): v128 {
  return pack(weigh(even(pixels), evenWeights), weigh(odd(pixels), oddWeights));
}

/** The weights of what shows through four pixels. */
// @ts-ignore: decorator
@inline
export function clearness(pixels: v128): v128 {
  return i16x8.sub(fullWeight(), toWeight(odd(pixels)));
}

/** From 0–255 to 0–256. */
export function toWeight(value: v128): v128 {
  return i16x8.add(value, i16x8.shr_u(value, 7));
}
