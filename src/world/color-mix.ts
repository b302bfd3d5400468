// The plain twin of assembly/_color-mix.ts.
import { EVEN_BYTES, MIX_BITS, MIX_STEPS } from './color-mix-steps.js';

function mixEven(start: number, end: number, stepsLeft: number): number {
  const ofStart = Math.imul(start & EVEN_BYTES, stepsLeft);
  return (ofStart + Math.imul(end & EVEN_BYTES, MIX_STEPS - stepsLeft)) | 0;
}

/** The packed colour that lies so many of `MIX_STEPS` short of `end`. */
export function mixColors(start: number, end: number, stepsLeft: number): number {
  const redBlue = mixEven(start, end, stepsLeft);
  const greenAlpha = mixEven(start >>> MIX_BITS, end >>> MIX_BITS, stepsLeft);
  return ((redBlue >>> MIX_BITS) & EVEN_BYTES) | (greenAlpha & ~EVEN_BYTES);
}
