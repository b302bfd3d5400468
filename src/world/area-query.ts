import type { Columns } from './columns.js';
import { ACTIVE, VISIBLE } from './flags.js';
import { SpatialGrid } from './spatial-grid.js';

/** Binning costs about this many scans, so it waits until that many questions have been asked. */
const SCANS_BEFORE_GRID = 8;
const PRESENT = ACTIVE | VISIBLE;

/** Finds the sprites whose centres lie in an area. */
export class AreaQuery {
  readonly #grid = new SpatialGrid();
  #columns: Columns | undefined;
  #version = -1;
  #asked = 0;

  /** Fills `out` with the slots within a box about a centre, or with `round` in the circle inside it. */
  find(
    columns: Columns,
    centerX: number,
    centerY: number,
    reachX: number,
    reachY: number,
    round: boolean,
    out: number[],
  ): number[] {
    if (columns !== this.#columns || columns.positionVersion !== this.#version) this.#asked = 0;
    this.#columns = columns;
    this.#version = columns.positionVersion;
    const grid = this.#grid;
    if (++this.#asked === SCANS_BEFORE_GRID)
      grid.build(columns, Math.max(reachX, reachY) || 1, PRESENT);

    const { x, y, flags, length } = columns;
    const left = Math.floor((centerX - reachX) / grid.cellSize);
    const top = Math.floor((centerY - reachY) / grid.cellSize);
    const across = Math.floor((centerX + reachX) / grid.cellSize) - left + 1;
    const down = Math.floor((centerY + reachY) / grid.cellSize) - top + 1;
    const binned = this.#asked >= SCANS_BEFORE_GRID && Math.max(across, down) <= 1 << grid.bits;
    let found = 0;
    for (let list = 0; list < (binned ? across * down : 1); list++) {
      let i = binned
        ? grid.heads[grid.cell(left + (list % across), top + ((list / across) | 0))]
        : 0;
      for (; binned ? i >= 0 : i < length; i = binned ? grid.next[i] : i + 1) {
        const dx = Math.abs(x[i] - centerX);
        const dy = Math.abs(y[i] - centerY);
        if (dx <= reachX && dy <= reachY && flags[i] & PRESENT) {
          if (!round || dx * dx + dy * dy <= reachX * reachX) out[found++] = i;
        }
      }
    }
    out.length = found;
    return out;
  }
}
