import type { Drafts } from '../drafts.js';
import type { Region } from '../region.js';
import type { SpriteRange } from '../sprite-range.js';

/** One thing that an emitter's sprites do, at their birth or through their lives. */
export interface Behavior {
  /** Bends the random numbers of new sprites, before the pattern and the options use them. */
  prepare?(drafts: Drafts): void;
  /** Adjusts new sprites, after the pattern and the options have had their say. */
  initialize?(drafts: Drafts, region: Region): void;
  /**
   * Takes active particles on by `range.dt`, which has yet to be taken off their `life`. It is also
   * called for each newborn, with the time since it was due.
   */
  update?(range: SpriteRange): void;
  /** The columns that `update` writes, as bits. */
  readonly writes?: number;
  /** `update` changes too little in the first hundredth of a life for a newborn to need it. */
  readonly gradual?: boolean;
}
