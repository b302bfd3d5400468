import { FIRST_MIXER, ID_MIXER, SECOND_MIXER, STREAM_MIXER } from './batch-constants.js';

/** Thirty random bits that follow from two whole numbers. That many stay a small integer. */
export function scramble(id: number, salt: number): number {
  const state = Math.imul(id ^ (id >>> 15), ID_MIXER) + Math.imul(salt, STREAM_MIXER);
  const mixed = Math.imul(state ^ (state >>> 16), FIRST_MIXER);
  return Math.imul(mixed ^ (mixed >>> 15), SECOND_MIXER) >>> 2;
}

/** How many values `scramble` has. */
export const CHANCES = 2 ** 30;

/** Added to a seed, each of these gives a sprite a random number for another use. */
export enum Salt {
  Frame = 1,
  Trait,
  Variant,
  Across,
  Down,
  Offspring,
}
