// Numbers that the backend, its shaders and its painter agree on.

/** Images take the units below this one, and columns those from it on. */
export const FIRST_DATA_UNIT = 16;
/** The frame table's unit, counted from the first data unit. */
export const TABLE_UNIT = 5;

/** How a program gets its sprites: as a batch, or from columns as quads or as points. */
export const BATCH = 0;
export const QUADS = 1;
export const POINTS = 2;
