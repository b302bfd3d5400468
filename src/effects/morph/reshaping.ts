import { CHANCES, Salt, scramble } from '../chance.js';
import { TravelParam } from './travel-layout.js';

/** Has each sprite of a morph keep its old shape until a moment of its own. */
export class Reshaping {
  readonly #starts: Uint16Array;
  readonly #ends: Uint16Array;
  /** For each sprite, the share of the way that is left when it changes. */
  readonly #moments: Float32Array;

  /** Takes the frames and the sizes with which the sprites set out, and those that they end with. */
  constructor(
    starts: Uint16Array,
    ends: Uint16Array,
    startSizes: Float32Array,
    endSizes: Float32Array,
  ) {
    this.#starts = starts;
    this.#ends = ends.slice();
    this.#moments = new Float32Array(ends.length);
    for (let i = 0; i < ends.length; i++) {
      // One that shrinks changes late and one that grows early, when they are small and it hardly shows.
      const middle = endSizes[i] / (startSizes[i] + endSizes[i]) || 0;
      const leeway = Math.min(middle, 1 - middle);
      this.#moments[i] = middle + leeway * ((2 * scramble(i, Salt.Frame)) / CHANCES - 1);
    }
  }

  /** Writes the frames that show with as much of the way left as a `Travel`'s `params` say. */
  apply(frame: Uint16Array, first: number, params: Float32Array): void {
    const left = params[TravelParam.Left];
    const starts = this.#starts;
    const ends = this.#ends;
    const moments = this.#moments;
    for (let i = 0; i < ends.length; i++)
      frame[first + i] = left > moments[i] ? starts[i] : ends[i];
  }
}
