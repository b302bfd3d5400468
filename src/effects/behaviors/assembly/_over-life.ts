// AssemblyScript, shared by the kernels that change particles over their lives.
import { ALPHA_SHIFT } from '../../packed-color';
import { MIX_STEPS } from '../over-life-params';

const BYTE = 8;
const HALF_WORD = 16;

/** Mixes the low byte of each 16 bits, with `share` steps of `to`. */
@inline function mixLowBytes(from: v128, to: v128, share: v128): v128 {
  const lowBytes = i16x8.splat(0xff);
  const start = v128.and(from, lowBytes);
  const moved = i16x8.mul(i16x8.sub(v128.and(to, lowBytes), start), share);
  return v128.and(i16x8.add(start, i16x8.shr_u(moved, BYTE)), lowBytes);
}

/** Mixes all four channels, with a share from 0 to 1 of `to`. */
@inline export function mix(from: v128, to: v128, part: v128, rounder: v128): v128 {
  const steps = i32x4.shl(f32x4.add(f32x4.mul(part, f32x4.splat(<f32>MIX_STEPS)), rounder), HALF_WORD);
  const share = v128.or(steps, i32x4.shr_u(steps, HALF_WORD));
  const greenAlpha = mixLowBytes(i32x4.shr_u(from, BYTE), i32x4.shr_u(to, BYTE), share);
  return v128.or(mixLowBytes(from, to, share), i32x4.shl(greenAlpha, BYTE));
}

@inline export function alphaOf(color: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(color, ALPHA_SHIFT));
}

@inline export function withAlpha(color: v128, alpha: v128, rounder: v128): v128 {
  const rgb = i32x4.shr_u(i32x4.shl(color, BYTE), BYTE);
  return v128.or(rgb, i32x4.shl(f32x4.add(alpha, rounder), ALPHA_SHIFT));
}

/** The share of their lives that four particles will have left after this step. */
@inline export function shareLeft(life: usize, lifetime: usize, dt: v128): v128 {
  return f32x4.div(f32x4.pmax(f32x4.sub(v128.load(life), dt), f32x4.splat(0)), v128.load(lifetime));
}

@inline export function between(from: v128, to: v128, part: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), part));
}
