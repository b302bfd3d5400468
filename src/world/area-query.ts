import type { Columns } from './columns.js';
import { ACTIVE, VISIBLE } from './flags.js';
import { SpatialGrid, type GridQuery } from './spatial-grid.js';

/** Binning costs about this many scans, so it waits until that many questions have been asked. */
const SCANS_BEFORE_GRID = 8;
const PRESENT = ACTIVE | VISIBLE;

/** Finds the sprites whose centres lie in a box, or in the circle inside it. */
export class AreaQuery implements GridQuery {
  x = 0;
  y = 0;
  /** Half the box's width and height. */
  reachX = 0;
  reachY = 0;
  #round = false;
  #out!: number[];
  #found = 0;
  readonly #grid = new SpatialGrid();
  #columns!: Columns;
  #version = -1;
  #asked = 0;

  /** Fills `out` with the slots in the area. */
  find(columns: Columns, round: boolean, out: number[]): number[] {
    if (columns !== this.#columns || columns.positionVersion !== this.#version) this.#asked = 0;
    this.#columns = columns;
    this.#version = columns.positionVersion;
    this.#round = round;
    this.#out = out;
    this.#found = 0;
    if (++this.#asked === SCANS_BEFORE_GRID) {
      this.#grid.build(columns, Math.max(this.reachX, this.reachY) || 1, PRESENT);
    }
    if (this.#asked < SCANS_BEFORE_GRID || !this.#grid.offer(this)) {
      for (let i = 0; i < columns.length; i++) this.consider(i);
    }
    out.length = this.#found;
    return out;
  }

  consider(slot: number): void {
    const { x, y, flags } = this.#columns;
    const { reachX, reachY } = this;
    const dx = Math.abs(x[slot] - this.x);
    const dy = Math.abs(y[slot] - this.y);
    if (!(dx <= reachX && dy <= reachY && flags[slot] & PRESENT)) return;
    if (!this.#round || dx * dx + dy * dy <= reachX * reachX) this.#out[this.#found++] = slot;
  }
}
