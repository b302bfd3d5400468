// AssemblyScript. ../trait.ts is its plain twin.
import { sine, turnsOf } from '../../../world/assembly/_sine';
import { PACES, PHASE_SHIFT } from '../swing-params';

/** Where four sprites are in their swings, from -1 to 1, after so many turns at the average pace. */
@inline export function swingOf(trait: v128, swung: v128): v128 {
  const half = f32x4.splat(0.5);
  const step = f32x4.convert_i32x4_s(v128.and(trait, i32x4.splat(PACES - 1)));
  const pace = f32x4.add(f32x4.mul(step, f32x4.splat(1 / <f32>PACES)), half);
  const turns = f32x4.add(f32x4.mul(swung, pace), turnsOf(i32x4.shl(trait, PHASE_SHIFT)));
  return sine(f32x4.sub(turns, f32x4.floor(f32x4.add(turns, half))));
}
