// AssemblyScript. Draws columns. Sprites are placed four at a time; squares, circles and glows that
// lie wholly inside the clip are then stamped, and the rest are drawn as quads.
import { ADD, ALPHA, BLEND, CIRCLE, CLIP, FRAME_COUNT, FRAME_TABLE, GLOW, IMAGE, MATRIX, NORMAL, PLACEMENTS, QUAD, REACH, SQUARE, TARGET, TARGET_WIDTH, WINDOW } from './_memory';
import { polygon } from './_polygon';
import { add, all, atLeast, atMost, div, even, magnitude, mul, odd, pack, ROUNDER, shorts, spread, sub, toInts, weigh } from './_vectors';

// The columns in the window; the last two have narrower slots.
const COLUMN: usize = 2048 * 4;
const X = WINDOW;
const Y = X + COLUMN;
const ROTATION = Y + COLUMN;
const SIZE = ROTATION + COLUMN;
const COLOR = SIZE + COLUMN;
const FRAME = COLOR + COLUMN;
const FLAGS = FRAME + COLUMN;

// What placing works out for a run of sprites, in columns of its own.
const RUN = 128;
const FIELD: usize = RUN * 4 + 16;
/** Four times the place in the run of each sprite that may show. */
const SHOWN = PLACEMENTS;
const CENTRE_X = SHOWN + FIELD;
const CENTRE_Y = CENTRE_X + FIELD;
const COS = CENTRE_Y + FIELD;
const SIN = COS + FIELD;
/** The shape to stamp, or -1 for a quad. */
const STAMP = SIN + FIELD;
const ADDRESS = STAMP + FIELD;
/** The pixels that a stamp spans each way. */
const SPAN = ADDRESS + FIELD;
const OPACITY = SPAN + FIELD;
/** From the centre to the stamp's first pixel, in the units of `STEP`. */
const FIRST_X = OPACITY + FIELD;
const FIRST_Y = FIRST_X + FIELD;
const STEP = FIRST_Y + FIELD;
const EDGE = STEP + FIELD;
/** A square is stamped in 16 bits, in 1024ths of a pixel along its own axes. */
const SQUARE_U = EDGE + FIELD;
const SQUARE_V = SQUARE_U + FIELD;
const SQUARE_COS = SQUARE_V + FIELD;
const SQUARE_SIN = SQUARE_COS + FIELD;
const SQUARE_EDGE = SQUARE_SIN + FIELD;
const SQUARE_ALPHA = SQUARE_EDGE + FIELD;
/** Past this reach a turned square's box wastes more than a quad costs. */
const MAX_SQUARE_REACH: f32 = 8;

function sineOfTurns(turns: v128): v128 {
  let t = sub(turns, f32x4.nearest(turns));
  t = atMost(t, sub(all(0.5), t));
  t = atLeast(t, sub(all(-0.5), t));
  const square = mul(t, t);
  let sum = add(mul(square, all(39.536706)), all(-76.549782));
  sum = add(mul(square, sum), all(81.601004));
  sum = add(mul(square, sum), all(-41.341655));
  return mul(t, add(mul(square, sum), all(6.2831852)));
}

function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, b), mul(c, d));
}

function rounded(value: v128): v128 {
  return add(value, all(ROUNDER));
}

