import { MIX_STEPS } from './over-life-params.js';

/** Mixes the channels in `bits`, which lie in the low three bytes, with `share` steps of the first. */
export function mix(first: number, second: number, share: number, bits: number): number {
  const sum = Math.imul(first & bits, share) + Math.imul(second & bits, MIX_STEPS - share);
  return (sum >> 8) & bits;
}
