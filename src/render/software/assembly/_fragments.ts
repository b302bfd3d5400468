// AssemblyScript. A fragment is four pixels of a row. A polygon lists its fragments, and they pass
// through one short loop after another, so that no loop is written once for each blend mode.
import { Blend, Draw, Header, Kind, STRETCH_TOLERANCE, Vertex, WORD } from '../layout';
import { ROUNDER_BITS } from './_constants';
import { FRAGMENTS, UNIFORMS, VECTOR } from './_scratch';
import { add, all, atLeast, atMost, clearness, div, even, half, highHalves, lowBytes, lowHalves, magnitude, mix, mul, odd, one, pack, rounded, rounder, scaled, spread, sub, toInts, toWeight, weigh } from './_vectors';

/** The fields of a fragment. All but the last are vectors. */
export enum Fragment {
  /** Its columns, counted from the first one past the end of the row. */
  Columns = 0,
  // One vector: the values at that column. x and y are measured from the polygon's first vertex.
  RowX = 16,
  RowY = 20,
  RowU = 24,
  RowV = 28,
  Evens = 32,
  Odds = 48,
  // While `sample` works, those two hold the texels' addresses and the fractions of u and v.
  Texels = Evens,
  Fractions = Odds,
  /** Of its first pixel in the target. */
  Address = 64,
}
export const FRAGMENT_BYTES: usize = 80;

// What the polygon in hand has set.
/** How x, y, u and v change with x. */
export const ACROSS: usize = UNIFORMS;
const ACROSS_U: usize = ACROSS + Vertex.U;
const ACROSS_V: usize = ACROSS + Vertex.V;
/** The premultiplied colour at the first vertex, and how it changes with x and with y. */
export const GRADIENT: usize = ACROSS + VECTOR;
export const GRADIENT_ACROSS: usize = GRADIENT + VECTOR;
export const GRADIENT_DOWN: usize = GRADIENT_ACROSS + VECTOR;
/** Four pixels' worth of `even` and of `odd`, which multiply every fragment. */
export const PAINT_EVENS: usize = GRADIENT_DOWN + VECTOR;
export const PAINT_ODDS: usize = PAINT_EVENS + VECTOR;
/** Half a shape's width and height in pixels. For a distance field the first is its span. */
export const EXTENT_X: usize = PAINT_ODDS + VECTOR;
const EXTENT_Y: usize = EXTENT_X + WORD;
/** The weight of a wholly covered pixel. */
export const OPACITY: usize = EXTENT_Y + WORD;
/** Where `shade` gathers the four colours of a fragment. */
const SHADES: usize = EXTENT_X + VECTOR;
// _texels.ts sets these before a polygon with a texture.
/** Takes a vertex's x, y, u and v to pixels and 256ths of a texel. */
export const TEXEL_SCALE: usize = SHADES + VECTOR;
/** The least and the greatest u and v that may be read, as `sample` counts them. */
export const FIRST_U: usize = TEXEL_SCALE + VECTOR;
export const FIRST_V: usize = FIRST_U + WORD;
export const LAST_U: usize = FIRST_V + WORD;
export const LAST_V: usize = LAST_U + WORD;

function uOf(at: usize): v128 {
  return add(v128.load32_splat(at, Fragment.RowU), mul(v128.load(at, Fragment.Columns), spread(ACROSS_U)));
}

function vOf(at: usize): v128 {
  return add(v128.load32_splat(at, Fragment.RowV), mul(v128.load(at, Fragment.Columns), spread(ACROSS_V)));
}

function saturate(value: v128): v128 {
  return atMost(atLeast(value, all(0)), one());
}

function squares(a: v128, b: v128): v128 {
  return add(mul(a, a), mul(b, b));
}