/** Places slots `from` to `to`, and returns the end of the list of those that may show. */
function place(from: i32, to: i32): usize {
  const a = load<f32>(MATRIX);
  const b = load<f32>(MATRIX + 4);
  const c = load<f32>(MATRIX + 8);
  const d = load<f32>(MATRIX + 12);
  const scale = sqrt((a * a + b * b + c * c + d * d) / 2);
  // Stamps need a matrix that keeps shapes. Rounding the canvas to whole pixels bends it a little.
  const bend = min(abs(a - d) + abs(b + c), abs(a + d) + abs(b - c)) / scale;
  const stampLimit = all(load<i32>(BLEND) > ADD ? 0 : 0.03 / bend);
  const reachScale = all(scale * 1.42 * load<f32>(REACH));
  const half = all(0.5);
  let shown = SHOWN;
  for (let i = from; i < to; i += 4) {
    const slot = <usize>i << 2;
    const at = <usize>(i - from) << 2;
    const size = v128.load(slot, SIZE);
    const turns = mul(v128.load(slot, ROTATION), all(0.15915494));
    const x = add(dot(v128.load(slot, X), spread(MATRIX), v128.load(slot, Y), spread(MATRIX + 8)), spread(MATRIX + 16));
    const y = add(dot(v128.load(slot, X), spread(MATRIX + 4), v128.load(slot, Y), spread(MATRIX + 12)), spread(MATRIX + 20));
    const room = atMost(
      atMost(sub(x, spread(CLIP)), sub(spread(CLIP + 8), x)),
      atMost(sub(y, spread(CLIP + 4)), sub(spread(CLIP + 12), y)),
    );
    const flags = i32x4.extend_low_i16x8_u(v128.load8x8_u(i, FLAGS));
    const finite = f32x4.lt(magnitude(add(add(x, y), add(size, turns))), all(Infinity));
    const inView = f32x4.gt(add(room, mul(size, reachScale)), all(-2));
    let bits = i32x4.bitmask(v128.and(v128.and(i32x4.shl(flags, 30), finite), v128.and(inView, f32x4.gt(size, all(0)))));
    if (to - i < 4) bits &= (1 << (to - i)) - 1;
    if (!bits) continue;
    store<usize>(shown, at);
    store<usize>((shown += (bits & 1) << 2), at + 4);
    store<usize>((shown += (bits & 2) << 1), at + 8);
    store<usize>((shown += bits & 4), at + 12);
    shown += (bits & 8) >> 1;

    const frame = v128.load16x4_u(i << 1, FRAME);
    const isSquare = i32x4.eq(frame, i32x4.splat(SQUARE));
    const isGlow = i32x4.eq(frame, i32x4.splat(GLOW));
    const isRound = v128.or(isGlow, i32x4.eq(frame, i32x4.splat(CIRCLE)));
    const radius = mul(size, all(scale / 2));
    const drawn = atLeast(radius, half);
    const fade = atMost(add(radius, radius), all(1));
    const alpha = mul(mul(fade, fade), mul(f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(slot, COLOR), 24)), spread(ALPHA)));
    const edge = add(drawn, v128.andnot(half, isGlow));
    const shapely = f32x4.lt(radius, stampLimit);
    const turned = !i32x4.all_true(v128.and(isRound, shapely));
    let cos = all(1);
    let sin = all(0);
    let reach = edge;
    let alongX = cos;
    let alongY = sin;
    if (turned) {
      cos = sineOfTurns(add(turns, all(0.25)));
      sin = sineOfTurns(turns);
      alongX = dot(cos, all(a / scale), sin, all(c / scale));
      alongY = dot(cos, all(b / scale), sin, all(d / scale));
      // The very tips of a turned square's soft corners hold under 1% and are left out.
      const slant = sub(add(magnitude(alongX), magnitude(alongY)), all(1.0001));
      reach = add(edge, v128.and(mul(slant, sub(edge, all(0.3))), isSquare));
    }
    const stamped = v128.and(
      v128.and(shapely, f32x4.gt(room, add(reach, all(4)))),
      v128.or(isRound, v128.and(isSquare, f32x4.lt(reach, all(MAX_SQUARE_REACH)))),
    );
    const left = f32x4.nearest(sub(x, reach));
    const top = f32x4.nearest(sub(y, reach));
    const firstX = sub(add(left, half), x);
    const firstY = sub(add(top, half), y);
    const pixel = i32x4.add(i32x4.dot_i16x8_s(toInts(top), spread(TARGET_WIDTH)), toInts(left));
    v128.store(at, x, CENTRE_X);
    v128.store(at, y, CENTRE_Y);
    v128.store(at, cos, COS);
    v128.store(at, sin, SIN);
    v128.store(at, v128.or(frame, v128.not(stamped)), STAMP);
    v128.store(at, i32x4.add(i32x4.shl(pixel, 2), spread(TARGET)), ADDRESS);
    v128.store(at, toInts(f32x4.ceil(add(reach, reach))), SPAN);
    if (v128.any_true(isRound)) {
      // A circle's distances are scaled to be its weights, and a glow's to end at 1.
      const opacity = mul(alpha, all(256.0 / 255));
      const step = v128.bitselect(div(all(1), drawn), opacity, isGlow);
      v128.store(at, v128.bitselect(opacity, rounded(opacity), isGlow), OPACITY);
      v128.store(at, mul(firstX, step), FIRST_X);
      v128.store(at, mul(firstY, step), FIRST_Y);
      v128.store(at, step, STEP);
      v128.store(at, rounded(mul(edge, step)), EDGE);
    }
    if (turned) {
      alongX = mul(alongX, all(1024));
      alongY = mul(alongY, all(1024));
      v128.store(at, rounded(dot(firstX, alongX, firstY, alongY)), SQUARE_U);
      v128.store(at, rounded(sub(mul(firstY, alongX), mul(firstX, alongY))), SQUARE_V);
      v128.store(at, rounded(alongX), SQUARE_COS);
      v128.store(at, rounded(alongY), SQUARE_SIN);
      v128.store(at, add(mul(edge, all(1024)), all(ROUNDER + 4)), SQUARE_EDGE);
      v128.store(at, rounded(alpha), SQUARE_ALPHA);
    }
  }
  return shown;
}

