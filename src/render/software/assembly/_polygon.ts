// AssemblyScript. Cuts a triangle or a parallelogram into fragments; ../plain.ts does the same.
import { Blend, Draw, Header, Kind, SPAN_STEPS, Vertex } from '../layout';
import { HIGH_HALF, LANE_NUMBERS } from './_constants';
import { ACROSS, blend, cover, EXTENT_X, Fragment, FRAGMENT_BYTES, GRADIENT, GRADIENT_ACROSS, GRADIENT_DOWN, OPACITY, PAINT_EVENS, PAINT_ODDS, sample, shade, TEXEL_SCALE } from './_fragments';
import { FRAGMENTS } from './_scratch';
import { upright } from './_upright';
import { add, all, atLeast, atMost, div, dot, even, fullWeight, half, LANE_U, LANE_V, LANE_X, LANE_Y, lowHalves, magnitude, mul, odd, one, OPAQUE, rounded, spread, sub, WEIGHT_PER_ALPHA } from './_vectors';

/** So few that they stay in the nearest cache. */
const LAST_FRAGMENT = FRAGMENTS + 96 * FRAGMENT_BYTES;
/** Scales a weight so that `q15mulr` takes a doubled byte of 255 to 256. */
const TINT_SCALE: f32 = 64.25;
/** An image is shrunk if a step of u or v is this many 256ths of a texel or more. */
const OWN_SIZE_STEP: f32 = 257;

/** Whether u and v are whole texels, nearly enough. */
function isWhole(place: v128): bool {
  const texels = mul(place, f32x4(0, 0, 1.0 / 256, 1.0 / 256));
  return i32x4.all_true(f32x4.lt(magnitude(sub(texels, f32x4.nearest(texels))), all(1e-6)));
}

function premultiplied(vertex: usize): v128 {
  const color = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(vertex, Vertex.Color)));
  return mul(f32x4.replace_lane(color, 3, 255), all(<f32>load<u8>(vertex, Vertex.Alpha) / 255));
}

/** How fast a value changes along one axis, from its changes along two edges. */
function slope(first: v128, second: v128, p: f32, q: f32, area: f32): v128 {
  return div(sub(mul(first, all(p)), mul(second, all(q))), all(area));
}

/**
 * Fills the convex polygon a-b-c-d, whose arguments point at a batch's vertices. A pixel is in if
 * its centre is, or lies on a left or top edge. `fade` scales the alpha of a flat colour.
 * One with a texture comes by way of _texels.ts.
 */
