// Shared by assembly/push.ts and its plain twin, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum PushParam {
  X,
  Y,
  Radius,
  /** What each pixel of depth within the radius adds, away from the point. */
  Gain,
  /** The least that a step may be, in distances from the point: -1 keeps sprites from passing it. */
  LeastGain,
  /** The share of a displacement, or of a velocity, that is left after this step. */
  Decay,
}

/** A displacement smaller than this ends. */
export const AT_HOME = 0.05;
/** Added to each distance, so that none is zero. */
export const SOFTENING = 0.001;
