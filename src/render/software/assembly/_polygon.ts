// AssemblyScript. Cuts a triangle or a parallelogram into fragments; ../plain.ts does the same.
import { LANES, SHORTS } from './_constants';
import {
  ACROSS,
  ADDRESS,
  blend,
  cover,
  EXTENT,
  FRAGMENT_BYTES,
  GRADIENT,
  OPACITY,
  PAINT,
  ROW,
  sample,
  shade,
  XS,
} from './_fragments';
import { ADD, BLEND, CLIP, FRAGMENTS, IMAGE, SOLID, TARGET, TARGET_WIDTH, UNDER } from './_memory';
import { upright } from './_upright';
import {
  add,
  all,
  atLeast,
  atMost,
  div,
  dot,
  even,
  fullWeight,
  half,
  lowHalves,
  magnitude,
  mul,
  odd,
  one,
  rounded,
  spread,
  sub,
} from './_vectors';

/** So few that they stay in the nearest cache. */
const LAST_FRAGMENT = FRAGMENTS + 96 * FRAGMENT_BYTES;

/** Whether u and v are whole texels, nearly enough. */
function isWhole(place: v128): bool {
  const texels = mul(place, f32x4(0, 0, 1.0 / 256, 1.0 / 256));
  return i32x4.all_true(f32x4.lt(magnitude(sub(texels, f32x4.nearest(texels))), all(1e-6)));
}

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
  let toB = sub(v128.load(b), v128.load(a));
  let toC = sub(v128.load(c), v128.load(a));
  let origin = i64x2.replace_lane(v128.load(a), 0, 0);
  const bx = f32x4.extract_lane(toB, 0);
  const by = f32x4.extract_lane(toB, 1);
  const cx = f32x4.extract_lane(toC, 0);
  const cy = f32x4.extract_lane(toC, 1);
  const area = bx * cy - cx * by;
  if (!(abs(area) > 0 && abs(area) < Infinity) || (kind > SOLID && !pixels)) return;

  if (kind > SOLID) {
    const scale = f32x4(
      1,
      1,
      <f32>(load<i32>(pixels - 16) << 8),
      <f32>(load<i32>(pixels - 12) << 8),
    );
    origin = sub(mul(origin, scale), f32x4(0, 0, 128, 128));
    toB = mul(toB, scale);
    toC = mul(toC, scale);
    store<f32>(EXTENT, <f32>load<u16>(a, 22) / 256);
  } else {
    // A shape's corners lie half a pixel outside it, so their u and v tell its size.
    v128.store(EXTENT, div(half(), atLeast(sub(f32x4.abs(v128.load(a, 8)), one()), all(1e-7))));
  }
  const across = slope(toB, toC, cy, by, area);
  v128.store(ACROSS, across);
  const down = slope(toC, toB, bx, cx, area);

  const color = load<u32>(a, 16);
  const graded = color != load<u32>(b, 16) || color != load<u32>(c, 16);
  let paintEvens = fullWeight();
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
      const weight = lowHalves(rounded(all(opacity * 64.25)));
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
  const starts = sub(v128.bitselect(xs, nextXs, f32x4.lt(ys, nextYs)), half());
  const leans = div(sub(nextXs, xs), sub(nextYs, ys));
  const top = max(
    min(f32x4.extract_lane(tops, 0), f32x4.extract_lane(tops, 2)),
    load<f32>(CLIP + 4),
  );
  const bottom = min(
    max(f32x4.extract_lane(bottoms, 0), f32x4.extract_lane(bottoms, 2)),
    load<f32>(CLIP + 12),
  );
  const pitch = load<i32>(TARGET_WIDTH) << 2;
  const under = load<i32>(BLEND) == UNDER;
  const alphas = i32x4.splat(0xff000000);
  const firstX = load<f32>(a) - 0.5;
  const firstY = spread(a + 4);

  let y = ceil(top - 0.5) + 0.5;
  let rowAddress = load<usize>(TARGET) + (<i32>y - 1) * pitch;
  const left = ceil(max(min(firstX, load<f32>(b) - 0.5), load<f32>(CLIP)));
  const corner = add(origin, dot(across, all(left - firstX), down, sub(all(y), firstY)));
  // Where texels fall squarely on pixels, smoothing would change nothing.
  const nearest =
    kind > SOLID &&
    (load<bool>(pixels - 8) || (isWhole(across) && isWhole(down) && isWhole(corner)));
  const stepU = f32x4.extract_lane(across, 2);
  const stepV = f32x4.extract_lane(down, 3);
  const turn =
    abs(by) + abs(bx - cx) + abs(f32x4.extract_lane(across, 3)) + abs(f32x4.extract_lane(down, 2));
  if (
    kind == IMAGE &&
    !graded &&
    d != a &&
    !turn &&
    max(abs(stepU), abs(stepV)) < 257 &&
    load<i32>(BLEND) <= ADD
  ) {
    const stop = ceil(min(max(firstX, load<f32>(b) - 0.5), load<f32>(CLIP + 8)));
    upright(
      <i32>left,
      <i32>y,
      <i32>stop,
      <i32>ceil(bottom - 0.5),
      pixels,
      nearest,
      f32x4.extract_lane(corner, 2),
      f32x4.extract_lane(corner, 3),
      stepU,
      stepV,
    );
    return;
  }
  let x = 0;
  let right = 0;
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
        const columns = lowHalves(rounded(atMost(atLeast(cuts, spread(CLIP)), spread(CLIP + 8))));
        // One search finds both ends: the greatest column, and the greatest complement of one.
        let ends = v128.and(v128.xor(columns, spread(SHORTS + 12)), crossed);
        ends = i16x8.max_u(ends, v128.shuffle<u32>(ends, ends, 2, 3, 0, 1));
        right = i32x4.extract_lane(i16x8.max_u(ends, v128.shuffle<u32>(ends, ends, 1, 0, 3, 2)), 0);
        x = ~right >>> 16;
        right &= 0xffff;
        row = add(origin, dot(across, all(<f32>right - firstX), down, sub(centre, firstY)));
        rowAddress += pitch;
        y += 1;
      }
      for (; x < right; x += 4) {
        const address = rowAddress + (x << 2);
        // Drawn from front to back, what lies behind four opaque pixels need not be shaded.
        if (under && !v128.any_true(v128.andnot(alphas, v128.load(address)))) continue;
        if (end == LAST_FRAGMENT) break;
        v128.store(
          end,
          f32x4.convert_i32x4_s(i32x4.add(i32x4.splat(x - right), v128.load(LANES))),
          XS,
        );
        v128.store(end, row, ROW);
        store<usize>(end, address, ADDRESS);
        end += FRAGMENT_BYTES;
      }
    }
    if (kind > SOLID) sample(end, pixels, nearest);
    if (kind != IMAGE) cover(end, kind);
    if (graded) shade(end, kind == IMAGE);
    blend(end);
  } while (end == LAST_FRAGMENT);
}
