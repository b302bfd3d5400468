// AssemblyScript. The byte addresses of what ../layout.ts describes, and of the kernel's scratch.
export const TARGET: usize = 0;
export const TARGET_WIDTH: usize = 4;
export const BLEND: usize = 8;
export const FRAME_TABLE: usize = 12;
export const CLIP: usize = 16;
export const SLOTS: usize = 32;
export const FRAME_COUNT: usize = 64;
export const MATRIX: usize = 68;
export const ALPHA: usize = 92;
export const REACH: usize = 96;

/** The four vertices of a sprite that is drawn as a quad. */
export const QUAD: usize = 128;
export const PLANES: usize = 256;
// Constants lie from byte 1024 on, where the compiler puts them.
export const FRAGMENTS: usize = 4096;
export const PLACEMENTS: usize = 16384;
export const WINDOW: usize = 32768;

// The columns in the window; the last two have narrower slots.
const COLUMN: usize = 2048 * 4;
export const X = WINDOW;
export const Y = X + COLUMN;
export const ROTATION = Y + COLUMN;
export const SIZE = ROTATION + COLUMN;
export const COLOR = SIZE + COLUMN;
export const FRAME = COLOR + COLUMN;
export const FLAGS = FRAME + COLUMN;

export const NORMAL = 0;
export const ADD = 1;
export const MULTIPLY = 2;
export const SCREEN = 3;
export const UNDER = 4;

export const SQUARE = 0;
export const CIRCLE = 1;
export const TRIANGLE = 2;
export const STAR = 3;
export const GLOW = 4;
export const SOLID = 5;
export const IMAGE = 6;
export const DISTANCE_FIELD = 7;
