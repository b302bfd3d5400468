// Shared by the kernels in assembly/ and their plain twins, so it must stay valid AssemblyScript.

/** Places in `Columns.params`. */
export enum SwingParam {
  /** The turns that a sprite of average pace has swung through, before and after the step. */
  Before,
  After,
  /** The reach of the farthest sprite, and how much each step of nearness adds to it. */
  LeastReach,
  ReachStep,
}

// From its lowest bit up, a trait holds a sprite's pace, its nearness, and its phase.
/** Paces go from a half to one and a half of the average, in this many steps. */
export const PACES = 64;
export const NEARNESS_SHIFT = 6;
export const NEAREST = 255;
/** Shifted up by this much, a trait is a phase that spans a whole turn. */
export const PHASE_SHIFT = 2;
