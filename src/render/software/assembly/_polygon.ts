// AssemblyScript. Cuts a triangle or a parallelogram into fragments; ../plain.ts does the same.
import { ACROSS, ADDRESS, blend, cover, EXTENT, FRAGMENT_BYTES, GRADIENT, OPACITY, PAINT, ROW, sample, shade, XS } from './_fragments';
import { CLIP, FRAGMENTS, IMAGE, SOLID, TARGET, TARGET_WIDTH } from './_memory';
import { add, all, atLeast, atMost, div, even, mul, odd, shorts, spread, sub, toInts } from './_vectors';

/** So few that they stay in the nearest cache. */
const LAST_FRAGMENT = FRAGMENTS + 96 * FRAGMENT_BYTES;

function premultiplied(vertex: usize): v128 {
  const color = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(vertex, 16)));
  return mul(f32x4.replace_lane(color, 3, 255), all(<f32>load<u8>(vertex, 19) / 255));
}

/** How fast a value changes along one axis, from its changes along two edges. */
function slope(first: v128, second: v128, p: f32, q: f32, area: f32): v128 {
  return div(sub(mul(first, all(p)), mul(second, all(q))), all(area));
}

/**
 * Fills the convex polygon a-b-c-d, whose arguments point at a batch's vertices. A pixel is in if
 * its centre is, or lies on a left or top edge. `fade` scales the alpha of a flat colour.
 */
