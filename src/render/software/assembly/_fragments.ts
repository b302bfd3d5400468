// AssemblyScript. A fragment is four pixels of a row. A polygon lists its fragments, and they pass
// through one short loop after another, so that no loop is written once for each blend mode.
import {
  ADD,
  BLEND,
  CIRCLE,
  DISTANCE_FIELD,
  FRAGMENTS,
  GLOW,
  IMAGE,
  PLANES,
  SCREEN,
  SOLID,
  SQUARE,
  TRIANGLE,
  UNDER,
} from './_memory';
import {
  add,
  all,
  atLeast,
  atMost,
  clearness,
  div,
  even,
  half,
  highHalves,
  lowBytes,
  lowHalves,
  magnitude,
  mix,
  mul,
  odd,
  one,
  pack,
  rounded,
  rounder,
  scaled,
  spread,
  sub,
  toInts,
  toWeight,
  weigh,
} from './_vectors';

// The fields of a fragment.
/** Its columns, counted from the first one past the end of the row. */
export const XS: usize = 0;
/** x, y, u and v at that column; x and y are measured from the polygon's first vertex. */
export const ROW: usize = 16;
const EVENS: usize = 32;
const ODDS: usize = 48;
export const ADDRESS: usize = 64;
export const FRAGMENT_BYTES: usize = 80;

// What the polygon in hand has set.
/** How x, y, u and v change with x. */
export const ACROSS: usize = PLANES;
/** The premultiplied colour at the first vertex, and how it changes with x and with y. */
export const GRADIENT: usize = PLANES + 16;
/** Four pixels' worth of `even` and then of `odd`, which multiply every fragment. */
export const PAINT: usize = PLANES + 64;
/** Half a shape's width and height in pixels, or a distance field's span. */
export const EXTENT: usize = PLANES + 96;
/** The weight of a wholly covered pixel. */
export const OPACITY: usize = PLANES + 104;

function uOf(at: usize): v128 {
  return add(v128.load32_splat(at, ROW + 8), mul(v128.load(at, XS), spread(ACROSS + 8)));
}

function vOf(at: usize): v128 {
  return add(v128.load32_splat(at, ROW + 12), mul(v128.load(at, XS), spread(ACROSS + 12)));
}

function saturate(value: v128): v128 {
  return atMost(atLeast(value, all(0)), one());
}

function squares(a: v128, b: v128): v128 {
  return add(mul(a, a), mul(b, b));
}

