const { fround, abs } = Math;

/** Nearly the sine of a number of turns from -0.5 to 0.5, rounded as the kernels round it. */
export function wave(turns: number): number {
  const arch = fround(turns * fround(0.5 - abs(turns)));
  return fround(arch * fround(12.5 + fround(abs(arch) * 56)));
}
