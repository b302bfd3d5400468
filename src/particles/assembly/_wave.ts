// AssemblyScript. ../wave.ts is its plain twin.

/** Nearly the sine of a number of turns. */
// @ts-ignore: decorator
@inline export function wave(turns: v128): v128 {
  const t = f32x4.sub(turns, f32x4.floor(f32x4.add(turns, f32x4.splat(0.5))));
  const arch = f32x4.mul(t, f32x4.sub(f32x4.splat(0.5), f32x4.abs(t)));
  return f32x4.mul(arch, f32x4.add(f32x4.splat(12.5), f32x4.mul(f32x4.abs(arch), f32x4.splat(56))));
}

/** The slots `i` to `i + 3`, each times `step` in 32 bits, as a fraction of a turn. */
// @ts-ignore: decorator
@inline export function phaseOf(i: i32, step: i32): v128 {
  const product = i32x4.mul(i32x4.add(i32x4.splat(i), i32x4(0, 1, 2, 3)), i32x4.splat(step));
  return f32x4.mul(f32x4.convert_i32x4_s(product), f32x4.splat(1.0 / 4294967296.0));
}
