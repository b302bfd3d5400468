// Where things lie in the rasteriser's memory, in bytes. The backend, the kernels in assembly/ and
// their plain twin all import this file, so it keeps to what TypeScript and AssemblyScript share:
// enums and numbers, and no imports.

/** The bytes of a 32-bit number, and so of a pixel. */
export const WORD = 4;

// The parts of the memory, in order. The draw's settings come first, from address 0.
/** The kernels' working space: see assembly/_scratch.ts. */
export const SCRATCH = 144;
/** Where each run of sprites or quads is laid for the kernel. */
export const WINDOW = 32_768;
export const WINDOW_SPRITES = 2048;
export const WINDOW_QUADS = 64;
/** A table that the kernel keeps: see assembly/_dots.ts. */
export const DISTANCES = 106_496;
/** Pictures and frame tables lie from here on. */
export const HEAP_START = DISTANCES + 131_072;

/** The addresses of a draw's settings. */
export enum Draw {
  /** The address of the target's pixels. */
  Target = 0,
  TargetWidth = 4,
  /** A `Blend`. */
  Blend = 8,
  /** The address of the first `FrameRecord`. */
  FrameTable = 12,
  // Floats, in whole pixels.
  ClipLeft = 16,
  ClipTop = 20,
  ClipRight = 24,
  ClipBottom = 28,
  /** The address of the pixels of each of a batch's textures, or 0 for one that is gone. */
  Textures = 32,
  FrameCount = 64,
  // Floats: a projection, as ../projection.ts lays it out.
  MatrixA = 68,
  MatrixB = 72,
  MatrixC = 76,
  MatrixD = 80,
  MatrixTx = 84,
  MatrixTy = 88,
  OriginX = 92,
  OriginY = 96,
  // The kernels read these four as one vector.
  SizeA = 100,
  SizeB = 104,
  SizeC = 108,
  SizeD = 112,
  Flip = 116,
  Alpha = 120,
  /** No sprite reaches further from its position than this many times its size. */
  Reach = 124,
  /** 1 if the window holds the columns of scales. */
  Scaled = 128,
}

/** The room of each column in the window, though `Frame` and `Flags` have narrower slots. */
export const COLUMN_BYTES = WINDOW_SPRITES * WORD;

/** The addresses in the window of a world's drawn columns, in the order of its column table. */
export enum Column {
  X = WINDOW,
  Y = X + COLUMN_BYTES,
  Rotation = Y + COLUMN_BYTES,
  Size = Rotation + COLUMN_BYTES,
  Color = Size + COLUMN_BYTES,
  Frame = Color + COLUMN_BYTES,
  Flags = Frame + COLUMN_BYTES,
  ScaleX = Flags + COLUMN_BYTES,
  ScaleY = ScaleX + COLUMN_BYTES,
}

/** The greatest width or height of a picture. */
export const MAX_SIDE = 16_384;
export const HEADER_BYTES = 16;

/** A picture's header, counted from the address of its pixels. */
export enum Header {
  Width = -16,
  Height = -12,
  /** 1 if it is sampled by nearest pixel. */
  Pixelated = -8,
  /** How far on the pixels of its next level of mipmaps lie, or 0 if there is none to read. */
  NextLevel = -4,
}

export const FRAME_RECORD_BYTES = 48;

/** An entry of a frame table. */
export enum FrameRecord {
  /** Floats: left, top, right and bottom, for a sprite of size 1. */
  Box = 0,
  /** Floats: the same in u and v. */
  Region = 16,
  /** The address of its texture's pixels, or 0 if that is gone. */
  Pixels = 32,
  Levels = 36,
  OwnLevels = 40,
}

// Tolerances that the kernels and their twin share.
/** A quad is one parallelogram if its fourth vertex is off by less than this many pixels. */
export const MAX_SKEW = 0.004;
export const MAX_UV_SKEW = 1e-6;
/** A shape counts as stretched if its width and height differ by more than this share. */
export const STRETCH_TOLERANCE = 0.002;
/** A frame's corners are rounded to this many steps a pixel, so that tiles agree on an edge. */
export const SUBPIXELS = 256;
/** The steps to a pixel of `Vertex.Span`: `FIELD_SPAN_STEPS` of ../vertex.ts. */
export const SPAN_STEPS = 256;

// The rest restates what the world and the batcher define, in files that AssemblyScript cannot
// read. test/unit/software/layout.test.ts holds the two together.

export enum Blend {
  Normal,
  Add,
  Multiply,
  Screen,
  /** The rasteriser's own: sprites are drawn last to first, each behind what is there. */
  Under,
}

/** What a quad shows. Those up to `Glow` are shapes, and those after `Solid` have a texture. */
export enum Kind {
  Square,
  Circle,
  Triangle,
  Star,
  Glow,
  Solid,
  Image,
  DistanceField,
  MultiDistanceField,
  /** Becomes an `Image` before it is filled. */
  Frame,
}

export const CORNER_STEPS = 65_535;
export const LEVEL_BIAS = 0.25;
export const SNAP_STEPS = 16;
export const SNAP_SLACK = 0.0137;
export const MAX_LEAN = 1e-4;

/** Values of the `Frame` column from here on are images; those below are shapes. */
export const FIRST_IMAGE = 5;
/** Which bit of the `Flags` column shows a sprite. */
export const VISIBLE_BIT = 1;

export const VERTEX_BYTES = 24;
export const QUAD_BYTES = 4 * VERTEX_BYTES;

/** A vertex of a batch. */
export enum Vertex {
  // Floats. The kernels read them as one vector.
  X = 0,
  Y = 4,
  U = 8,
  V = 12,
  /** Straight RGBA, a byte each. */
  Color = 16,
  Alpha = 19,
  /** A byte: a `Kind`. */
  Kind = 20,
  /** A byte: a place in `Draw.Textures`. */
  Texture = 21,
  /** 16 bits: the pixels that a distance field spans, or half the size of a part of a shape. */
  Span = 22,
  // A frame has other fields in those places.
  /** Two of 16 bits: its u and v, in `CORNER_STEPS`. */
  Corner = U,
  /** A byte: the level of mipmaps. */
  Level = Span,
  /** A byte: 1 if texels that its right and bottom sides cut through hold no other frame. */
  OwnsRim = 23,
}
