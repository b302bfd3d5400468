// Shared by the kernel in assembly/ and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum OrientParam {
  /** Radians that are added to the heading. */
  Offset,
}

// atan(t) is t × (A + t² × (B + t² × C)) to within a thousandth of a radian, for t from 0 to 1.
export const ATAN_A = 0.995354;
export const ATAN_B = -0.288679;
export const ATAN_C = 0.079331;
