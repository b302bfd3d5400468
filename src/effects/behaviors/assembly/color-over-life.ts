// AssemblyScript. Its plain twin is in ../color-over-life.ts.
import { BIRTH_COLOR, COLOR, FLAGS, LIFE, LIFETIME } from '../../../world/assembly/_columns';
import { at, NEXT_FOUR, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf, fourParams, SIXTEEN, sixteenActive } from '../../assembly/_particles';
import { ALPHA_SHIFT } from '../../packed-color';
import { ColorParam, MIX_STEPS, ROUNDER, VARIANTS } from '../over-life-params';

const BYTE = 8;
const HALF_WORD = 16;

/** Mixes the low byte of each 16 bits, with `share` steps of `to`. */
@inline function mix(from: v128, to: v128, share: v128): v128 {
  const lowBytes = i16x8.splat(0xff);
  const start = v128.and(from, lowBytes);
  const moved = i16x8.mul(i16x8.sub(v128.and(to, lowBytes), start), share);
  return v128.and(i16x8.add(start, i16x8.shr_u(moved, BYTE)), lowBytes);
}

@inline function alphaOf(color: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(color, ALPHA_SHIFT));
}

@inline function withAlpha(color: v128, alpha: v128, rounder: v128): v128 {
  const rgb = i32x4.shr_u(i32x4.shl(color, BYTE), BYTE);
  return v128.or(rgb, i32x4.shl(f32x4.add(alpha, rounder), ALPHA_SHIFT));
}

/** The share of their lives that four particles will have left after this step. */
@inline function shareLeft(life: usize, lifetime: usize, dt: v128): v128 {
  return f32x4.div(f32x4.pmax(f32x4.sub(v128.load(life), dt), f32x4.splat(0)), v128.load(lifetime));
}

@inline function between(end: v128, birth: v128, left: v128): v128 {
  return f32x4.add(end, f32x4.mul(f32x4.sub(birth, end), left));
}

/** Changes the alpha alone of four active particles, given their addresses. */
@inline function dim(life: usize, lifetime: usize, birth: usize, color: usize, endAlpha: v128, dt: v128, rounder: v128): void {
  const born = v128.load(birth);
  const alpha = between(endAlpha, alphaOf(born), shareLeft(life, lifetime, dt));
  v128.store(color, withAlpha(born, alpha, rounder));
}

export function update(from: i32, to: i32, tints: bool, fades: bool): void {
  const lives = LIFE, lifetimes = LIFETIME, births = BIRTH_COLOR, colors = COLOR, flags = FLAGS;
  const dt = param(ColorParam.Dt);
  const changing = param(ColorParam.ChangingBits);
  const rounder = f32x4.splat(<f32>ROUNDER);
  const onlyDims = !tints && !fades && v128.any_true(changing);
  const firstEnds = alphaOf(fourParams(ColorParam.EndColors));
  const secondEnds = alphaOf(fourParams(ColorParam.EndColors + 4));
  const thirdEnds = alphaOf(fourParams(ColorParam.EndColors + 8));
  const fourthEnds = alphaOf(fourParams(ColorParam.EndColors + 12));
  for (let i = from; i < to; i += 4) {
    const variant = (i - from) & (VARIANTS - 1);
    // Dimming alone is the common case: a whole round of variants at a time, while all are active.
    for (; onlyDims && !variant && i + SIXTEEN <= to && sixteenActive(flags + i); i += SIXTEEN) {
      const life = at(lives, i), lifetime = at(lifetimes, i), birth = at(births, i), color = at(colors, i);
      const second = NEXT_FOUR, third = NEXT_FOUR * 2, fourth = NEXT_FOUR * 3;
      dim(life, lifetime, birth, color, firstEnds, dt, rounder);
      dim(life + second, lifetime + second, birth + second, color + second, secondEnds, dt, rounder);
      dim(life + third, lifetime + third, birth + third, color + third, thirdEnds, dt, rounder);
      dim(life + fourth, lifetime + fourth, birth + fourth, color + fourth, fourthEnds, dt, rounder);
    }
    if (i >= to) break;
    const active = activeBytes(flags, i, to);
    if (!active) continue;

    const left = shareLeft(at(lives, i), at(lifetimes, i), dt);
    let color = v128.load(at(births, i));
    const end = v128.bitselect(fourParams(ColorParam.EndColors + variant), color, changing);
    let alpha = between(alphaOf(end), alphaOf(color), left);
    if (fades) {
      const one = f32x4.splat(1);
      const fadedIn = f32x4.mul(f32x4.sub(one, left), param(ColorParam.FadeIn));
      const shown = f32x4.pmin(fadedIn, f32x4.mul(left, param(ColorParam.FadeOut)));
      alpha = f32x4.mul(alpha, f32x4.pmin(one, shown));
    }
    if (tints) {
      const steps = i32x4.shl(f32x4.add(f32x4.mul(left, f32x4.splat(<f32>MIX_STEPS)), rounder), HALF_WORD);
      const share = v128.or(steps, i32x4.shr_u(steps, HALF_WORD));
      const green = mix(i32x4.shr_u(end, BYTE), i32x4.shr_u(color, BYTE), share);
      color = v128.or(mix(end, color, share), i32x4.shl(green, BYTE));
    }
    storeLanes(at(colors, i), withAlpha(color, alpha, rounder), lanesOf(active));
  }
}