export function polygon(a: usize, b: usize, c: usize, d: usize, pixels: usize, fade: f32): void {
  const kind = <i32>load<u8>(a, Vertex.Kind);
  let toB = sub(v128.load(b), v128.load(a));
  let toC = sub(v128.load(c), v128.load(a));
  // x and y are measured from the first vertex.
  let origin = i64x2.replace_lane(v128.load(a), 0, 0);
  const bx = f32x4.extract_lane(toB, LANE_X);
  const by = f32x4.extract_lane(toB, LANE_Y);
  const cx = f32x4.extract_lane(toC, LANE_X);
  const cy = f32x4.extract_lane(toC, LANE_Y);
  const area = bx * cy - cx * by;
  if (!(abs(area) > 0 && abs(area) < Infinity)) return;

  if (kind > Kind.Solid) {
    // u and v become 256ths of a texel from the centre of the first.
    const scale = v128.load(TEXEL_SCALE);
    origin = sub(mul(origin, scale), f32x4(0, 0, 128, 128));
    toB = mul(toB, scale);
    toC = mul(toC, scale);
    store<f32>(EXTENT_X, <f32>load<u16>(a, Vertex.Span) / <f32>SPAN_STEPS);
  } else if (load<u16>(a, Vertex.Span)) {
    // A part of a shape, as lines are made of, states its size.
    v128.store64_lane(EXTENT_X, all(<f32>load<u16>(a, Vertex.Span) / <f32>SPAN_STEPS), 0);
  } else {
    // A shape's corners lie half a pixel outside it, so their u and v tell its size.
    v128.store(EXTENT_X, div(half(), atLeast(sub(f32x4.abs(v128.load(a, Vertex.U)), one()), all(1e-7))));
  }
  const across = slope(toB, toC, cy, by, area);
  v128.store(ACROSS, across);
  const down = slope(toC, toB, bx, cx, area);

  const color = load<u32>(a, Vertex.Color);
  const graded = color != load<u32>(b, Vertex.Color) || color != load<u32>(c, Vertex.Color);
  let paintEvens = fullWeight();
  let paintOdds = paintEvens;
  let opacity: f32 = 256;
  if (graded) {
    const first = premultiplied(a);
    toB = sub(premultiplied(b), first);
    toC = sub(premultiplied(c), first);
    v128.store(GRADIENT, first);
    v128.store(GRADIENT_ACROSS, slope(toB, toC, cy, by, area));
    v128.store(GRADIENT_DOWN, slope(toC, toB, bx, cx, area));
  } else {
    opacity = <f32>(color >> 24) * fade * WEIGHT_PER_ALPHA;
    paintOdds = i32x4.splat(color | OPAQUE);
    paintEvens = even(paintOdds);
    paintOdds = odd(paintOdds);
    if (kind == Kind.Image) {
      // Texels stop at 255, so their tint must reach 256.
      const weight = lowHalves(rounded(all(opacity * TINT_SCALE)));
      paintEvens = i16x8.q15mulr_sat_s(i16x8.shl(paintEvens, 1), weight);
      paintOdds = i16x8.q15mulr_sat_s(i16x8.shl(paintOdds, 1), weight);
    }
  }
  v128.store(PAINT_EVENS, paintEvens);
  v128.store(PAINT_ODDS, paintOdds);
  store<f32>(OPACITY, opacity);

  // One edge a lane, each from its upper end, so that two polygons agree on an edge they share.
  const xs = f32x4(load<f32>(a, Vertex.X), load<f32>(b, Vertex.X), load<f32>(c, Vertex.X), load<f32>(d, Vertex.X));
  const ys = f32x4(load<f32>(a, Vertex.Y), load<f32>(b, Vertex.Y), load<f32>(c, Vertex.Y), load<f32>(d, Vertex.Y));
  const nextXs = v128.shuffle<f32>(xs, xs, 1, 2, 3, 0);
  const nextYs = v128.shuffle<f32>(ys, ys, 1, 2, 3, 0);
  const tops = atMost(ys, nextYs);
  const bottoms = atLeast(ys, nextYs);
  const starts = sub(v128.bitselect(xs, nextXs, f32x4.lt(ys, nextYs)), half());
  const leans = div(sub(nextXs, xs), sub(nextYs, ys));
  // Two opposite edges hold all four vertices.
  const top = max(
    min(f32x4.extract_lane(tops, 0), f32x4.extract_lane(tops, 2)),
    load<f32>(Draw.ClipTop),
  );
  const bottom = min(
    max(f32x4.extract_lane(bottoms, 0), f32x4.extract_lane(bottoms, 2)),
    load<f32>(Draw.ClipBottom),
  );
  const pitch = load<i32>(Draw.TargetWidth) << 2;
  const under = load<i32>(Draw.Blend) == Blend.Under;
  const alphas = i32x4.splat(OPAQUE);
  const firstX = load<f32>(a, Vertex.X) - 0.5;
  const firstY = spread(a + Vertex.Y);

  let y = ceil(top - 0.5) + 0.5;
  let rowAddress = load<usize>(Draw.Target) + (<i32>y - 1) * pitch;
  const left = ceil(max(min(firstX, load<f32>(b, Vertex.X) - 0.5), load<f32>(Draw.ClipLeft)));
  const corner = add(origin, dot(across, all(left - firstX), down, sub(all(y), firstY)));
  // Where texels fall squarely on pixels, smoothing would change nothing.
  const nearest =
    kind > Kind.Solid &&
    (load<bool>(pixels + Header.Pixelated) || (isWhole(across) && isWhole(down) && isWhole(corner)));
  const stepU = f32x4.extract_lane(across, LANE_U);
  const stepV = f32x4.extract_lane(down, LANE_V);
  // Zero if the quad and its image are both upright.
  const turn =
    abs(by) + abs(bx - cx) + abs(f32x4.extract_lane(across, LANE_V)) + abs(f32x4.extract_lane(down, LANE_U));
  if (
    kind == Kind.Image &&
    !graded &&
    d != a &&
    !turn &&
    max(abs(stepU), abs(stepV)) < OWN_SIZE_STEP &&
    load<i32>(Draw.Blend) <= Blend.Add
  ) {
    const stop = ceil(min(max(firstX, load<f32>(b, Vertex.X) - 0.5), load<f32>(Draw.ClipRight)));
    upright(
      <i32>left,
      <i32>y,
      <i32>stop,
      <i32>ceil(bottom - 0.5),
      pixels,
      nearest,
      f32x4.extract_lane(corner, LANE_U),
      f32x4.extract_lane(corner, LANE_V),
      stepU,
      stepV,
    );
    return;
  }
  // Fragments are listed until their room is full, then drawn, and the row goes on where it was.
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
        const columns = lowHalves(rounded(atMost(atLeast(cuts, spread(Draw.ClipLeft)), spread(Draw.ClipRight))));
        // One search finds both ends: the greatest column, and the greatest complement of one.
        let ends = v128.and(v128.xor(columns, spread(HIGH_HALF)), crossed);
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
          f32x4.convert_i32x4_s(i32x4.add(i32x4.splat(x - right), v128.load(LANE_NUMBERS))),
          Fragment.Columns,
        );
        v128.store(end, row, Fragment.RowX);
        store<usize>(end, address, Fragment.Address);
        end += FRAGMENT_BYTES;
      }
    }
    if (kind > Kind.Solid) sample(end, pixels, nearest);
    if (kind != Kind.Image) cover(end, kind);
    if (graded) shade(end, kind == Kind.Image);
    blend(end);
  } while (end == LAST_FRAGMENT);
}
