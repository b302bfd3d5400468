import { checkRange } from '../support/checks.js';
import type { Length } from './measures.js';

/** The most, each way, of a number that has no limit of its own. */
export const UNLIMITED = 1e9;

/** Throws an error that names a length, unless its pixels or its percentage are `min` or more. */
export function checkLength(name: string, length: Length, min: number): void {
  const isPercentage = /^-?[\d.]+(e[-+]?\d+)?%$/.test(`${length}`);
  checkRange(name, isPercentage ? parseFloat(`${length}`) : (length as number), min);
}
