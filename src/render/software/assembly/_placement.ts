// AssemblyScript. Works out, four sprites at a time, which may show and how each is to be drawn.
// Circles, glows and small squares are stamped; the rest are quads.
import {
  FOUR,
  LANES,
  PAIR_UNITS,
  QUARTER,
  SINE,
  SQUARE_REACH,
  TIP,
  TURNS_PER_RADIAN,
} from './_constants';
import {
  ADD,
  ALPHA,
  BLEND,
  CLIP,
  COLOR,
  FLAGS,
  FRAME,
  MATRIX,
  PLANES,
  REACH,
  ROTATION,
  SIZE,
  TARGET,
  TARGET_WIDTH,
  X,
  Y,
} from './_memory';
import {
  ADDRESS,
  CENTRE_X,
  CENTRE_Y,
  COS,
  EDGE,
  FIRST_X,
  FIRST_Y,
  OPACITY,
  PAIR_ACROSS,
  PAIR_DOWN,
  PAIR_EDGE,
  PAIR_FIRST,
  PAIR_PIXEL,
  SHOWN,
  SIN,
  SPAN,
  STAMP,
  STEP,
} from './_run';
import {
  add,
  all,
  atLeast,
  atMost,
  div,
  dot,
  half,
  magnitude,
  mul,
  one,
  rounded,
  spread,
  sub,
  toInts,
} from './_vectors';

// What holds for the whole run.
const SCALE = PLANES;
const UNIT_MATRIX = PLANES + 4;
const STAMP_LIMIT = PLANES + 20;
const VIEW_REACH = PLANES + 24;
const WEIGHT = PLANES + 28;

// @ts-ignore: decorator
@inline
function sineOfTurns(turns: v128): v128 {
  const square = mul(turns, turns);
  let sum = add(mul(square, spread(SINE)), spread(SINE + 4));
  sum = add(mul(square, sum), spread(SINE + 8));
  sum = add(mul(square, sum), spread(SINE + 12));
  return mul(turns, add(mul(square, sum), spread(SINE + 16)));
}

function pair(low: v128, high: v128): v128 {
  return i32x4.add(toInts(low), i32x4.shl(rounded(high), 16));
}

