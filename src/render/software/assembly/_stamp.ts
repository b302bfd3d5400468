// AssemblyScript. Stamps shapes in blocks of four by four pixels, with no outline to follow and
// nothing to clip.
import { Blend, Column, Draw, Kind, WORD } from '../layout';
import { FOUR, LANE_NUMBERS } from './_constants';
import { addRow, blendBlock, mixRow } from './_rows';
import { ADDRESS, EDGE, FIRST_X, FIRST_Y, OPACITY, PAIR_ACROSS, PAIR_DOWN, PAIR_EDGE, PAIR_FIRST, PAIR_PIXEL, ROWS, SPAN, STAMP, STEP } from './_run';
import { VECTOR } from './_scratch';
import { add, all, atLeast, halfWeight, lowBytes, mul, odd, one, OPAQUE, rounder, spread, sub } from './_vectors';

/** The pixels along each side of a block. */
const BLOCK = 4;

// The next three give the weights with which a shape covers one row of a block.
// @ts-ignore: decorator
@inline
function squareRow(pairs: v128, edge: v128, pixel: v128): v128 {
  const sides = i16x8.shr_u(i16x8.min_u(i16x8.sub_sat_u(edge, i16x8.abs(pairs)), pixel), 3);
  const product = i16x8.mul(sides, v128.shuffle<u16>(sides, sides, 1, 0, 3, 2, 5, 4, 7, 6));
  return i16x8.avgr_u(i16x8.shr_u(product, 6), all(0));
}

// @ts-ignore: decorator
@inline
function circleRow(squares: v128, edge: v128, bias: v128): v128 {
  return i32x4.sub(sub(edge, f32x4.sqrt(squares)), bias);
}

// @ts-ignore: decorator
@inline
function glowRow(inside: v128, opacity: v128, bias: v128): v128 {
  return i32x4.sub(
    add(mul(mul(inside, inside), mul(atLeast(inside, all(0)), opacity)), bias),
    bias,
  );
}

/** A circle that is two blocks wide goes row by row, which leaves out the rows that it misses. */
// @ts-ignore: decorator
@inline
function stampNarrowCircle(at: usize, evens: v128, odds: v128, pitch: usize, mode: i32, low: v128, half: v128): void {
  const step = v128.load32_splat(at, STEP);
  const edge = v128.load32_splat(at, EDGE);
  const most = v128.load16_splat(at, OPACITY);
  const bias = rounder();
  let left = add(v128.load32_splat(at, FIRST_X), mul(f32x4.convert_i32x4_s(v128.load(LANE_NUMBERS)), step));
  let right = add(left, mul(spread(FOUR), step));
  left = mul(left, left);
  right = mul(right, right);
  let y = v128.load32_splat(at, FIRST_Y);
  let row = load<usize>(at, ADDRESS);
  for (let rows = load<i32>(at, ROWS); rows > 0; rows--, row += pitch, y = add(y, step)) {
    const down = mul(y, y);
    const weights = i16x8.min_u(
      i16x8.narrow_i32x4_u(circleRow(add(left, down), edge, bias), circleRow(add(right, down), edge, bias)),
      most,
    );
    const first = v128.shuffle<u16>(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3);
    const second = v128.shuffle<u16>(weights, weights, 4, 4, 5, 5, 6, 6, 7, 7);
    if (mode == Blend.Normal) {
      mixRow(row, evens, odds, first, low, half);
      mixRow(row + VECTOR, evens, odds, second, low, half);
    } else {
      addRow(row, evens, odds, first, low, half);
      addRow(row + VECTOR, evens, odds, second, low, half);
    }
  }
}

/**
 * Stamps the sprites listed from `next` on, of the run that starts at byte `run` of a column.
 * Returns the place in the list of the first that is a dot or needs a quad, or `end`.
 */
