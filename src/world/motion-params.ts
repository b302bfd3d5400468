// Shared by assembly/motion.ts and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum MotionParam {
  Dt,
  /** Seconds' worth of its velocity that a sprite travels: `dt`, less drag. */
  Carry,
  /** The share of its velocity that drag leaves. */
  Damping,
  /** What gravity adds to the position. */
  FallX,
  FallY,
  /** What gravity adds to the velocity. */
  PullX,
  PullY,
  /** A sprite is listed when it is past one of these and heads further out. */
  Left,
  Top,
  Right,
  Bottom,
}

/** Whole turns are dropped past this, as a large angle in 32 bits would turn in jerks. */
export const MAX_ANGLE = 256;

/** Added to the place of a parameter for x, it gives that for either axis. */
export enum Axis {
  Across,
  Down,
}

/** What `jump` does at the edges of the world, whose size is then `Right` and `Bottom`. */
export enum Edges {
  None,
  Bounce,
  Wrap,
}
