// Shared by assembly/cull.ts and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`: the view as a box in the world. */
export enum CullParam {
  CenterX,
  CenterY,
  HalfWidth,
  HalfHeight,
  /** How far a sprite of size 1 may reach from its position, along each axis. */
  ReachX,
  ReachY,
}