export function stamp(run: usize, next: usize, end: usize): usize {
  const pitch = load<usize>(Draw.TargetWidth) << 2;
  const mode = load<i32>(Draw.Blend);
  const low = lowBytes();
  const half = halfWeight();
  do {
    const at = load<usize>(next);
    const shape = load<i32>(at, STAMP);
    if (shape < 0) break;
    const color = i32x4.splat(load<u32>(run + at, Column.Color) | OPAQUE);
    const evens = v128.and(color, low);
    const odds = odd(color);
    if (shape == Kind.Circle && load<i32>(at, SPAN) == 2 * BLOCK) {
      stampNarrowCircle(at, evens, odds, pitch, mode, low, half);
      next += WORD;
      continue;
    }
    let address = load<usize>(at, ADDRESS);
    let columns = v128.load(LANE_NUMBERS);
    let rows = columns;
    while (true) {
      // The rows of a block are written out, so that their weights stay in registers.
      let first: v128, second: v128, third: v128, fourth: v128;
      if (shape == Kind.Square) {
        const down = v128.load32_splat(at, PAIR_DOWN);
        const edge = v128.load32_splat(at, PAIR_EDGE);
        const pixel = v128.load32_splat(at, PAIR_PIXEL);
        let pairs = i32x4.add(
          i32x4.add(
            v128.load32_splat(at, PAIR_FIRST),
            i32x4.mul(columns, v128.load32_splat(at, PAIR_ACROSS)),
          ),
          i32x4.mul(v128.shuffle<u32>(rows, rows, 0, 0, 0, 0), down),
        );
        first = squareRow(pairs, edge, pixel);
        pairs = i32x4.add(pairs, down);
        second = squareRow(pairs, edge, pixel);
        pairs = i32x4.add(pairs, down);
        third = squareRow(pairs, edge, pixel);
        fourth = squareRow(i32x4.add(pairs, down), edge, pixel);
      } else {
        const step = v128.load32_splat(at, STEP);
        const bias = rounder();
        let xs = add(v128.load32_splat(at, FIRST_X), mul(f32x4.convert_i32x4_s(columns), step));
        let ys = add(v128.load32_splat(at, FIRST_Y), mul(f32x4.convert_i32x4_s(rows), step));
        xs = mul(xs, xs);
        ys = mul(ys, ys);
        first = add(xs, v128.shuffle<f32>(ys, ys, 0, 0, 0, 0));
        second = add(xs, v128.shuffle<f32>(ys, ys, 1, 1, 1, 1));
        third = add(xs, v128.shuffle<f32>(ys, ys, 2, 2, 2, 2));
        fourth = add(xs, v128.shuffle<f32>(ys, ys, 3, 3, 3, 3));
        if (shape == Kind.Circle) {
          const edge = v128.load32_splat(at, EDGE);
          const most = v128.load16_splat(at, OPACITY);
          second = i16x8.min_u(
            i16x8.narrow_i32x4_u(circleRow(first, edge, bias), circleRow(second, edge, bias)),
            most,
          );
          fourth = i16x8.min_u(
            i16x8.narrow_i32x4_u(circleRow(third, edge, bias), circleRow(fourth, edge, bias)),
            most,
          );
        } else {
          const opacity = v128.load32_splat(at, OPACITY);
          const rim = one();
          second = i16x8.narrow_i32x4_u(
            glowRow(sub(rim, first), opacity, bias),
            glowRow(sub(rim, second), opacity, bias),
          );
          fourth = i16x8.narrow_i32x4_u(
            glowRow(sub(rim, third), opacity, bias),
            glowRow(sub(rim, fourth), opacity, bias),
          );
        }
        first = v128.shuffle<u16>(second, second, 0, 0, 1, 1, 2, 2, 3, 3);
        second = v128.shuffle<u16>(second, second, 4, 4, 5, 5, 6, 6, 7, 7);
        third = v128.shuffle<u16>(fourth, fourth, 0, 0, 1, 1, 2, 2, 3, 3);
        fourth = v128.shuffle<u16>(fourth, fourth, 4, 4, 5, 5, 6, 6, 7, 7);
      }
      blendBlock(address, pitch, mode, evens, odds, first, second, third, fourth, low, half);
      const span = load<i32>(at, SPAN);
      if (span <= BLOCK) break;
      let column = i32x4.extract_lane(columns, 0) + BLOCK;
      address += VECTOR;
      if (column >= span) {
        rows = i32x4.add(rows, i32x4.splat(BLOCK));
        if (i32x4.extract_lane(rows, 0) >= span) break;
        // Down by the four rows of a block, and back by the four bytes of each column.
        address += (pitch - column) << 2;
        column = 0;
      }
      columns = i32x4.add(v128.load(LANE_NUMBERS), i32x4.splat(column));
    }
    next += WORD;
  } while (next < end);
  return next;
}
