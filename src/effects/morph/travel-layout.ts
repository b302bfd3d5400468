// Shared by assembly/travel.ts and its plain twin, so it must stay valid AssemblyScript.

/** The parameters, which lie at address 0. */
export enum TravelParam {
  /** The matrix by which a sprite's gap is added to its position. */
  XPerX,
  XPerY,
  YPerX,
  YPerY,
  /** The share of the way that is left. */
  Left,
}
export const PARAM_BYTES = 32;

/** The columns, which follow them. A gap is the value at the start less that at the end. */
export enum TravelColumn {
  X,
  Y,
  Size,
  Color,
  GapX,
  GapY,
  GapSize,
  EndSize,
  StartColor,
  EndColor,
  Count,
}

/** Colours are mixed in this many steps, two channels at a time. */
export const MIX_BITS = 8;
export const MIX_STEPS = 1 << MIX_BITS;
