// Shared by assembly/move.ts and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum MoveParam {
  CenterX,
  CenterY,
  /** A turn is three shears: across, down, and across again. */
  ShearAcross,
  ShearDown,
  /** A wave's phase at the first sprite, and its height. */
  Phase,
  Amplitude,
  /** 1 / the signed distance from the centre to each edge. */
  PerLeft,
  PerRight,
  PerTop,
  PerBottom,
}
