// AssemblyScript. Works out, four sprites at a time, which may show and how each is to be drawn.
// Circles, glows and small squares are stamped, unless they are stretched; the rest are quads.
import { Blend, Column, Draw, VISIBLE_BIT, WORD } from '../layout';
import { CIRCLE_KIND, DOT_ROOM, DOT_SIZE, DOT_STRENGTH, FOUR, PAIR_UNITS_PER_PIXEL, PAIR_UNITS_PER_WEIGHT, QUARTER, SINE_1, SINE_3, SINE_5, SINE_7, SINE_9, SQUARE_REACH, TIP, TURNS_PER_RADIAN, UPRIGHT_SLANT } from './_constants';
import { placeDots } from './_dots';
import { ADDRESS, CENTRE_X, CENTRE_Y, COS, EDGE, FIRST_X, FIRST_Y, OPACITY, PAIR_ACROSS, PAIR_DOWN, PAIR_EDGE, PAIR_FIRST, PAIR_PIXEL, ROWS, SHOWN, SIN, SPAN, STAMP, STEP, Way } from './_run';
import { UNIFORMS, VECTOR } from './_scratch';
import { add, all, atLeast, atMost, div, dot, half, magnitude, mul, one, rounded, spread, sub, toInts, WEIGHT_PER_ALPHA } from './_vectors';

// What holds for the whole run.
const SCALE = UNIFORMS;
/** The matrix of sizes without its scale. */
const UNIT_A = SCALE + WORD;
const UNIT_B = UNIT_A + WORD;
const UNIT_C = UNIT_B + WORD;
const UNIT_D = UNIT_C + WORD;
/** A sprite of this many pixels or more is not stamped. */
const STAMP_LIMIT = UNIT_D + WORD;
/** Nor is one of this many a dot. */
const DOT_LIMIT = STAMP_LIMIT + WORD;
const VIEW_REACH = DOT_LIMIT + WORD;
/** From a sprite's alpha to its weight. */
const WEIGHT = VIEW_REACH + WORD;

/** The pixels by which a stamp may differ from the shape that the matrix really gives. */
const BEND_TOLERANCE: f32 = 0.06;
// A stamp spans at most this many times its sprite's size, and this many pixels more.
const STAMP_GROWTH: f32 = 1.5;
const STAMP_MARGIN: f32 = 8;
/** No direction is stretched by more than √2 times a matrix's mean scale. */
const MAX_STRETCH: f32 = 1.42;
const SIGN_BIT = 31;

// @ts-ignore: decorator
@inline
function sineOfTurns(turns: v128): v128 {
  const square = mul(turns, turns);
  let sum = add(mul(square, spread(SINE_9)), spread(SINE_7));
  sum = add(mul(square, sum), spread(SINE_5));
  sum = add(mul(square, sum), spread(SINE_3));
  return mul(turns, add(mul(square, sum), spread(SINE_1)));
}

/** Two 16-bit numbers in each lane. */
function pair(low: v128, high: v128): v128 {
  return i32x4.add(toInts(low), i32x4.shl(rounded(high), 16));
}

