const { fround, abs } = Math;

/** Phases are 32-bit integers, which wrap at a whole turn by themselves. */
export const PHASES_PER_TURN = 2 ** 32;

/** Nearly the sine of a number of turns from -0.5 to 0.5, rounded as the kernels round it. */
export function sine(turns: number): number {
  const arch = fround(turns * fround(0.5 - abs(turns)));
  return fround(arch * fround(12.5 + fround(abs(arch) * 56)));
}
