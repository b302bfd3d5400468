// AssemblyScript. ../ageing.ts and ../push.ts do the same arithmetic, and name the parameters.
import { fourMoving, lanesWith, listHits, param, storeLanes } from '../../world/assembly/_lanes';
import { turnsOf, wave } from './_shared';

const HITS: usize = 256;

/** Blends the low byte of each 16 bits, by `share` 256ths. */
// @ts-ignore: decorator
@inline function mix(from: v128, to: v128, share: v128, low: v128): v128 {
  const start = v128.and(from, low);
  const moved = i16x8.mul(i16x8.sub(v128.and(to, low), start), share);
  return v128.and(i16x8.add(start, i16x8.shr_u(moved, 8)), low);
}

// @ts-ignore: decorator
@inline function sway(turns: v128): v128 {
  return wave(f32x4.sub(turns, f32x4.floor(f32x4.add(turns, f32x4.splat(0.5)))));
}

// @ts-ignore: decorator
@inline function alphaOf(color: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(color, 24));
}

/** Ages four living particles of which only the alpha changes. `end` is where it is heading. */
// @ts-ignore: decorator
@inline function dim(life: usize, stride: usize, color: usize, left: v128, end: v128, rounder: v128): void {
  const birth = v128.load(life + stride * 2);
  const rest = f32x4.div(left, v128.load(life + stride));
  const alpha = f32x4.add(end, f32x4.mul(f32x4.sub(alphaOf(birth), end), rest));
  v128.store(life, left);
  v128.store(color, v128.or(i32x4.shr_u(i32x4.shl(birth, 8), 8), i32x4.shl(f32x4.add(alpha, rounder), 24)));
}

export function age(x: usize, life: usize, stride: usize, flags: usize, from: i32, to: i32, changes: i32): i32 {
  const dt = param(0);
  const ends = param(5);
  const rounder = param(6);
  const zero = f32x4.splat(0);
  const fades = load<f32>(4) !== 0;
  const tints = load<u8>(20) !== 0;
  const sizes = x + stride * 6;
  const colors = sizes + stride;
  const lifetime = life + stride;
  const births = lifetime + stride;
  const dimmable = changes === 128 && !fades && !tints ? to - 15 : from;
  const end0 = alphaOf(v128.load(32));
  const end1 = alphaOf(v128.load(48));
  const end2 = alphaOf(v128.load(64));
  const end3 = alphaOf(v128.load(80));
  let count = 0;
  for (let i = from; i < to; i += 4) {
    // A plain fade is the common case: sixteen at a time, while all of them live on.
    for (; i < dimmable && !((i - from) & 15); i += 16) {
      const at = life + (i << 2);
      const color = colors + (i << 2);
      const left0 = f32x4.sub(v128.load(at), dt);
      const left1 = f32x4.sub(v128.load(at, 16), dt);
      const left2 = f32x4.sub(v128.load(at, 32), dt);
      const left3 = f32x4.sub(v128.load(at, 48), dt);
      const lasts = v128.and(
        v128.and(f32x4.gt(left0, zero), f32x4.gt(left1, zero)),
        v128.and(f32x4.gt(left2, zero), f32x4.gt(left3, zero)),
      );
      if (i8x16.bitmask(v128.and(lasts, i16x8.shl(v128.load(flags + i), 7))) !== 0xffff) break;
      dim(at, stride, color, left0, end0, rounder);
      dim(at + 16, stride, color + 16, left1, end1, rounder);
      dim(at + 32, stride, color + 32, left2, end2, rounder);
      dim(at + 48, stride, color + 48, left3, end3, rounder);
    }
    if (i >= to) break;
    const at: usize = i << 2;
    const variant: usize = ((i - from) & 15) << 2;
    const before = v128.load(life + at);
    let left = f32x4.sub(before, dt);
    let living = f32x4.gt(left, zero);
    const plain = fourMoving(i, to) && i32x4.bitmask(living) === 15;
    if (!plain) {
      if (!load<u32>(flags + i)) continue;
      const alive = lanesWith(i, to, 1, 1);
      count = listHits(count, i, i32x4.bitmask(v128.andnot(alive, living)));
      living = v128.and(living, alive);
      left = v128.bitselect(left, before, alive);
    }
    v128.store(life + at, left);
    if (changes & 64) {
      const size = v128.load(sizes + at);
      const change = f32x4.mul(f32x4.sub(v128.load(variant, 96), size), f32x4.div(dt, before));
      storeLanes(sizes + at, f32x4.add(size, change), living);
    }
    if (changes & 1) {
      const slots = i32x4.add(i32x4.splat(i - from), i32x4(0, 1, 2, 3));
      const phase = turnsOf(i32x4.mul(slots, i32x4.splat(0x3779b97f)));
      const pace = f32x4.add(param(4), f32x4.mul(param(4), phase));
      const swing = f32x4.sub(
        sway(f32x4.add(f32x4.mul(left, pace), phase)),
        sway(f32x4.add(f32x4.mul(before, pace), phase)),
      );
      const step = f32x4.mul(swing, f32x4.mul(param(3), v128.load(sizes + at)));
      storeLanes(x + at, f32x4.add(v128.load(x + at), step), living);
    }
    if (!(changes & 128)) continue;
    const rest = f32x4.div(left, v128.load(lifetime + at));
    let color = v128.load(births + at);
    const end = v128.bitselect(v128.load(variant, 32), color, ends);
    const endAlpha = alphaOf(end);
    let alpha = alphaOf(color);
    alpha = f32x4.add(endAlpha, f32x4.mul(f32x4.sub(alpha, endAlpha), rest));
    if (fades) {
      const one = f32x4.splat(1);
      const shown = f32x4.pmin(f32x4.mul(f32x4.sub(one, rest), param(1)), f32x4.mul(rest, param(2)));
      alpha = f32x4.mul(alpha, f32x4.pmin(one, shown));
    }
    if (tints) {
      const whole = i32x4.shl(f32x4.add(f32x4.mul(rest, f32x4.splat(256)), rounder), 16);
      const share = v128.or(whole, i32x4.shr_u(whole, 16));
      const low = i16x8.shr_u(living, 8);
      const green = mix(i32x4.shr_u(end, 8), i32x4.shr_u(color, 8), share, low);
      color = v128.or(mix(end, color, share, low), i32x4.shl(green, 8));
    }
    color = v128.or(i32x4.shr_u(i32x4.shl(color, 8), 8), i32x4.shl(f32x4.add(alpha, rounder), 24));
    if (!plain) color = v128.bitselect(color, v128.load(colors + at), living);
    v128.store(colors + at, color);
  }
  return count;
}