// @ts-ignore: decorator
@inline function stampRows(address: usize, pitch: usize, weights: v128, evens: v128, odds: v128, adds: bool): void {
  const upper = v128.shuffle<u16>(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3);
  const lower = v128.shuffle<u16>(weights, weights, 4, 4, 5, 5, 6, 6, 7, 7);
  const first = v128.load(address);
  const second = v128.load(address + pitch);
  if (adds) {
    v128.store(address, i8x16.add_sat_u(first, pack(weigh(evens, upper), weigh(odds, upper))));
    v128.store(address + pitch, i8x16.add_sat_u(second, pack(weigh(evens, lower), weigh(odds, lower))));
  } else {
    v128.store(address, i8x16.add(first, pack(weigh(i16x8.sub(evens, even(first)), upper), weigh(i16x8.sub(odds, odd(first)), upper))));
    v128.store(address + pitch, i8x16.add(second, pack(weigh(i16x8.sub(evens, even(second)), lower), weigh(i16x8.sub(odds, odd(second)), lower))));
  }
}

/** Draws the listed sprites of the run that starts at byte `run` of a column. */
function draw(run: usize, end: usize): void {
  const pitch = load<usize>(TARGET_WIDTH) << 2;
  const adds = load<i32>(BLEND) != NORMAL;
  for (let next = SHOWN; next < end; next += 4) {
    const at = load<usize>(next);
    const shape = load<i32>(at, STAMP);
    if (shape < 0) {
      drawQuad(run + at, at);
      continue;
    }
    const color = i32x4.splat(load<u32>(run + at, COLOR) | 0xff000000);
    const evens = even(color);
    const odds = odd(color);
    const span = load<i32>(at, SPAN);
    let row = load<usize>(at, ADDRESS);
    let rows = span;
    if (shape == SQUARE) {
      const cos = v128.load16_splat(at, SQUARE_COS);
      const sin = v128.load16_splat(at, SQUARE_SIN);
      const edge = v128.load16_splat(at, SQUARE_EDGE);
      const alpha = v128.load16_splat(at, SQUARE_ALPHA);
      const xs = i16x8(0, 1, 2, 3, 0, 1, 2, 3);
      const ys = i16x8(0, 0, 0, 0, -1, -1, -1, -1);
      let rowU = i16x8.add(v128.load16_splat(at, SQUARE_U), i16x8.add(i16x8.mul(xs, cos), v128.and(ys, sin)));
      let rowV = i16x8.add(v128.load16_splat(at, SQUARE_V), i16x8.sub(v128.and(ys, cos), i16x8.mul(xs, sin)));
      while (true) {
        let u = rowU;
        let v = rowV;
        for (let x = 0; ; ) {
          const weights = i16x8.q15mulr_sat_s(
            i16x8.min_u(i16x8.shr_u(i16x8.sub_sat_u(edge, i16x8.abs(u)), 2), shorts(257)),
            i16x8.mul(i16x8.min_u(i16x8.shr_u(i16x8.sub_sat_u(edge, i16x8.abs(v)), 3), shorts(128)), alpha),
          );
          stampRows(row + (x << 2), pitch, weights, evens, odds, adds);
          if ((x += 4) >= span) break;
          u = i16x8.add(u, i16x8.shl(cos, 2));
          v = i16x8.sub(v, i16x8.shl(sin, 2));
        }
        if ((rows -= 2) <= 0) break;
        row += pitch << 1;
        rowU = i16x8.add(rowU, i16x8.add(sin, sin));
        rowV = i16x8.add(rowV, i16x8.add(cos, cos));
      }
    } else {
      const step = v128.load32_splat(at, STEP);
      const firstXs = add(v128.load32_splat(at, FIRST_X), mul(step, f32x4(0, 1, 2, 3)));
      let y = v128.load32_splat(at, FIRST_Y);
      do {
        const upperSquare = mul(y, y);
        y = add(y, step);
        const lowerSquare = mul(y, y);
        y = add(y, step);
        let xs = firstXs;
        for (let x = 0; ; ) {
          let upper = add(mul(xs, xs), upperSquare);
          let lower = add(mul(xs, xs), lowerSquare);
          let weights: v128;
          if (shape == CIRCLE) {
            const edge = v128.load32_splat(at, EDGE);
            upper = i32x4.sub(sub(edge, f32x4.sqrt(upper)), all(ROUNDER));
            lower = i32x4.sub(sub(edge, f32x4.sqrt(lower)), all(ROUNDER));
            weights = i16x8.min_u(i16x8.narrow_i32x4_u(upper, lower), v128.load16_splat(at, OPACITY));
          } else {
            const opacity = v128.load32_splat(at, OPACITY);
            upper = sub(all(1), atMost(upper, all(1)));
            lower = sub(all(1), atMost(lower, all(1)));
            weights = i16x8.narrow_i32x4_u(
              toInts(mul(mul(upper, upper), mul(upper, opacity))),
              toInts(mul(mul(lower, lower), mul(lower, opacity))),
            );
          }
          stampRows(row + (x << 2), pitch, weights, evens, odds, adds);
          if ((x += 4) >= span) break;
          xs = add(xs, mul(step, all(4)));
        }
        row += pitch << 1;
      } while ((rows -= 2) > 0);
    }
  }
}

