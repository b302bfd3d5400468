// AssemblyScript. ../sine.ts is its plain twin.

const PHASES_PER_TURN: f32 = 4294967296;

/** Nearly the sine of a number of turns from -0.5 to 0.5. */
@inline export function sine(turns: v128): v128 {
  const arch = f32x4.mul(turns, f32x4.sub(f32x4.splat(0.5), f32x4.abs(turns)));
  return f32x4.mul(arch, f32x4.add(f32x4.splat(12.5), f32x4.mul(f32x4.abs(arch), f32x4.splat(56))));
}

/** Phases are 32-bit integers, which wrap at a whole turn by themselves. */
@inline export function turnsOf(phase: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(phase), f32x4.splat(1 / PHASES_PER_TURN));
}
