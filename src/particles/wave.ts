const { fround, abs, floor } = Math;

/** Nearly the sine of a number of turns, rounded as assembly/_wave.ts rounds it. */
export function wave(turns: number): number {
  const t = fround(turns - floor(fround(turns + 0.5)));
  const arch = fround(t * fround(0.5 - abs(t)));
  return fround(arch * fround(12.5 + fround(abs(arch) * 56)));
}
