// Shared by the kernels in assembly/ and their plain twins, so it must stay valid AssemblyScript.

/** The parameters, which lie at address 0. */
export enum TravelParam {
  /** The matrix by which a sprite's gap is added to its position. */
  XPerX,
  XPerY,
  YPerX,
  YPerY,
  /** The share of the way that is left. */
  Left,
}
export const PARAM_BYTES = 32;

/** The columns, which follow them. A gap is the value at the start less that at the end. */
export enum TravelColumn {
  X,
  Y,
  Size,
  Color,
  GapX,
  GapY,
  GapSize,
  EndSize,
  StartColor,
  EndColor,
  /** The slot from which each sprite sets out. */
  Source,
  Spare,
  Count,
}

/** Pairing tells coordinates apart in this many steps: few enough for its tallies to stay cached. */
export const STEPS_ACROSS = 2048;
export const DOWN_BITS = 7;
export const STEPS_DOWN = 1 << DOWN_BITS;
export const LAST_STEP_DOWN = STEPS_DOWN - 1;
export const MOST_STRIPS = 128;
/**
 * Points are dealt over this many strips beyond their own. With hard borders, points half-way would
 * bunch along the middle of each strip, as pinstripes.
 */
export const STRIP_BLUR = 2;
/** The golden section of 2 to the 32nd, by whose multiples they are dealt. */
export const DEALING_STEP = -0x61c88647;
/** A tally for each step across, and then one for each step down each strip. */
export const TALLIES = STEPS_ACROSS + (MOST_STRIPS + STRIP_BLUR) * STEPS_DOWN;
