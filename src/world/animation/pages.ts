// Shared by assembly/flip.ts and its plain twin, so it must stay valid AssemblyScript.

/** A cycle of an animation has this many phases. A sprite's is its clip's clock plus its offset. */
export const CYCLE = 1 << 30;

/**
 * The fields of a page: one frame of one clip. The table of pages lies at address 0, and a sprite
 * on page 0 plays nothing.
 */
export enum Page {
  /** Its number in the `frame` column. */
  Frame,
  /** The phases in which it shows: from this, and below that. */
  Start,
  End,
  /** The clip's first page, which alone has the fields below. */
  First,
  Clock,
  /** In a clip that plays once, a sprite below this phase has just passed the end. */
  EndsBelow,
  LastFrame,
  Fields,
}

/** Page 0 holds these in place of fields: how many sprites the last flip changed, and stopped. */
export enum Outcome {
  Changed,
  Stopped,
}
