import { checkRange } from '../support/checks.js';

/** No number of a node is further from 0. */
export const LARGEST = 1e9;

/** Returns `value`, or throws a `RangeError` that names it. */
export function finite(name: string, value: number): number {
  // Small enough to be inlined, so that the number is not boxed for a call.
  return typeof value === 'number' && Math.abs(value) <= LARGEST ? value : refuse(name, value);
}

/** A size below 0, as an easing that overshoots can give, is taken as 0. */
export function extent(name: string, value: number): number {
  return Math.max(finite(name, value), 0);
}

function refuse(name: string, value: number): number {
  return checkRange(name, value, -LARGEST, LARGEST);
}
