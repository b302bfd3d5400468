// Where things lie in the rasteriser's memory. The kernels in assembly/ name the same places.

// Indices of the 32-bit words that set up a draw.
/** The address of the target's pixels. */
export const TARGET = 0;
export const TARGET_WIDTH = 1;
/** A place in `BLEND_MODES`. */
export const BLEND = 2;
export const FRAME_TABLE = 3;
/** Floats: left, top, right and bottom. */
export const CLIP = 4;
/** The address of the pixels of each of a batch's textures, or 0 for one that is gone. */
export const SLOTS = 8;
export const FRAME_COUNT = 16;
/** Floats: a, b, c, d, tx and ty, the alpha, and the reach of the frame table. */
export const MATRIX = 17;

/** The four words before a picture's pixels start with its width, its height and 1 if pixelated. */
export const HEADER_BYTES = 16;
/** A frame is its box over its size, its uv, and the address of its pixels. */
export const FRAME_WORDS = 12;

/** The byte at which each run of sprites or quads is laid for the kernel. */
export const WINDOW = 32_768;
export const WINDOW_SPRITES = 2048;
export const WINDOW_QUADS = 64;
/** Pictures and frame tables lie from this byte on. */
export const HEAP_START = 102_400;
export const MAX_SIDE = 16_384;

/** What the SIMD and the plain rasteriser both do. */
export interface Kernel {
  /** Draws the first `count` quads of the window. */
  quads(count: number): void;
  /** Draws slots of the window's columns. Without it, the batcher makes quads of them. */
  sprites?(from: number, to: number): void;
  /** Turns the premultiplied pixels between two addresses into straight ones. */
  straighten(from: number, to: number): void;
}
