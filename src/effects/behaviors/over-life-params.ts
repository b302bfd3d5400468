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
  /** 1 / the share of its life over which a particle fades in, and out. */
  FadeIn,
  FadeOut,
  /** The bits of a colour that change over life. */
  ChangingBits,
  /** The first of `VARIANTS`. */
  EndColors,
}

export enum SwayParam {
  Dt,
  Reach,
  Pace,
}

/** Adding this, 2 ** 23, to a 32-bit float rounds it to a whole number, which lies in its low bits. */
export const ROUNDER = 0x800000;
/** Colours are mixed in this many steps. */
export const MIX_STEPS = 256;
/** From one slot's phase of sway to the next one's: neighbours are far out of step. */
export const SWAY_PHASE_STEP = 0x3779b97f;