export function polygon(a: usize, b: usize, c: usize, d: usize, pixels: usize, fade: f32): void {
  const kind = <i32>load<u8>(a, 20);
  let origin = v128.load(a);
  let toB = sub(v128.load(b), origin);
  let toC = sub(v128.load(c), origin);
  const bx = f32x4.extract_lane(toB, 0);
  const by = f32x4.extract_lane(toB, 1);
  const cx = f32x4.extract_lane(toC, 0);
  const cy = f32x4.extract_lane(toC, 1);
  const area = bx * cy - cx * by;
  if (!(abs(area) > 0 && abs(area) < Infinity) || (kind > SOLID && !pixels)) return;

  if (kind > SOLID) {
    const scale = f32x4(1, 1, <f32>(load<i32>(pixels - 16) << 8), <f32>(load<i32>(pixels - 12) << 8));
    origin = sub(mul(origin, scale), all(128));
    toB = mul(toB, scale);
    toC = mul(toC, scale);
    store<f32>(EXTENT, <f32>load<u16>(a, 22) / 256);
  } else {
    // A shape's corners lie half a pixel outside it, so their u and v tell its size.
    v128.store(EXTENT, div(all(0.5), atLeast(sub(f32x4.abs(v128.load(a, 8)), all(1)), all(1e-7))));
  }
  v128.store(ACROSS, slope(toB, toC, cy, by, area));
  const down = slope(toC, toB, bx, cx, area);

  const color = load<u32>(a, 16);
  const graded = color != load<u32>(b, 16) || color != load<u32>(c, 16);
  let paintEvens = shorts(256);
  let paintOdds = paintEvens;
  let opacity: f32 = 256;
  if (graded) {
    const first = premultiplied(a);
    toB = sub(premultiplied(b), first);
    toC = sub(premultiplied(c), first);
    v128.store(GRADIENT, first);
    v128.store(GRADIENT + 16, slope(toB, toC, cy, by, area));
    v128.store(GRADIENT + 32, slope(toC, toB, bx, cx, area));
  } else {
    opacity = <f32>(color >> 24) * fade * <f32>(256.0 / 255);
    paintOdds = i32x4.splat(color | 0xff000000);
    paintEvens = even(paintOdds);
    paintOdds = odd(paintOdds);
    if (kind == IMAGE) {
      // Texels stop at 255, so their tint must reach 256.
      const weight = shorts(<i16>(opacity * 64.25));
      paintEvens = i16x8.q15mulr_sat_s(i16x8.shl(paintEvens, 1), weight);
      paintOdds = i16x8.q15mulr_sat_s(i16x8.shl(paintOdds, 1), weight);
    }
  }
  v128.store(PAINT, paintEvens);
  v128.store(PAINT + 16, paintOdds);
  store<f32>(OPACITY, opacity);

  // One edge a lane, each from its upper end, so that two polygons agree on an edge they share.
  const xs = f32x4(load<f32>(a), load<f32>(b), load<f32>(c), load<f32>(d));
  const ys = f32x4(load<f32>(a, 4), load<f32>(b, 4), load<f32>(c, 4), load<f32>(d, 4));
  const nextXs = v128.shuffle<f32>(xs, xs, 1, 2, 3, 0);
  const nextYs = v128.shuffle<f32>(ys, ys, 1, 2, 3, 0);
  const tops = atMost(ys, nextYs);
  const bottoms = atLeast(ys, nextYs);
  const starts = sub(v128.bitselect(xs, nextXs, f32x4.lt(ys, nextYs)), all(0.5));
  const leans = div(sub(nextXs, xs), sub(nextYs, ys));
  const top = max(min(f32x4.extract_lane(tops, 0), f32x4.extract_lane(tops, 2)), load<f32>(CLIP + 4));
  const bottom = min(max(f32x4.extract_lane(bottoms, 0), f32x4.extract_lane(bottoms, 2)), load<f32>(CLIP + 12));
  // The first vertex may be so far off that the pixels would blur together if measured from it.
  const nearX = min<f32>(max<f32>(load<f32>(a), 0), 16384);
  const shift = all(nearX - load<f32>(a));
  origin = add(origin, mul(v128.load(ACROSS), shift));
  v128.store(GRADIENT, add(v128.load(GRADIENT), mul(v128.load(GRADIENT + 16), shift)));
  const across = sub(f32x4(0.5, 1.5, 2.5, 3.5), all(nearX));

  let y = ceil(top - 0.5) + 0.5;
  let x = 0;
  let right = 0;
  let rowAddress = load<usize>(TARGET) + (<i32>y - 1) * (load<i32>(TARGET_WIDTH) << 2);
  let row = origin;
  let end: usize;
  do {
    end = FRAGMENTS;
    while (end < LAST_FRAGMENT) {
      if (x >= right) {
        if (!(y < bottom)) break;
        const centre = all(y);
        const crossed = v128.and(f32x4.le(tops, centre), f32x4.lt(centre, bottoms));
        const cuts = f32x4.ceil(add(starts, mul(sub(centre, tops), leans)));
        const columns = toInts(atMost(atLeast(cuts, spread(CLIP)), spread(CLIP + 8)));
        // One search finds both ends: the greatest column, and the greatest complement of one.
        let ends = v128.and(v128.or(columns, i32x4.shl(v128.not(columns), 16)), crossed);
        ends = i16x8.max_u(ends, v128.shuffle<u32>(ends, ends, 2, 3, 0, 1));
        right = i32x4.extract_lane(i16x8.max_u(ends, v128.shuffle<u32>(ends, ends, 1, 0, 3, 2)), 0);
        x = ~right >>> 16;
        right &= 0xffff;
        const drop = y - load<f32>(a, 4);
        row = f32x4.replace_lane(add(origin, mul(down, all(drop))), 1, drop);
        row = f32x4.replace_lane(row, 0, <f32>right - nearX);
        rowAddress += load<i32>(TARGET_WIDTH) << 2;
        y += 1;
      }
      let centres = add(all(<f32>x), across);
      for (; x < right && end < LAST_FRAGMENT; x += 4) {
        v128.store(end, centres, XS);
        v128.store(end, row, ROW);
        store<usize>(end, rowAddress + (x << 2), ADDRESS);
        centres = add(centres, all(4));
        end += FRAGMENT_BYTES;
      }
    }
    if (kind > SOLID) sample(end, pixels, load<bool>(pixels - 8));
    if (kind != IMAGE) cover(end, kind);
    if (graded) shade(end, kind == IMAGE);
    blend(end);
  } while (end == LAST_FRAGMENT);
}
