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
/**
 * An image that is read only inside a region. In place of u and v, a vertex has four numbers of 16
 * bits: its own u and v, and those of the opposite corner. A set of kinds counts it as `IMAGE`.
 */
export const FRAME = 9;
/** Those numbers count from 0 to 1 in this many steps. */
export const CORNER_STEPS = 65_535;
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
  /** Bit `n` is set if texture `n` is read from its mipmaps. */
  shrunk: number;
}

/** What stands for `shrunk` when columns are drawn, since nothing looks at their sizes first. */
export const EVERY_IMAGE = ~0;

export function hasKind(kinds: number, kind: number): boolean {
  return (kinds & (1 << kind)) !== 0;
}

/**
 * A byte of kind, a byte of texture slot, and 16 bits: a field's span, or what `packLevel` gives. A
 * quad that is only a part of a shape has the shape's half size there, counted as a span is.
 */
export function packStyle(kind: number, slot: number, detail: number): number {
  return kind | (slot << 8) | (detail << 16);
}

/** A byte for a frame's level of mipmaps, and one that is 1 if that is among its `ownLevels`. */
export function packLevel(level: number, ownLevels: number): number {
  return level | ((level <= ownLevels ? 1 : 0) << 8);
}
