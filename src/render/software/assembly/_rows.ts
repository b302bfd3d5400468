// AssemblyScript. Blends one colour into rows of four pixels, each pixel by its own weight.
import { Blend } from '../layout';
import { odd } from './_vectors';

/** The colour's channels times their weights, as pixels; a negative channel wraps round. */
// @ts-ignore: decorator
@inline
function weighed(evens: v128, odds: v128, weights: v128, low: v128, half: v128): v128 {
  return v128.or(
    odd(i16x8.add(i16x8.mul(evens, weights), half)),
    v128.andnot(i16x8.add(i16x8.mul(odds, weights), half), low),
  );
}

// @ts-ignore: decorator
@inline
export function addRow(
  address: usize,
  evens: v128,
  odds: v128,
  weights: v128,
  low: v128,
  half: v128,
): void {
  v128.store(
    address,
    i8x16.add_sat_u(weighed(evens, odds, weights, low, half), v128.load(address)),
  );
}

// @ts-ignore: decorator
@inline
export function mixRow(
  address: usize,
  evens: v128,
  odds: v128,
  weights: v128,
  low: v128,
  half: v128,
): void {
  const below = v128.load(address);
  const change = weighed(
    i16x8.sub(evens, v128.and(below, low)),
    i16x8.sub(odds, odd(below)),
    weights,
    low,
    half,
  );
  v128.store(address, i8x16.add(below, change));
}

/** Blends a block of four rows, which lie `pitch` bytes apart. `mode` is normal or add. */
// @ts-ignore: decorator
@inline
export function blendBlock(
  row: usize,
  pitch: usize,
  mode: i32,
  evens: v128,
  odds: v128,
  first: v128,
  second: v128,
  third: v128,
  fourth: v128,
  low: v128,
  half: v128,
): void {
  if (mode == Blend.Normal) {
    mixRow(row, evens, odds, first, low, half);
    row += pitch;
    mixRow(row, evens, odds, second, low, half);
    row += pitch;
    mixRow(row, evens, odds, third, low, half);
    mixRow(row + pitch, evens, odds, fourth, low, half);
  } else {
    addRow(row, evens, odds, first, low, half);
    row += pitch;
    addRow(row, evens, odds, second, low, half);
    row += pitch;
    addRow(row, evens, odds, third, low, half);
    addRow(row + pitch, evens, odds, fourth, low, half);
  }
}