/** Turns each fragment into the weights with which a shape or a sampled field covers it. */
export function cover(end: usize, kind: i32): void {
  const halfWidth = spread(EXTENT_X);
  const halfHeight = spread(EXTENT_Y);
  const stretched = abs(load<f32>(EXTENT_X) - load<f32>(EXTENT_Y)) > load<f32>(EXTENT_X) * <f32>STRETCH_TOLERANCE;
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    let x = magnitude(uOf(at));
    let y = vOf(at);
    let covered = one();
    if (kind == Kind.Square) {
      covered = mul(
        saturate(add(mul(sub(one(), x), halfWidth), half())),
        saturate(add(mul(sub(one(), magnitude(y)), halfHeight), half())),
      );
    } else if (kind == Kind.Glow) {
      covered = atLeast(sub(one(), squares(x, y)), all(0));
      covered = mul(mul(covered, covered), covered);
    } else if (kind != Kind.Solid) {
      let scale = halfWidth;
      let distance: v128;
      if (kind > Kind.Image) {
        const evens = v128.load(at, Fragment.Evens);
        const odds = v128.load(at, Fragment.Odds);
        const blue = highHalves(evens);
        // The alpha, or the median of red, green and blue.
        const value =
          kind == Kind.DistanceField
            ? highHalves(odds)
            : i16x8.max_u(i16x8.min_u(evens, odds), i16x8.min_u(i16x8.max_u(evens, odds), blue));
        distance = sub(
          half(),
          mul(f32x4.convert_i32x4_s(v128.and(value, i32x4.splat(255))), all(1.0 / 255)),
        );
      } else {
        if (stretched) {
          const p = add(x, all(1e-4));
          const q = add(magnitude(y), all(1e-4));
          scale = f32x4.sqrt(div(squares(p, q), squares(div(p, halfWidth), div(q, halfHeight))));
        }
        // The outlines of `shapeDistance` in src/world/shapes.ts.
        if (kind == Kind.Circle) distance = sub(f32x4.sqrt(squares(x, y)), one());
        else if (kind == Kind.Triangle)
          distance = sub(atLeast(sub(mul(x, all(0.866)), mul(y, half())), y), half());
        else {
          // Two mirrors fold the five arms of the star onto the top one.
          for (let mirror = 0; mirror < 2; mirror++) {
            const fold = atLeast(add(mul(x, all(1.618)), mul(y, all(1.1756))), all(0));
            x = sub(mul(fold, all(0.809)), x);
            y = sub(y, mul(fold, all(0.5878)));
          }
          distance = sub(mul(magnitude(x), all(0.9)), mul(add(y, one()), all(0.436)));
        }
      }
      covered = saturate(sub(half(), mul(distance, scale)));
    }
    const weights = lowHalves(rounded(mul(covered, spread(OPACITY))));
    v128.store(at, weights, Fragment.Evens);
    v128.store(at, weights, Fragment.Odds);
  }
}

/** The two texels at each of two addresses. */
function pairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Fetches texels. u and v are in 256ths of a texel from the centre of the first. */
export function sample(end: usize, pixels: usize, nearest: bool): void {
  const width = load<i32>(pixels + Header.Width);
  const firstU = spread(FIRST_U);
  const firstV = spread(FIRST_V);
  const lastU = spread(LAST_U);
  const lastV = spread(LAST_V);
  const pitch = width << 2;
  // The rounder's bits stay in u and v, and the base address makes up for them.
  const bias = add(rounder(), all(nearest ? 128 : 0));
  const strides = i32x4.splat(width);
  const base = i32x4.splat(<i32>pixels - (((ROUNDER_BITS >> 8) + <i16>(ROUNDER_BITS >> 8) * width) << 2));
  // Addresses have a loop of their own, so that the next one need not wait for them.
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const u = add(atMost(atLeast(uOf(at), firstU), lastU), bias);
    const v = add(atMost(atLeast(vOf(at), firstV), lastV), bias);
    const texels = i32x4.add(i32x4.dot_i16x8_s(i32x4.shr_u(v, 8), strides), i32x4.shr_u(u, 8));
    v128.store(at, i32x4.add(i32x4.shl(texels, 2), base), Fragment.Texels);
    v128.store(at, lowHalves(v128.or(even(u), i16x8.shl(v, 8))), Fragment.Fractions);
  }
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const a = load<usize>(at, Fragment.Texels);
    const b = load<usize>(at, Fragment.Texels + WORD);
    const c = load<usize>(at, Fragment.Texels + 2 * WORD);
    const d = load<usize>(at, Fragment.Texels + 3 * WORD);
    let first = pairs(a, b);
    let second = pairs(c, d);
    let left = v128.shuffle<u32>(first, second, 0, 2, 4, 6);
    let evens = even(left);
    let odds = odd(left);
    if (!nearest) {
      const across = even(v128.load(at, Fragment.Fractions));
      const down = odd(v128.load(at, Fragment.Fractions));
      let right = v128.shuffle<u32>(first, second, 1, 3, 5, 7);
      evens = odd(mix(evens, even(right), across));
      odds = odd(mix(odds, odd(right), across));
      first = pairs(a + pitch, b + pitch);
      second = pairs(c + pitch, d + pitch);
      left = v128.shuffle<u32>(first, second, 0, 2, 4, 6);
      right = v128.shuffle<u32>(first, second, 1, 3, 5, 7);
      // The rows were rounded down, so their mix is rounded up.
      evens = odd(
        i16x8.add(mix(evens, odd(mix(even(left), even(right), across)), down), lowBytes()),
      );
      odds = odd(i16x8.add(mix(odds, odd(mix(odd(left), odd(right), across)), down), lowBytes()));
    }
    v128.store(at, evens, Fragment.Evens);
    v128.store(at, odds, Fragment.Odds);
  }
}

