// The vertices that the batcher writes and the backends read.
import type { BlendMode } from '../world/blend.js';
import { FIRST_IMAGE } from '../world/shapes.js';
import type { Texture } from '../world/texture.js';

/** A vertex is this many 32-bit words. The first two are x and y, in pixels of the target. */
export const VERTEX_WORDS = 6;
/** Where u is; v follows. */
export const VERTEX_UV = 2;
/** Straight RGBA, red in the lowest byte. */
export const VERTEX_COLOR = 4;
/** What `packStyle` gives. */
export const VERTEX_STYLE = 5;
export const QUAD_WORDS = 4 * VERTEX_WORDS;
export const MAX_BATCH_TEXTURES = 8;

// The first kinds are the shapes, whose u and v reach ±1 at the outline.
/** Flat colour with hard edges. */
export const SOLID = 5;
export const IMAGE = 6;
/** Covers a pixel by clamp((value − 0.5) × span + 0.5), the value being the alpha. */
export const DISTANCE_FIELD = 7;
/** The same, the value being the median of red, green and blue. */
export const MULTI_DISTANCE_FIELD = 8;
/** The set of all shapes. */
export const SHAPE_KINDS = (1 << FIRST_IMAGE) - 1;

/** The pixels that a distance field spans are counted in this many steps to one. */
export const FIELD_SPAN_STEPS = 256;
export const MAX_FIELD_SPAN = 255;

/** Vertices ready to draw, four to a quad. */
export interface Quads {
  words: Uint32Array;
  count: number;
  blend: BlendMode;
  /** The set of their kinds: bit `n` is set if a quad is of kind `n`. */
  kinds: number;
  textures: Texture[];
  textureCount: number;
}

export function hasKind(kinds: number, kind: number): boolean {
  return (kinds & (1 << kind)) !== 0;
}

/** A byte of kind, a byte of texture slot, and 16 bits of a distance field's span. */
export function packStyle(kind: number, slot: number, spanSteps: number): number {
  return kind | (slot << 8) | (spanSteps << 16);
}
