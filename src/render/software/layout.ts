// Where things lie in the rasteriser's memory. The kernels in assembly/ name the same places.

// Indices of the 32-bit words that set up a draw.
/** The address of the target's pixels. */
export const TARGET = 0;
export const TARGET_WIDTH = 1;
/** A place in `BLEND_MODES`, or `UNDER`. */
export const BLEND = 2;
export const FRAME_TABLE = 3;
/** Floats: left, top, right and bottom. */
export const CLIP = 4;
/** The address of the pixels of each of a batch's textures, or 0 for one that is gone. */
export const SLOTS = 8;
export const FRAME_COUNT = 16;
/** Floats: a, b, c, d, tx and ty, the alpha, and the reach of the frame table. */
export const MATRIX = 17;

/** Draws sprites last to first, each behind what is there. */
export const UNDER = 4;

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

/** Draws the commonest sprites: circles, glows and small squares, blended normally or added. */
export interface StampKernel {
  /** Draws slots of the window's columns. Stops and gives 0 at one that it cannot draw. */
  sprites(from: number, to: number): number;
  /** Turns the premultiplied pixels between two addresses into straight ones. */
  straighten(from: number, to: number): void;
}

/** Draws everything. */
export interface QuadKernel extends Pick<StampKernel, 'sprites'> {
  /** Draws the first `count` quads of the window. */
  quads(count: number): void;
  /** Moves the pixels between two addresses over those at a third, and leaves them clear. */
  merge(from: number, to: number, target: number): void;
}

/** Stands in for both without WebAssembly. The batcher makes quads of the columns for it. */
export type PlainKernel = Pick<StampKernel & QuadKernel, 'quads' | 'straighten'>;
