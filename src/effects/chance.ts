/** Thirty random bits that follow from two whole numbers. That many stay a small integer. */
export function scramble(id: number, salt: number): number {
  const state = Math.imul(id ^ (id >>> 15), 0x2c1b3c6d) + Math.imul(salt, 0x9e3779b9);
  const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
  return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 2;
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
