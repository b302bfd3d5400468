// AssemblyScript. ../ageing.ts and ../push.ts do the same arithmetic, and name the parameters.
import { lanes, listHits, param, storeLanes } from '../../world/assembly/_lanes';
import { phaseOf, wave } from './_wave';

const HITS: usize = 256;

// @ts-ignore: decorator
@inline function mix(from: v128, to: v128, share: v128): v128 {
  const low = i32x4.splat(0xff00ff);
  const a = v128.and(from, low);
  const moved = i16x8.mul(i16x8.sub(v128.and(to, low), a), share);
  return v128.and(i16x8.add(a, i16x8.shr_u(moved, 8)), low);
}

export function age(x: usize, life: usize, stride: usize, flags: usize, from: i32, to: i32, resizes: bool): i32 {
  const dt = param(0);
  const fadeIn = param(1);
  const fadeOut = param(2);
  const ends = param(5);
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const sways = load<f32>(12) != 0;
  const paints = load<i32>(20) != 0;
  const fades = load<f32>(4) != 0;
  let count = 0;
  for (let i = from; i < to; i += 4) {
    if (!load<u32>(flags + i)) continue;
    const alive = lanes(flags, i, to, 1, 1);
    const at: usize = i << 2;
    const variant: usize = ((i - from) & 15) << 2;
    const before = v128.load(life + at);
    const left = f32x4.sub(before, dt);
    v128.store(life + at, v128.bitselect(left, before, alive));
    count = listHits(HITS, count, i, i32x4.bitmask(v128.andnot(alive, f32x4.gt(left, zero))));
    const living = v128.and(alive, f32x4.gt(left, zero));
    if (resizes) {
      const sizes = x + stride * 6 + at;
      const size = v128.load(sizes);
      const change = f32x4.mul(f32x4.sub(v128.load(variant, 96), size), f32x4.div(dt, before));
      storeLanes(sizes, f32x4.add(size, change), living);
    }
    if (sways) {
      const phase = phaseOf(i - from, 0x3779b97f);
      const pace = f32x4.mul(param(4), f32x4.add(one, phase));
      const swing = f32x4.sub(wave(f32x4.add(f32x4.mul(left, pace), phase)), wave(f32x4.add(f32x4.mul(before, pace), phase)));
      storeLanes(x + at, f32x4.add(v128.load(x + at), f32x4.mul(swing, f32x4.mul(param(3), v128.load(x + stride * 6 + at)))), living);
    }
    if (!paints && !fades) continue;
    const rest = f32x4.div(left, v128.load(life + stride + at));
    const spent = f32x4.sub(one, rest);
    const birth = v128.load(life + stride * 2 + at);
    const end = v128.bitselect(v128.load(variant, 32), birth, ends);
    // Adding 2 ** 23 leaves the rounded whole number in the low bits.
    const whole = f32x4.add(f32x4.mul(spent, f32x4.splat(256)), f32x4.splat(8388608));
    const share = v128.or(v128.and(whole, i32x4.splat(511)), i32x4.shl(whole, 16));
    let color = v128.or(mix(birth, end, share), i32x4.shl(mix(i32x4.shr_u(birth, 8), i32x4.shr_u(end, 8), share), 8));
    if (fades) {
      const shown = f32x4.pmin(one, f32x4.pmin(f32x4.mul(spent, fadeIn), f32x4.mul(rest, fadeOut)));
      const alpha = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(color, 24)), shown);
      color = v128.bitselect(color, i32x4.shl(i32x4.trunc_sat_f32x4_s(alpha), 24), i32x4.splat(0xffffff));
    }
    storeLanes(x + stride * 7 + at, color, living);
  }
  return count;
}

export function push(x: usize, kept: usize, stride: usize, flags: usize, from: i32, to: i32, displaces: bool): bool {
  const pointerX = param(0);
  const pointerY = param(1);
  const radius = param(2);
  const reach = f32x4.mul(radius, radius);
  let busy = i32x4.splat(0);
  for (let i = from; i < to; i += 4) {
    const at: usize = i << 2;
    const px = v128.load(x + at);
    const py = v128.load(x + stride + at);
    const dx = f32x4.sub(px, pointerX);
    const dy = f32x4.sub(py, pointerY);
    const squared = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
    const near = f32x4.lt(squared, reach);
    if (!displaces && !v128.any_true(near)) continue;
    const keptX = v128.load(kept + at);
    const keptY = v128.load(kept + stride + at);
    if (!v128.any_true(v128.or(near, v128.or(keptX, keptY)))) continue;
    const moved = lanes(flags, i, to, 5, 1);
    const distance = f32x4.add(f32x4.sqrt(squared), f32x4.splat(0.001));
    const gain = f32x4.pmax(f32x4.div(f32x4.mul(f32x4.sub(radius, distance), param(3)), distance), param(4));
    const stepX = v128.and(f32x4.mul(dx, gain), near);
    const stepY = v128.and(f32x4.mul(dy, gain), near);
    let nextX = f32x4.add(keptX, stepX);
    let nextY = f32x4.add(keptY, stepY);
    if (displaces) {
      const away = v128.or(near, f32x4.gt(f32x4.add(f32x4.abs(keptX), f32x4.abs(keptY)), f32x4.splat(0.05)));
      nextX = v128.and(f32x4.add(f32x4.mul(keptX, param(5)), stepX), away);
      nextY = v128.and(f32x4.add(f32x4.mul(keptY, param(5)), stepY), away);
      storeLanes(x + at, f32x4.add(px, f32x4.sub(nextX, keptX)), moved);
      storeLanes(x + stride + at, f32x4.add(py, f32x4.sub(nextY, keptY)), moved);
    }
    storeLanes(kept + at, nextX, moved);
    storeLanes(kept + stride + at, nextY, moved);
    busy = v128.or(busy, moved);
  }
  return v128.any_true(busy);
}
