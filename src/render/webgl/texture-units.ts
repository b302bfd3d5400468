// WebGL2 has at least 32 units, and each of a program's two shaders may read 16 of them.

/** Images take the units below this one. */
export const IMAGE_UNITS = 16;
export const FRAME_TABLE_UNIT = IMAGE_UNITS;
/** The slots of a sorted world, in their order. */
export const LIST_UNIT = FRAME_TABLE_UNIT + 1;
/** The drawn columns follow, in the order of their table. */
export const FIRST_COLUMN_UNIT = LIST_UNIT + 1;
