// Shared by the kernels in assembly/ and their plain twins, so it must stay valid AssemblyScript.

/** End values go by slot, in this many variants, which spares each particle a column for them. */
export const VARIANTS = 16;

/** Places in `Columns.params`, for each kernel. */
export enum SizeParam {
  Dt,
  /** The first of `VARIANTS`. */
  EndSizes,
}

export enum ColorParam {
  Dt,
  /** The bits of a colour that change over life. */
  ChangingBits,
  /** The first of `VARIANTS`. */
  EndColors,
}

/** What a curve changes. */
export enum Curve {
  Size,
  /** The alpha that a particle was born with. */
  Alpha,
  /** The alpha that it has just been given. */
  AlphaOnTop,
  Color,
}

export enum CurveParam {
  Dt,
  /** One fewer than the stops. */
  Steps,
  /** The first stop. The last is there twice, so that every stop has a next. */
  Stops,
}

/** Adding this, 2 ** 23, to a 32-bit float rounds it to a whole number, which lies in its low bits. */
export const ROUNDER = 0x800000;
/** Colours are mixed in this many steps. */
export const MIX_STEPS = 256;
