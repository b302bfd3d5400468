// AssemblyScript. A dot is a faint circle of up to 3 pixels, as those of a dense pattern are. It
// fits one block of four by four pixels, whose distances from its centre are looked up: that is
// quicker than taking roots, and within 2 levels of it.
import { Blend, Column, DISTANCES, Draw, WORD } from '../layout';
import { DOT_CORNER, DOT_PIXEL, DOT_PIXEL_SHORT, DOT_STEP_BITS, DOT_STEP_MASK, DOT_STEPS, FOUR, LANE_NUMBERS } from './_constants';
import { addRow, blendBlock, mixRow } from './_rows';
import { CENTRE_X, CENTRE_Y, DOT_ADDRESS, DOT_DISTANCES, DOT_EDGE, DOT_OPACITY, STAMP, Way } from './_run';
import { VECTOR } from './_scratch';
import { all, dot, even, halfWeight, lowBytes, lowHalves, mul, odd, OPAQUE, rounded, spread, sub, toInts } from './_vectors';

/** Sixteen distances of 16 bits, for one place of the centre within a pixel. */
const ENTRY_BITS = 5;

/** Fills the table, unless this memory has it. */
export function tabulateDistances(): void {
  if (load<i32>(DISTANCES)) return;
  const steps = load<f32>(DOT_STEPS);
  const columns = f32x4.convert_i32x4_s(v128.load(LANE_NUMBERS));
  let at: usize = DISTANCES;
  for (let y: f32 = 1; y < 2; y += 1 / steps) {
    for (let x: f32 = 1; x < 2; x += 1 / steps) {
      const across = sub(columns, all(x));
      for (let row: f32 = 0; row < 4; row++, at += VECTOR / 2) {
        const down = all(row - y);
        const distances = toInts(mul(f32x4.sqrt(dot(across, across, down, down)), spread(DOT_PIXEL)));
        v128.store64_lane(at, i16x8.narrow_i32x4_u(distances, distances), 0);
      }
    }
  }
}

/** Counts steps: the whole pixels are the block's first, and the rest picks the table's entry. */
// @ts-ignore: decorator
@inline
function toSteps(centre: v128): v128 {
  return toInts(mul(sub(centre, spread(DOT_CORNER)), spread(DOT_STEPS)));
}

/** Places four sprites as if all were dots. `edge` is in pixels. */
// @ts-ignore: decorator
@inline
export function placeDots(at: usize, x: v128, y: v128, edge: v128, opacity: v128): void {
  const across = toSteps(x);
  const down = toSteps(y);
  const pixel = i32x4.add(
    i32x4.dot_i16x8_s(i32x4.shr_s(down, DOT_STEP_BITS), spread(Draw.TargetWidth)),
    i32x4.shr_s(across, DOT_STEP_BITS),
  );
  const fraction = spread(DOT_STEP_MASK);
  const entry = v128.or(i32x4.shl(v128.and(down, fraction), DOT_STEP_BITS), v128.and(across, fraction));
  v128.store(at, i32x4.add(i32x4.shl(pixel, 2), spread(Draw.Target)), DOT_ADDRESS);
  v128.store(at, i32x4.shl(entry, ENTRY_BITS), DOT_DISTANCES);
  v128.store(at, rounded(mul(edge, spread(DOT_PIXEL))), DOT_EDGE);
  // `q15mulr` divides by four times DOT_PIXEL.
  v128.store(at, rounded(mul(opacity, spread(FOUR))), DOT_OPACITY);
}

/** The weights of two rows. */
// @ts-ignore: decorator
@inline
function weigh(distances: v128, edge: v128, pixel: v128, opacity: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.min_u(i16x8.sub_sat_u(edge, distances), pixel), opacity);
}

/** As `stamp` does, up to the first sprite that is no dot. */
export function stampDots(run: usize, next: usize, end: usize): usize {
  const pitch = load<usize>(Draw.TargetWidth) << 2;
  const mode = load<i32>(Draw.Blend);
  const low = lowBytes();
  const half = halfWeight();
  const pixel = v128.load16_splat(DOT_PIXEL_SHORT);
  do {
    const at = load<usize>(next);
    if (load<i32>(at, STAMP) != Way.Dot) break;
    const entry = load<usize>(at, DOT_DISTANCES);
    const edge = v128.load16_splat(at, DOT_EDGE);
    const opacity = v128.load16_splat(at, DOT_OPACITY);
    const upper = weigh(v128.load(entry, DISTANCES), edge, pixel, opacity);
    const lower = weigh(v128.load(entry, DISTANCES + VECTOR), edge, pixel, opacity);
    const first = v128.shuffle<u16>(upper, upper, 0, 0, 1, 1, 2, 2, 3, 3);
    const second = v128.shuffle<u16>(upper, upper, 4, 4, 5, 5, 6, 6, 7, 7);
    const third = v128.shuffle<u16>(lower, lower, 0, 0, 1, 1, 2, 2, 3, 3);
    const fourth = v128.shuffle<u16>(lower, lower, 4, 4, 5, 5, 6, 6, 7, 7);
    const color = i32x4.splat(load<u32>(run + at, Column.Color) | OPAQUE);
    const evens = v128.and(color, low);
    const odds = odd(color);
    blendBlock(load<usize>(at, DOT_ADDRESS), pitch, mode, evens, odds, first, second, third, fourth, low, half);
    next += WORD;
  } while (next < end);
  return next;
}

/** Gives the pixels that `stampDots` would, but only those inside the clip. */
export function stampCutDot(slot: usize, at: usize): void {
  const left = i32x4.extract_lane(toSteps(spread(at + CENTRE_X)), 0) >> DOT_STEP_BITS;
  const top = i32x4.extract_lane(toSteps(spread(at + CENTRE_Y)), 0) >> DOT_STEP_BITS;
  const columns = f32x4.convert_i32x4_s(i32x4.add(i32x4.splat(left), v128.load(LANE_NUMBERS)));
  const inside = v128.and(f32x4.ge(columns, spread(Draw.ClipLeft)), f32x4.lt(columns, spread(Draw.ClipRight)));
  if (!v128.any_true(inside)) return;
  const color = i32x4.splat(load<u32>(slot, Column.Color) | OPAQUE);
  const end = min(<i32>load<f32>(Draw.ClipBottom) - top, 4);
  for (let row = max(<i32>load<f32>(Draw.ClipTop) - top, 0); row < end; row++) {
    const distances = v128.load16x4_u(load<usize>(at, DOT_DISTANCES) + (row * VECTOR) / 2, DISTANCES);
    const edge = v128.load16_splat(at, DOT_EDGE);
    const uncut = weigh(distances, edge, v128.load16_splat(DOT_PIXEL_SHORT), v128.load16_splat(at, DOT_OPACITY));
    const weights = v128.and(lowHalves(uncut), inside);
    const address = load<usize>(at, DOT_ADDRESS) + row * load<i32>(Draw.TargetWidth) * WORD;
    if (load<i32>(Draw.Blend) == Blend.Normal) mixRow(address, even(color), odd(color), weights, lowBytes(), halfWeight());
    else addRow(address, even(color), odd(color), weights, lowBytes(), halfWeight());
  }
}
