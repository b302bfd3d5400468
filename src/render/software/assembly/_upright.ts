// AssemblyScript. Draws an upright image at its own size or larger. Each of its rows is resampled
// once, however many rows of the target it serves, and clear pixels cost next to nothing.
import { Blend, Draw, Header, WORD } from '../layout';
import { FIRST_U, FIRST_V, LAST_U, LAST_V, PAINT_EVENS, PAINT_ODDS } from './_fragments';
import { FRAGMENTS, VECTOR } from './_scratch';
import { clearness, even, fullWeight, highHalves, lowBytes, mix, odd, pack, scaled } from './_vectors';

/** Two rows of a strip this wide fit where the fragments would lie. */
const STRIP = 1024;
/** A resampled row starts with its number in the image. Its pixels lie from this offset on. */
const ROW_PIXELS = VECTOR;
const ROW_BYTES = ROW_PIXELS + STRIP * WORD + VECTOR;
const NO_ROW = -1;
/** Along a row u has this many bits more, so that its steps add up to no error that shows. */
const FINE_BITS = 24;
const FINE = <f32>(1 << FINE_BITS);

/** u and its step are in 256ths of a texel. The row is followed by clear pixels. */
function resample(to: usize, from: usize, count: i32, u: f32, step: f32, nearest: bool): void {
  const first = <i32>load<f32>(FIRST_U);
  const last = <i32>load<f32>(LAST_U);
  const end = to + (count << 2);
  v128.store(end, i32x4.splat(0));
  u += nearest ? 128.5 : 0.5;
  const start = <i32>floor(u) >> 8;
  if (nearest && step == 256 && start >= first >> 8 && start + count - 1 <= last >> 8) {
    memory.copy(to, from + (start << 2), count << 2);
    return;
  }
  const fineStep = <i64>(step * FINE);
  for (let fine = <i64>(u * FINE); to < end; to += WORD, fine += fineStep) {
    const at = min(max(<i32>(fine >> FINE_BITS), first), last);
    const pair = v128.load8x8_u(from + ((at >> 8) << 2));
    const weight = i16x8.splat(<i16>(nearest ? 0 : at & 255));
    const texel = odd(mix(pair, v128.shuffle<u64>(pair, pair, 1, 1), weight));
    v128.store32_lane(to, i8x16.narrow_i16x8_u(texel, texel), 0);
  }
}

/** Fills whole pixels. u and v are those of the first, in 256ths of a texel, as are their steps. */
export function upright(
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  pixels: usize,
  nearest: bool,
  u: f32,
  v: f32,
  stepU: f32,
  stepV: f32,
): void {
  const width = load<i32>(pixels + Header.Width);
  const firstV = <i32>load<f32>(FIRST_V);
  const lastV = <i32>load<f32>(LAST_V);
  const mixes = load<i32>(Draw.Blend) == Blend.Normal;
  const paintEvens = v128.load(PAINT_EVENS);
  const paintOdds = v128.load(PAINT_ODDS);
  const tinted = v128.any_true(v128.xor(v128.and(paintEvens, paintOdds), fullWeight()));
  for (; left < right; left += STRIP, u += stepU * <f32>STRIP) {
    const count = min(right - left, STRIP);
    // Even rows of the image share one buffer and odd rows the other.
    store<i32>(FRAGMENTS, NO_ROW);
    store<i32>(FRAGMENTS + ROW_BYTES, NO_ROW);
    for (let y = top; y < bottom; y++) {
      const at = min(max(<i32>(v + stepV * <f32>(y - top) + (nearest ? 128.5 : 0.5)), firstV), lastV);
      const share = nearest ? 0 : at & 255;
      const upper = FRAGMENTS + ((at >> 8) & 1) * ROW_BYTES;
      let lower = upper;
      for (let row = at >> 8; row <= (at >> 8) + <i32>(share > 0); row++) {
        lower = FRAGMENTS + (row & 1) * ROW_BYTES;
        if (load<i32>(lower) == row) continue;
        store<i32>(lower, row);
        resample(lower + ROW_PIXELS, pixels + ((row * width) << 2), count, u, stepU, nearest);
      }
      const weight = i16x8.splat(<i16>share);
      const start = load<usize>(Draw.Target) + ((y * load<i32>(Draw.TargetWidth) + left) << 2);
      for (let x = 0; x < count << 2; x += VECTOR) {
        let source = v128.load(upper + x, ROW_PIXELS);
        const next = v128.load(lower + x, ROW_PIXELS);
        if (!v128.any_true(v128.or(source, next))) continue;
        // The rows were rounded down, so their mix is rounded up.
        if (share)
          source = pack(
            i16x8.add(mix(even(source), even(next), weight), lowBytes()),
            i16x8.add(mix(odd(source), odd(next), weight), lowBytes()),
          );
        if (tinted) source = scaled(source, paintEvens, paintOdds);
        let target = v128.load(start + x);
        if (mixes) {
          const kept = highHalves(clearness(source));
          target = scaled(target, kept, kept);
        }
        v128.store(start + x, i8x16.add_sat_u(source, target));
      }
    }
  }
}