/** Places `count` slots from `from`, and returns the end of the list of those that may show. */
export function place(from: i32, count: i32): usize {
  const a = load<f32>(Draw.SizeA);
  const b = load<f32>(Draw.SizeB);
  const c = load<f32>(Draw.SizeC);
  const d = load<f32>(Draw.SizeD);
  const scale = sqrt((a * a + b * b + c * c + d * d) / 2);
  // Stamps need a matrix that keeps shapes. Rounding the canvas to whole pixels bends it a little.
  const bend = min(abs(a - d) + abs(b + c), abs(a + d) + abs(b - c)) / scale;
  store<f32>(SCALE, scale);
  v128.store(UNIT_A, div(v128.load(Draw.SizeA), all(scale)));
  // A stamp must also fit in the clip, however its sprite is turned.
  const side = min(
    load<f32>(Draw.ClipRight) - load<f32>(Draw.ClipLeft),
    load<f32>(Draw.ClipBottom) - load<f32>(Draw.ClipTop),
  );
  store<f32>(STAMP_LIMIT, load<i32>(Draw.Blend) > Blend.Add ? 0 : min<f32>(BEND_TOLERANCE / bend, (side - STAMP_MARGIN) / STAMP_GROWTH));
  store<f32>(DOT_LIMIT, min(load<f32>(STAMP_LIMIT), load<f32>(DOT_SIZE)));
  store<f32>(VIEW_REACH, MAX_STRETCH * load<f32>(Draw.Reach));
  store<f32>(WEIGHT, load<f32>(Draw.Alpha) * WEIGHT_PER_ALPHA);
  const zero = all(0);
  let shown = SHOWN;
  for (let at: usize = 0; count > 0; count -= 4, from += 4, at += VECTOR) {
    const slot = (<usize>from) << 2;
    let size = mul(v128.load(slot, Column.Size), spread(SCALE));
    // What decides whether a sprite is small enough to stamp.
    let stampSize = size;
    if (load<bool>(Draw.Scaled)) {
      const across = magnitude(v128.load(slot, Column.ScaleX));
      const down = magnitude(v128.load(slot, Column.ScaleY));
      const hasArea = f32x4.gt(mul(across, down), zero);
      size = v128.and(mul(size, atLeast(across, down)), hasArea);
      // A mask is not a number, and so is below no limit.
      stampSize = v128.or(size, f32x4.ne(across, down));
    }
    const turns = mul(v128.load(slot, Column.Rotation), spread(TURNS_PER_RADIAN));
    const worldX = sub(v128.load(slot, Column.X), spread(Draw.OriginX));
    const worldY = sub(v128.load(slot, Column.Y), spread(Draw.OriginY));
    const x = add(dot(worldX, spread(Draw.MatrixA), worldY, spread(Draw.MatrixC)), spread(Draw.MatrixTx));
    const y = add(
      dot(worldX, spread(Draw.MatrixB), worldY, spread(Draw.MatrixD)),
      spread(Draw.MatrixTy),
    );
    // From the centre to the nearest side of the clip; negative outside it.
    const room = atMost(
      atMost(sub(x, spread(Draw.ClipLeft)), sub(spread(Draw.ClipRight), x)),
      atMost(sub(y, spread(Draw.ClipTop)), sub(spread(Draw.ClipBottom), y)),
    );
    const sum = add(add(x, y), add(size, turns));
    // Zero, unless something is not finite.
    const floor = sub(sum, sum);
    const inView = f32x4.gt(add(add(room, spread(FOUR)), mul(size, spread(VIEW_REACH))), floor);
    const visible = i32x4.shl(i32x4.extend_low_i16x8_u(v128.load8x8_u(from, Column.Flags)), SIGN_BIT - VISIBLE_BIT);
    let bits = i32x4.bitmask(v128.and(v128.and(visible, inView), f32x4.gt(size, zero)));
    if (count < 4) bits &= (1 << count) - 1;
    if (!bits) continue;
    // All four are written to the list, which moves on a word only past those that show: a branch
    // here could not be predicted.
    store<usize>(shown, at);
    shown += (bits & 0b0001) << 2;
    store<usize>(shown, at + WORD);
    shown += (bits & 0b0010) << 1;
    store<usize>(shown, at + 2 * WORD);
    shown += bits & 0b0100;
    store<usize>(shown, at + 3 * WORD);
    shown += (bits & 0b1000) >> 1;

    const frame = v128.load16x4_u(from << 1, Column.Frame);
    const circle = spread(CIRCLE_KIND);
    const radius = mul(atLeast(size, one()), half());
    // A sprite under a pixel wide is drawn a pixel wide, and fainter.
    const fade = atMost(size, one());
    const alpha = f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(slot, Column.Color), 24));
    const strength = mul(mul(fade, fade), mul(alpha, spread(WEIGHT)));
    const isDot = v128.and(
      v128.and(i32x4.eq(frame, circle), f32x4.lt(stampSize, spread(DOT_LIMIT))),
      f32x4.lt(strength, spread(DOT_STRENGTH)),
    );
    const isCut = f32x4.lt(room, spread(DOT_ROOM));
    if (v128.any_true(isDot)) placeDots(at, x, y, add(radius, half()), strength);
    if (!(bits & ~i32x4.bitmask(v128.andnot(isDot, isCut)))) {
      v128.store(at, i32x4.splat(Way.Dot), STAMP);
      continue;
    }

    v128.store(at, x, CENTRE_X);
    v128.store(at, y, CENTRE_Y);
    // A glow's kind is four times a circle's, and a square's is zero.
    const isGlow = i32x4.eq(frame, i32x4.shl(circle, 2));
    const isRound = v128.or(isGlow, i32x4.eq(frame, circle));
    const edge = add(radius, v128.andnot(half(), isGlow));
    const shapely = f32x4.lt(stampSize, spread(STAMP_LIMIT));
    const turned = !i32x4.all_true(v128.and(isRound, shapely));
    let stamped = isRound;
    let reach = edge;
    let cos = one();
    let sin = zero;
    if (turned) {
      const turn = sub(turns, f32x4.nearest(turns));
      const rest = sub(spread(QUARTER), magnitude(turn));
      cos = sineOfTurns(rest);
      sin = v128.xor(
        sineOfTurns(sub(spread(QUARTER), magnitude(rest))),
        v128.xor(turn, magnitude(turn)),
      );
    }
    v128.store(at, cos, COS);
    v128.store(at, sin, SIN);
    if (turned) {
      const alongX = dot(cos, spread(UNIT_A), sin, spread(UNIT_C));
      sin = dot(cos, spread(UNIT_B), sin, spread(UNIT_D));
      cos = alongX;
      const isSquare = i32x4.eq(frame, zero);
      const slant = sub(add(magnitude(cos), magnitude(sin)), spread(UPRIGHT_SLANT));
      reach = add(edge, v128.and(mul(slant, sub(edge, spread(TIP))), isSquare));
      stamped = v128.or(isRound, v128.and(isSquare, f32x4.lt(reach, spread(SQUARE_REACH))));
    }
    const touches = f32x4.gt(add(room, reach), zero);
    const opacity = v128.and(strength, touches);
    // A stamp that would cross the edge of the clip slides inside it, under a sprite that stays put.
    const span = mul(f32x4.ceil(mul(reach, half())), spread(FOUR));
    const left = toInts(atMost(atLeast(sub(x, reach), spread(Draw.ClipLeft)), sub(spread(Draw.ClipRight), span)));
    const top = toInts(
      atMost(atLeast(sub(y, reach), spread(Draw.ClipTop)), sub(spread(Draw.ClipBottom), span)),
    );
    const firstX = sub(add(f32x4.convert_i32x4_s(left), half()), x);
    const firstY = sub(add(f32x4.convert_i32x4_s(top), half()), y);
    const pixel = i32x4.add(i32x4.dot_i16x8_s(top, spread(Draw.TargetWidth)), left);
    const shape = v128.or(frame, v128.not(v128.and(stamped, shapely)));
    // A mask is -1, which leads from one way to the next.
    v128.store(at, v128.bitselect(i32x4.add(i32x4.splat(Way.Dot), isCut), shape, isDot), STAMP);
    v128.store(at, i32x4.add(i32x4.shl(pixel, 2), spread(Draw.Target)), ADDRESS);
    v128.store(at, toInts(span), SPAN);
    if (v128.any_true(isRound)) {
      const step = v128.bitselect(div(one(), radius), opacity, isGlow);
      v128.store(at, mul(firstX, step), FIRST_X);
      v128.store(at, mul(firstY, step), FIRST_Y);
      v128.store(at, step, STEP);
      v128.store(at, toInts(atMost(f32x4.ceil(sub(edge, firstY)), span)), ROWS);
      v128.store(at, rounded(mul(edge, step)), EDGE);
      v128.store(at, v128.bitselect(opacity, rounded(opacity), isGlow), OPACITY);
    }
    if (turned) {
      const unitU = mul(f32x4.nearest(opacity), spread(PAIR_UNITS_PER_WEIGHT));
      const unitV = spread(PAIR_UNITS_PER_PIXEL);
      const acrossU = mul(cos, unitU);
      const downU = mul(sin, unitU);
      const acrossV = mul(sub(zero, sin), unitV);
      const downV = mul(cos, unitV);
      v128.store(
        at,
        pair(dot(firstX, acrossU, firstY, downU), dot(firstX, acrossV, firstY, downV)),
        PAIR_FIRST,
      );
      v128.store(at, pair(acrossU, acrossV), PAIR_ACROSS);
      v128.store(at, pair(downU, downV), PAIR_DOWN);
      // The stamp drops three bits, and these fours make that a rounding.
      v128.store(
        at,
        pair(add(mul(edge, unitU), spread(FOUR)), add(mul(edge, unitV), spread(FOUR))),
        PAIR_EDGE,
      );
      v128.store(at, pair(add(unitU, spread(FOUR)), unitV), PAIR_PIXEL);
    }
  }
  return shown;
}