/** Places `count` slots from `from`, and returns the end of the list of those that may show. */
export function place(from: i32, count: i32): usize {
  const a = load<f32>(MATRIX);
  const b = load<f32>(MATRIX + 4);
  const c = load<f32>(MATRIX + 8);
  const d = load<f32>(MATRIX + 12);
  const scale = sqrt((a * a + b * b + c * c + d * d) / 2);
  // Stamps need a matrix that keeps shapes. Rounding the canvas to whole pixels bends it a little.
  const bend = min(abs(a - d) + abs(b + c), abs(a + d) + abs(b - c)) / scale;
  store<f32>(SCALE, scale);
  v128.store(UNIT_MATRIX, div(v128.load(MATRIX), all(scale)));
  // A stamp must also fit in the clip, however its sprite is turned.
  const side = min(
    load<f32>(CLIP + 8) - load<f32>(CLIP),
    load<f32>(CLIP + 12) - load<f32>(CLIP + 4),
  );
  store<f32>(STAMP_LIMIT, load<i32>(BLEND) > ADD ? 0 : min<f32>(0.06 / bend, (side - 8) / 1.5));
  store<f32>(VIEW_REACH, 1.42 * load<f32>(REACH));
  store<f32>(WEIGHT, load<f32>(ALPHA) * <f32>(256.0 / 255));
  const zero = all(0);
  let shown = SHOWN;
  for (let at: usize = 0; count > 0; count -= 4, from += 4, at += 16) {
    const slot = (<usize>from) << 2;
    const size = mul(v128.load(slot, SIZE), spread(SCALE));
    const turns = mul(v128.load(slot, ROTATION), spread(TURNS_PER_RADIAN));
    const worldX = v128.load(slot, X);
    const worldY = v128.load(slot, Y);
    const x = add(dot(worldX, spread(MATRIX), worldY, spread(MATRIX + 8)), spread(MATRIX + 16));
    const y = add(
      dot(worldX, spread(MATRIX + 4), worldY, spread(MATRIX + 12)),
      spread(MATRIX + 20),
    );
    const room = atMost(
      atMost(sub(x, spread(CLIP)), sub(spread(CLIP + 8), x)),
      atMost(sub(y, spread(CLIP + 4)), sub(spread(CLIP + 12), y)),
    );
    const sum = add(add(x, y), add(size, turns));
    // Zero, unless something is not finite.
    const floor = sub(sum, sum);
    const inView = f32x4.gt(add(add(room, spread(FOUR)), mul(size, spread(VIEW_REACH))), floor);
    const visible = i32x4.shl(i32x4.extend_low_i16x8_u(v128.load8x8_u(from, FLAGS)), 30);
    let bits = i32x4.bitmask(v128.and(v128.and(visible, inView), f32x4.gt(size, zero)));
    if (count < 4) bits &= (1 << count) - 1;
    if (!bits) continue;
    store<usize>(shown, at);
    store<usize>((shown += (bits & 1) << 2), at + 4);
    store<usize>((shown += (bits & 2) << 1), at + 8);
    store<usize>((shown += bits & 4), at + 12);
    shown += (bits & 8) >> 1;
    v128.store(at, x, CENTRE_X);
    v128.store(at, y, CENTRE_Y);

    const frame = v128.load16x4_u(from << 1, FRAME);
    const circle = spread(LANES + 4);
    const isGlow = i32x4.eq(frame, i32x4.shl(circle, 2));
    const isRound = v128.or(isGlow, i32x4.eq(frame, circle));
    const radius = mul(atLeast(size, one()), half());
    const edge = add(radius, v128.andnot(half(), isGlow));
    const shapely = f32x4.lt(size, spread(STAMP_LIMIT));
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
      const alongX = dot(cos, spread(UNIT_MATRIX), sin, spread(UNIT_MATRIX + 8));
      sin = dot(cos, spread(UNIT_MATRIX + 4), sin, spread(UNIT_MATRIX + 12));
      cos = alongX;
      const isSquare = i32x4.eq(frame, zero);
      const slant = sub(add(magnitude(cos), magnitude(sin)), spread(TIP + 4));
      reach = add(edge, v128.and(mul(slant, sub(edge, spread(TIP))), isSquare));
      stamped = v128.or(isRound, v128.and(isSquare, f32x4.lt(reach, spread(SQUARE_REACH))));
    }
    const fade = atMost(size, one());
    const alpha = f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(slot, COLOR), 24));
    const touches = f32x4.gt(add(room, reach), zero);
    const opacity = v128.and(mul(mul(fade, fade), mul(alpha, spread(WEIGHT))), touches);
    // A stamp that would cross the edge of the clip slides inside it, under a sprite that stays put.
    const span = mul(f32x4.ceil(mul(reach, half())), spread(FOUR));
    const left = toInts(atMost(atLeast(sub(x, reach), spread(CLIP)), sub(spread(CLIP + 8), span)));
    const top = toInts(
      atMost(atLeast(sub(y, reach), spread(CLIP + 4)), sub(spread(CLIP + 12), span)),
    );
    const firstX = sub(add(f32x4.convert_i32x4_s(left), half()), x);
    const firstY = sub(add(f32x4.convert_i32x4_s(top), half()), y);
    const pixel = i32x4.add(i32x4.dot_i16x8_s(top, spread(TARGET_WIDTH)), left);
    v128.store(at, v128.or(frame, v128.not(v128.and(stamped, shapely))), STAMP);
    v128.store(at, i32x4.add(i32x4.shl(pixel, 2), spread(TARGET)), ADDRESS);
    v128.store(at, toInts(span), SPAN);
    if (v128.any_true(isRound)) {
      const step = v128.bitselect(div(one(), radius), opacity, isGlow);
      v128.store(at, mul(firstX, step), FIRST_X);
      v128.store(at, mul(firstY, step), FIRST_Y);
      v128.store(at, step, STEP);
      v128.store(at, rounded(mul(edge, step)), EDGE);
      v128.store(at, v128.bitselect(opacity, rounded(opacity), isGlow), OPACITY);
    }
    if (turned) {
      const unitU = mul(f32x4.nearest(opacity), spread(PAIR_UNITS));
      const unitV = spread(PAIR_UNITS + 4);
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
