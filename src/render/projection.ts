// How columns are mapped to pixels, in the 32-bit floats of a shader or a kernel.
import type { Matrix } from '../math/matrix.js';

/** What is being drawn on, and how the world maps to it. The renderer is one. */
export interface Framing {
  /** From the coordinates of the columns to pixels of the target, y down. */
  readonly matrix: Matrix;
  /** The same for a sprite's sides; its offset is ignored. Most often it is `matrix` itself. */
  readonly sizeMatrix: Matrix;
  /** Whether the matrices turn y over, so that each sprite is flipped to stay upright. */
  readonly yUp: boolean;
  readonly targetWidth: number;
  readonly targetHeight: number;
}

/** The places of a projection's values. */
export enum Projection {
  /** Six, in the order of a `Matrix`, for positions that are measured from the origin. */
  Matrix = 0,
  /** An x and a y. */
  Origin = 6,
  /** The first four of `sizeMatrix`. */
  SizeMatrix = 8,
  /** 1 or -1, which multiplies each sprite's height. */
  Flip = 12,
  Length = 13,
}

/** Pixels of offset up to which 32 bits place a sprite within a five-hundredth of one. */
const NEAR = 2 ** 14;

/**
 * Far from zero, or at a deep zoom, the matrix's product and its offset are both huge, and their
 * sum has lost its fraction. So positions are first measured from an origin: the 32-bit point that
 * is nearest the middle of the view, from which those in view differ exactly.
 */
export function project(view: Framing, out: Float32Array): void {
  const { a, b, c, d, tx, ty } = view.matrix;
  const { sizeMatrix } = view;
  const area = a * d - b * c;
  let originX = 0;
  let originY = 0;
  if (Math.max(Math.abs(tx), Math.abs(ty)) > NEAR && area !== 0) {
    const middleX = view.targetWidth / 2 - tx;
    const middleY = view.targetHeight / 2 - ty;
    originX = Math.fround((d * middleX - c * middleY) / area);
    originY = Math.fround((a * middleY - b * middleX) / area);
  }
  out[Projection.Matrix] = a;
  out[Projection.Matrix + 1] = b;
  out[Projection.Matrix + 2] = c;
  out[Projection.Matrix + 3] = d;
  out[Projection.Matrix + 4] = a * originX + c * originY + tx;
  out[Projection.Matrix + 5] = b * originX + d * originY + ty;
  out[Projection.Origin] = originX;
  out[Projection.Origin + 1] = originY;
  out[Projection.SizeMatrix] = sizeMatrix.a;
  out[Projection.SizeMatrix + 1] = sizeMatrix.b;
  out[Projection.SizeMatrix + 2] = sizeMatrix.c;
  out[Projection.SizeMatrix + 3] = sizeMatrix.d;
  out[Projection.Flip] = view.yUp ? -1 : 1;
}

/** Up to this zoom and this offset, a shader's motion is within half a pixel of the CPU's. */
const COARSE_ZOOM = 64;
const COARSE_OFFSET = 2 ** 21;

/** Whether the view is too coarse to show how differently the two round. */
export function hidesRounding({ a, b, c, d, tx, ty }: Matrix): boolean {
  const zoom = Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
  return zoom <= COARSE_ZOOM && Math.max(Math.abs(tx), Math.abs(ty)) <= COARSE_OFFSET;
}