/** Turns each fragment into the weights with which a shape or a sampled field covers it. */
export function cover(end: usize, kind: i32): void {
  const halfWidth = spread(EXTENT);
  const halfHeight = spread(EXTENT + 4);
  const stretched = abs(load<f32>(EXTENT) - load<f32>(EXTENT + 4)) > load<f32>(EXTENT) * 0.002;
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    let x = magnitude(uOf(at));
    let y = vOf(at);
    let covered = one();
    if (kind == SQUARE) {
      covered = mul(
        saturate(add(mul(sub(one(), x), halfWidth), half())),
        saturate(add(mul(sub(one(), magnitude(y)), halfHeight), half())),
      );
    } else if (kind == GLOW) {
      covered = atLeast(sub(one(), squares(x, y)), all(0));
      covered = mul(mul(covered, covered), covered);
    } else if (kind != SOLID) {
      let scale = halfWidth;
      let distance: v128;
      if (kind > IMAGE) {
        const evens = v128.load(at, EVENS);
        const odds = v128.load(at, ODDS);
        const blue = highHalves(evens);
        const value =
          kind == DISTANCE_FIELD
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
        if (kind == CIRCLE) distance = sub(f32x4.sqrt(squares(x, y)), one());
        else if (kind == TRIANGLE)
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
    v128.store(at, weights, EVENS);
    v128.store(at, weights, ODDS);
  }
}

function pairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Fetches texels. u and v are in 256ths of a texel from the centre of the first. */
export function sample(end: usize, pixels: usize, nearest: bool): void {
  const width = load<i32>(pixels - 16);
  const lastU = all(<f32>((width - 1) << 8));
  const lastV = all(<f32>((load<i32>(pixels - 12) - 1) << 8));
  const pitch = width << 2;
  // The rounder's bits stay in u and v, and the base address makes up for them.
  const bias = add(rounder(), all(nearest ? 128 : 0));
  const strides = i32x4.splat(width);
  const base = i32x4.splat(<i32>pixels - ((0x4b4000 + 0x4000 * width) << 2));
  // Addresses have a loop of their own, so that the next one need not wait for them.
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const u = add(atMost(atLeast(uOf(at), all(0)), lastU), bias);
    const v = add(atMost(atLeast(vOf(at), all(0)), lastV), bias);
    const texels = i32x4.add(i32x4.dot_i16x8_s(i32x4.shr_u(v, 8), strides), i32x4.shr_u(u, 8));
    v128.store(at, i32x4.add(i32x4.shl(texels, 2), base), EVENS);
    v128.store(at, lowHalves(v128.or(even(u), i16x8.shl(v, 8))), ODDS);
  }
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const a = load<usize>(at, EVENS);
    const b = load<usize>(at, EVENS + 4);
    const c = load<usize>(at, EVENS + 8);
    const d = load<usize>(at, EVENS + 12);
    let first = pairs(a, b);
    let second = pairs(c, d);
    let left = v128.shuffle<u32>(first, second, 0, 2, 4, 6);
    let evens = even(left);
    let odds = odd(left);
    if (!nearest) {
      const across = even(v128.load(at, ODDS));
      const down = odd(v128.load(at, ODDS));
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
    v128.store(at, evens, EVENS);
    v128.store(at, odds, ODDS);
  }
}

/** Multiplies each fragment by the colour between the vertices. */
export function shade(end: usize, isImage: bool): void {
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const row = add(
      v128.load(GRADIENT),
      mul(v128.load(GRADIENT + 32), v128.load32_splat(at, ROW + 4)),
    );
    for (let lane = at; lane < at + 16; lane += 4) {
      let color = toInts(
        add(row, mul(v128.load(GRADIENT + 16), all(load<f32>(lane) + load<f32>(at, ROW)))),
      );
      color = i16x8.narrow_i32x4_s(color, color);
      v128.store32_lane(lane - at + PLANES + 112, i8x16.narrow_i16x8_u(color, color), 0);
    }
    let colors = v128.load(PLANES + 112);
    for (let part = at; part < at + 32; part += 16) {
      const factor = v128.load(part, EVENS);
      v128.store(part, odd(weigh(even(colors), isImage ? toWeight(factor) : factor)), EVENS);
      colors = odd(colors);
    }
  }
}

/** Mixes the fragments into the target. Pixels past the end of a row are written back unchanged. */
export function blend(end: usize): void {
  const mode = load<i32>(BLEND);
  const paintEvens = v128.load(PAINT);
  const paintOdds = v128.load(PAINT + 16);
  for (let at = FRAGMENTS; at < end; at += FRAGMENT_BYTES) {
    const address = load<usize>(at, ADDRESS);
    let source = v128.and(
      pack(weigh(v128.load(at, EVENS), paintEvens), weigh(v128.load(at, ODDS), paintOdds)),
      i32x4.shr_s(v128.load(at, XS), 31),
    );
    let target = v128.load(address);
    if (mode != ADD) {
      let keptOdds = highHalves(clearness(source));
      let keptEvens = keptOdds;
      if (mode > ADD) {
        const below = target;
        if (mode == UNDER) {
          keptEvens = keptOdds = highHalves(clearness(below));
          target = source;
          source = below;
        } else if (mode == SCREEN) {
          keptOdds = clearness(source);
          keptEvens = clearness(i16x8.shl(source, 8));
        } else {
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
