import { Bit } from '../world/column-table.js';
import type { Columns } from '../world/columns.js';
import type { Reach } from './pointer-reach.js';

/** What a sprite right under the pointer gains, in multiples of its size. */
const GAIN = 2;

/** The storage that is enlarged at present. A second growth would take those sizes for true. */
let enlarged: Columns | undefined;

/**
 * Enlarges the sprites in the pointer's reach for as long as the world is being drawn. Their sizes
 * are then put back, so that scripts, curves and edges never see the change.
 */
export class Growth {
  #sizes = new Float32Array(0);
  #columns: Columns | undefined;
  /** The run of slots that holds all the enlarged sprites. */
  #from = 0;
  #to = 0;

  apply(columns: Columns, reach: Reach): void {
    const { x, y, size } = columns;
    const { radius } = reach;
    const { slots, count } = reach.found;
    if (!count || enlarged === columns) return;
    if (this.#sizes.length < count) this.#sizes = new Float32Array(slots.length);
    const sizes = this.#sizes;
    const gain = GAIN * reach.strength * reach.presence;
    this.#from = this.#to = slots[0];
    for (let n = 0; n < count; n++) {
      const i = slots[n];
      this.#from = Math.min(this.#from, i);
      this.#to = Math.max(this.#to, i + 1);
      const dx = x[i] - reach.x;
      const dy = y[i] - reach.y;
      // Squared, it is a bell that meets the rim with no crease.
      const depth = 1 - (dx * dx + dy * dy) / (radius * radius);
      sizes[n] = size[i];
      size[i] *= 1 + gain * depth * depth;
    }
    columns.touch(Bit.size, this.#from, this.#to);
    this.#columns = columns;
    enlarged = columns;
  }

  undo(reach: Reach): void {
    const { slots, count } = reach.found;
    const columns = this.#columns;
    if (!columns) return;
    this.#columns = undefined;
    enlarged = undefined;
    for (let n = 0; n < count; n++) columns.size[slots[n]] = this.#sizes[n];
    columns.touch(Bit.size, this.#from, this.#to);
  }
}