export function push(x: usize, kept: usize, stride: usize, flags: usize, from: i32, to: i32, displaces: bool): bool {
  const pointerX = param(0);
  const pointerY = param(1);
  const radius = param(2);
  const reach = f32x4.mul(radius, radius);
  const y = x + stride;
  // Which groups of four are affected is a coin toss, so they are listed first, with no branch.
  let listed = HITS;
  for (let at: usize = from << 2, end: usize = to << 2; at < end; at += 16) {
    const dx = f32x4.sub(v128.load(x + at), pointerX);
    const dy = f32x4.sub(v128.load(y + at), pointerY);
    let affected = f32x4.lt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), reach);
    if (displaces) affected = v128.or(affected, v128.or(v128.load(kept + at), v128.load(kept + stride + at)));
    store<usize>(listed, at);
    listed += usize(v128.any_true(affected)) << 2;
  }
  let busy = 0;
  while (listed > HITS) {
    const at = load<usize>((listed -= 4));
    const i = i32(at >> 2);
    const px = v128.load(x + at);
    const py = v128.load(y + at);
    const dx = f32x4.sub(px, pointerX);
    const dy = f32x4.sub(py, pointerY);
    const squared = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
    const near = f32x4.lt(squared, reach);
    const keptX = v128.load(kept + at);
    const keptY = v128.load(kept + stride + at);
    const distance = f32x4.add(f32x4.sqrt(squared), f32x4.splat(0.001));
    const gain = f32x4.pmax(f32x4.div(f32x4.mul(f32x4.sub(radius, distance), param(3)), distance), param(4));
    let nextX = f32x4.add(f32x4.mul(keptX, param(5)), v128.and(f32x4.mul(dx, gain), near));
    let nextY = f32x4.add(f32x4.mul(keptY, param(5)), v128.and(f32x4.mul(dy, gain), near));
    const away = f32x4.add(f32x4.abs(keptX), f32x4.abs(keptY));
    let moved = displaces ? v128.or(near, f32x4.ne(away, f32x4.splat(0))) : near;
    if (!fourMoving(i, to)) moved = v128.and(moved, lanesWith(i, to, 5, 1));
    if (displaces) {
      const stays = v128.or(near, f32x4.gt(away, f32x4.splat(0.05)));
      nextX = v128.and(nextX, stays);
      nextY = v128.and(nextY, stays);
      storeLanes(x + at, f32x4.add(px, f32x4.sub(nextX, keptX)), moved);
      storeLanes(y + at, f32x4.add(py, f32x4.sub(nextY, keptY)), moved);
    }
    storeLanes(kept + at, nextX, moved);
    storeLanes(kept + stride + at, nextY, moved);
    busy |= i32x4.bitmask(moved);
  }
  return busy !== 0;
}
