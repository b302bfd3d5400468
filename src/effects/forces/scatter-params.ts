// Shared by assembly/scatter.ts and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum ScatterParam {
  X,
  Y,
  Radius,
  /** How far a sprite is thrown for each pixel of depth: away from the point, and its own way. */
  Outward,
  Astray,
  /** The share of the way to its goal that this step leaves, going out and coming back. */
  OutDecay,
  BackDecay,
}

/** A slot's number is multiplied by each of these, with a shift between, for its random bytes. */
export const SPREAD = 0x2c1b3c6d;
export const STIR = 0x297a2d39;
export const STIR_SHIFT = 15;
