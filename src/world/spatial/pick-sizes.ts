import type { Columns } from '../columns.js';
import { stretchOf } from '../scale.js';
import { grown } from './search.js';

/** At first, a sprite is unusual at more than this many times the mean size. */
const UNUSUAL = 4;
const MAX_UNUSUAL = 256;

/**
 * How far from a point `pick` must look: as far as a usual sprite reaches. The few that are larger,
 * or have been resized since they were measured, are listed, and tried wherever they are.
 */
export class Sizes {
  /** No sprite that is not listed has a longer side. */
  usual = 0;
  unusual = new Int32Array(0);
  unusualCount = 0;
  #isKnown = false;

  changed(from: number, to: number): void {
    if (this.unusualCount + to - from > 2 * MAX_UNUSUAL) this.#isKnown = false;
    if (!this.#isKnown) return;
    for (let i = from; i < to; i++) this.unusual[this.unusualCount++] = i;
  }

  /** Measures the sprites, unless they are known. */
  measure(columns: Columns): void {
    if (this.#isKnown) return;
    this.#isKnown = true;
    this.unusual = grown(this.unusual, 2 * MAX_UNUSUAL);
    const { size, length } = columns;
    let sum = 0;
    let count = 0;
    for (let i = 0; i < length; i++) {
      const side = size[i] * stretchOf(columns, i);
      if (!(side > 0 && side < Infinity)) continue;
      sum += side;
      count++;
    }
    // Fewer than 1 in n sprites can be n times the mean, so this ends within a few rounds.
    let limit = (UNUSUAL * sum) / count;
    while (!this.#listAbove(columns, limit)) limit *= UNUSUAL;
  }

  /** Returns false if too many are larger than the limit. */
  #listAbove(columns: Columns, limit: number): boolean {
    const { size, length } = columns;
    let usual = 0;
    this.unusualCount = 0;
    for (let i = 0; i < length; i++) {
      const side = size[i] * stretchOf(columns, i);
      if (!(side > usual && side < Infinity)) continue;
      if (side <= limit) usual = side;
      else if (this.unusualCount === MAX_UNUSUAL) return false;
      else this.unusual[this.unusualCount++] = i;
    }
    this.usual = usual;
    return true;
  }
}