/** Lays out the quad that the batcher would make of a sprite, and fills it. */
function drawQuad(slot: usize, at: usize): void {
  let kind = <i32>load<u16>(slot >> 1, FRAME);
  const size = load<f32>(slot, SIZE);
  const cos = all(load<f32>(at, COS) * size);
  const sin = all(load<f32>(at, SIN) * size);
  const matrix = v128.load(MATRIX);
  const swapped = v128.shuffle<f32>(matrix, matrix, 2, 3, 0, 1);
  // The sprite's own x axis on the target, then its y axis.
  const axes = dot(matrix, cos, swapped, mul(sin, f32x4(1, 1, -1, -1)));
  let fade = load<f32>(ALPHA);
  let pixels: usize = 0;
  let box: v128;
  let region: v128;
  if (kind > GLOW) {
    if (kind - 5 >= load<i32>(FRAME_COUNT)) return;
    const frame = load<usize>(FRAME_TABLE) + (kind - 5) * 48;
    box = v128.load(frame);
    region = v128.load(frame, 16);
    pixels = load<usize>(frame, 32);
    kind = IMAGE;
  } else {
    const squares = mul(axes, axes);
    const sides = f32x4.sqrt(add(v128.shuffle<f32>(squares, squares, 0, 2, 0, 2), v128.shuffle<f32>(squares, squares, 1, 3, 1, 3)));
    const drawn = atLeast(sides, all(1));
    const outer = mul(add(drawn, all(1)), f32x4(-1, -1, 1, 1));
    const kept = div(sides, drawn);
    box = div(outer, add(sides, sides));
    region = div(outer, drawn);
    fade *= f32x4.extract_lane(kept, 0) * f32x4.extract_lane(kept, 1);
  }
  v128.store(QUAD + 96, box);
  v128.store(QUAD + 112, region);
  for (let corner: usize = 0; corner < 4; corner++) {
    const vertex = QUAD + corner * 24;
    const across = ((corner + 1) & 2) << 2;
    const down = (corner & 2) << 2;
    const offset = dot(axes, spread(QUAD + 96 + across), v128.shuffle<f32>(axes, axes, 2, 3, 0, 1), spread(QUAD + 100 + down));
    store<f32>(vertex, f32x4.extract_lane(offset, 0) + load<f32>(at, CENTRE_X));
    store<f32>(vertex, f32x4.extract_lane(offset, 1) + load<f32>(at, CENTRE_Y), 4);
    store<f32>(vertex, load<f32>(across, QUAD + 112), 8);
    store<f32>(vertex, load<f32>(down, QUAD + 116), 12);
    store<u32>(vertex, load<u32>(slot, COLOR), 16);
    store<u32>(vertex, kind, 20);
  }
  polygon(QUAD, QUAD + 24, QUAD + 48, QUAD + 72, pixels, fade);
}

export function sprites(from: i32, to: i32): void {
  for (; from < to; from += RUN) draw(from << 2, place(from, min(from + RUN, to)));
}
