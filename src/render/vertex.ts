import type { BlendMode } from '../world/blend.js';
import type { Texture } from '../world/texture.js';

// A vertex is six 32-bit words: x and y in pixels of the target; u and v; straight RGBA; then a
// byte of kind, a byte of texture slot, and 16 bits holding 256 × the pixels a distance field spans.
export const VERTEX_WORDS = 6;
export const QUAD_WORDS = 24;
export const MAX_BATCH_TEXTURES = 8;

// Kinds 0 to 4 are the shapes, whose u and v reach ±1 at the outline.
/** Flat colour with hard edges. */
export const SOLID = 5;
export const IMAGE = 6;
/** Covers a pixel by clamp((value − 0.5) × span + 0.5), the value being the alpha. */
export const DISTANCE_FIELD = 7;
/** The same, the value being the median of red, green and blue. */
export const MULTI_DISTANCE_FIELD = 8;

/** Vertices ready to draw, four to a quad. */
export interface Quads {
  words: Uint32Array;
  count: number;
  blend: BlendMode;
  /** Bit `n` is set if a quad is of kind `n`. */
  kinds: number;
  textures: Texture[];
  textureCount: number;
}
