import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { SpatialGrid } from '../world/spatial/grid.js';
import { grown } from '../world/spatial/search.js';

/** A sweep gives up once it has looked at so many for each sprite passed, and a head start. */
const LOOKS_EACH = 40;
const HEAD_START = 2000;

/**
 * Every pair of sprites within a distance, in one sweep of the grid's top cells. That is twice as
 * quick as a search round each sprite, but only where few are crowded.
 */
export class NearPairs {
  distance = 0;
  /** Two slots for each pair, up to `end`. */
  slots = new Int32Array(0);
  end = 0;
  /** For each slot, how many pairs it is in. */
  degrees = new Int32Array(0);
  /** Places in the grid's order, so that the sweep reads straight on. NaN for a hidden sprite. */
  #x = new Float32Array(0);
  #y = new Float32Array(0);

  /** Returns false if the sprites are too crowded. The grid must have no latecomers. */
  sweep(columns: Columns, { top, sorted, starts }: SpatialGrid): boolean {
    const count = starts[top.across * top.down];
    this.#gather(columns, sorted, count);
    const { distance } = this;
    const x = this.#x;
    const y = this.#y;
    let { slots } = this;
    let end = 0;
    let looksLeft = HEAD_START;
    for (let n = 0; n < count; n++) {
      const ownX = x[n];
      const ownY = y[n];
      if (Number.isNaN(ownX)) continue;
      const firstColumn = top.columnAt(ownX - distance);
      const endColumn = top.columnAt(ownX + distance) + 1;
      const lastRow = top.rowAt(ownY + distance);
      looksLeft += LOOKS_EACH;
      for (let row = top.rowAt(ownY); row <= lastRow; row++) {
        // Only those that come after it, so that each pair is met once.
        const from = Math.max(n + 1, starts[row * top.across + firstColumn]);
        const to = starts[row * top.across + endColumn];
        looksLeft -= to - from + 1;
        if (looksLeft < 0) return false;
        if (end + 2 * (to - from) > slots.length) {
          slots = this.slots = grown(slots, end + 2 * (to - from));
        }
        for (let other = from; other < to; other++) {
          const dx = x[other] - ownX;
          const dy = y[other] - ownY;
          // Written whether or not it is kept: a branch would often be guessed wrong.
          slots[end] = n;
          slots[end + 1] = other;
          end += 2 * Number(dx * dx + dy * dy < distance * distance);
        }
      }
    }
    const degrees = (this.degrees = grown(this.degrees, columns.length).fill(0));
    for (let at = 0; at < end; at++) {
      slots[at] = sorted[slots[at]];
      degrees[slots[at]]++;
    }
    this.end = end;
    return true;
  }

  #gather({ x, y, flags, capacity }: Columns, sorted: Int32Array, count: number): void {
    if (this.#x.length < count) {
      this.#x = new Float32Array(capacity);
      this.#y = new Float32Array(capacity);
    }
    for (let n = 0; n < count; n++) {
      const i = sorted[n];
      this.#x[n] = flags[i] & VISIBLE ? x[i] : NaN;
      this.#y[n] = y[i];
    }
  }
}