/** Multiplies each fragment by the colour between the vertices. */
export function shade(end: usize, isImage: bool): void {
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const row = add(
      v128.load(GRADIENT),
      mul(v128.load(GRADIENT_DOWN), v128.load32_splat(at, Fragment.RowY)),
    );
    for (let lane = at; lane < at + VECTOR; lane += WORD) {
      let color = toInts(
        add(row, mul(v128.load(GRADIENT_ACROSS), all(load<f32>(lane, Fragment.Columns) + load<f32>(at, Fragment.RowX)))),
      );
      color = i16x8.narrow_i32x4_s(color, color);
      v128.store32_lane(lane - at + SHADES, i8x16.narrow_i16x8_u(color, color), 0);
    }
    let colors = v128.load(SHADES);
    // The evens, and then the odds.
    for (let part = at; part < at + 2 * VECTOR; part += VECTOR) {
      const factor = v128.load(part, Fragment.Evens);
      v128.store(part, odd(weigh(even(colors), isImage ? toWeight(factor) : factor)), Fragment.Evens);
      colors = odd(colors);
    }
  }
}

/** Mixes the fragments into the target. Pixels past the end of a row are written back unchanged. */
export function blend(end: usize): void {
  const mode = load<i32>(Draw.Blend);
  const paintEvens = v128.load(PAINT_EVENS);
  const paintOdds = v128.load(PAINT_ODDS);
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const address = load<usize>(at, Fragment.Address);
    let source = v128.and(
      pack(weigh(v128.load(at, Fragment.Evens), paintEvens), weigh(v128.load(at, Fragment.Odds), paintOdds)),
      i32x4.shr_s(v128.load(at, Fragment.Columns), 31),
    );
    let target = v128.load(address);
    if (mode != Blend.Add) {
      let keptOdds = highHalves(clearness(source));
      let keptEvens = keptOdds;
      if (mode > Blend.Add) {
        const below = target;
        if (mode == Blend.Under) {
          keptOdds = highHalves(clearness(below));
          keptEvens = keptOdds;
          target = source;
          source = below;
        } else if (mode == Blend.Screen) {
          keptOdds = clearness(source);
          keptEvens = clearness(i16x8.shl(source, 8));
        } else {
          // Multiply.
          const clear = odd(highHalves(v128.not(below)));
          const lit = i8x16.add_sat_u(below, v128.or(clear, i16x8.shl(clear, 8)));
          source = scaled(source, toWeight(even(lit)), toWeight(odd(lit)));
        }
      }
      target = scaled(target, keptEvens, keptOdds);
    }
    v128.store(address, i8x16.add_sat_u(source, target));
  }
}
