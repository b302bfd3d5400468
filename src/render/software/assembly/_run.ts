// AssemblyScript. What placing works out for a run of sprites, in columns of its own.
import { WORD } from '../layout';
import { PLACEMENTS, VECTOR } from './_scratch';

/** How many sprites are placed at once. */
export const RUN = 128;

/** How a sprite that is no plain stamp is drawn. */
export enum Way {
  Quad = -1,
  Dot = -2,
  /** A dot whose block reaches past the clip. */
  CutDot = -3,
}

const FIELD: usize = RUN * WORD + VECTOR;
/** Lists the sprites that may show, each by its offset in the columns below. */
export const SHOWN = PLACEMENTS;
export const CENTRE_X = SHOWN + FIELD;
export const CENTRE_Y = CENTRE_X + FIELD;
export const COS = CENTRE_Y + FIELD;
export const SIN = COS + FIELD;
/** The shape to stamp, or a `Way`. */
export const STAMP = SIN + FIELD;
export const ADDRESS = STAMP + FIELD;
/** The pixels that a stamp spans each way, a multiple of four. */
export const SPAN = ADDRESS + FIELD;
// A round stamp measures distances in weights if it is a circle, and in radii if it is a glow.
export const FIRST_X = SPAN + FIELD;
export const FIRST_Y = FIRST_X + FIELD;
export const STEP = FIRST_Y + FIELD;
export const EDGE = STEP + FIELD;
export const OPACITY = EDGE + FIELD;
/** How many of its rows, from the first, the shape reaches. */
export const ROWS = OPACITY + FIELD;
// A square measures along its own two axes in a pair of 16-bit numbers. A pixel is 2048 × alpha
// in the first and 1024 in the second.
export const PAIR_FIRST = ROWS + FIELD;
export const PAIR_ACROSS = PAIR_FIRST + FIELD;
export const PAIR_DOWN = PAIR_ACROSS + FIELD;
export const PAIR_EDGE = PAIR_DOWN + FIELD;
export const PAIR_PIXEL = PAIR_EDGE + FIELD;
// A dot measures distances in `DOT_PIXEL`s.
export const DOT_ADDRESS = PAIR_PIXEL + FIELD;
/** Its place in the table of distances. */
export const DOT_DISTANCES = DOT_ADDRESS + FIELD;
export const DOT_EDGE = DOT_DISTANCES + FIELD;
export const DOT_OPACITY = DOT_EDGE + FIELD;
