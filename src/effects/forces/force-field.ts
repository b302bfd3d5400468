import type { SpriteRange } from '../sprite-range.js';

/** Something that pushes sprites about. Each method says whether it affected any. */
export interface ForceField {
  /** Changes the `vx` and `vy` of particles, over `range.dt`. */
  accelerate?(range: SpriteRange): boolean;
  /**
   * Moves lasting sprites aside and back. What it adds to `x` and `y` it also adds to `offsetX`
   * and `offsetY`, so that the way back is known.
   */
  displace?(range: SpriteRange): boolean;
}
