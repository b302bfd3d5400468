// AssemblyScript. ../color-mix.ts is its plain twin.
import { EVEN_BYTES, MIX_BITS, MIX_STEPS } from '../color-mix-steps';

@inline function mixEven(start: v128, end: v128, stepsLeft: i32): v128 {
  const ofStart = i16x8.mul(start, i16x8.splat(<i16>stepsLeft));
  return i16x8.add(ofStart, i16x8.mul(end, i16x8.splat(<i16>(MIX_STEPS - stepsLeft))));
}

/** Four packed colours that lie so many of `MIX_STEPS` short of `end`. */
@inline export function mixColors(start: v128, end: v128, stepsLeft: i32): v128 {
  const even = i32x4.splat(EVEN_BYTES);
  const redBlue = mixEven(v128.and(start, even), v128.and(end, even), stepsLeft);
  const greenAlpha = mixEven(i16x8.shr_u(start, MIX_BITS), i16x8.shr_u(end, MIX_BITS), stepsLeft);
  return v128.or(i16x8.shr_u(redBlue, MIX_BITS), v128.andnot(greenAlpha, even));
}
