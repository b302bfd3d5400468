import type { Area } from './area.js';
import type { Columns, PlaceWatcher } from './columns.js';
import { ACTIVE, VISIBLE } from './flags.js';
import { SpatialGrid } from './spatial-grid.js';

const PRESENT = ACTIVE | VISIBLE;
/** Binning costs about this many scans, so it waits until as much work has been wasted. */
const SCANS_BEFORE_BINNING = 7;
/** Even with cells of the best size, a search looks at this many sprites for each that it finds. */
const LOOKS_PER_FIND = 3;
/** Cells suit an area if they are within this factor of the best size for it. */
const SIZE_TOLERANCE = 2;
/** A thin area gets cells so large that it is at most this many long. */
const MAX_CELLS_ALONG = 12;

/**
 * Finds sprites by place. It scans until a grid would have paid, keeps that grid through the changes
 * that the engine makes, and bins again once most sprites have moved or other cells would have paid.
 */
export class SpatialIndex implements PlaceWatcher {
  readonly grid = new SpatialGrid();
  /** How many sprites and cells the last search looked at. */
  looks = 0;
  #binned = false;
  /** Looks that a fresh grid would have saved. */
  #wasted = 0;
  /** The runs of slots that changed since the last search: from, to, from, to. */
  readonly #runs: number[] = [];
  #runsEnd = 0;
  /** How many more slots may change before the next search, if the grid is to be kept. */
  #allowance = 0;

  /** Only notes the slots: a script may yet write the position of a sprite that it has spawned. */
  placesChanged(from: number, to: number): void {
    const runs = this.#runs;
    const end = this.#runsEnd;
    const isNoted = end > 0 && from >= runs[end - 2] && to <= runs[end - 1];
    if (isNoted || this.#allowance < 0 || from >= to) return;
    this.#allowance -= to - from;
    if (!this.#binned) return;
    runs[end] = from;
    runs[end + 1] = to;
    this.#runsEnd += 2;
  }

  /** Fills `out` with the slots whose centres lie in an area, in no set order. */
  find(columns: Columns, area: Area, out: number[]): number[] {
    const { grid } = this;
    const { length } = columns;
    this.#catchUp(columns);

    const width = area.right - area.left;
    const height = area.bottom - area.top;
    const cellSize =
      Math.max(Math.sqrt(width * height) / 2, Math.max(width, height) / MAX_CELLS_ALONG) || 1;
    const suits =
      this.#binned &&
      length <= grid.cellCount * SIZE_TOLERANCE &&
      Math.max(cellSize / grid.cellSize, grid.cellSize / cellSize) <= SIZE_TOLERANCE;
    const binningPays = !suits && this.#wasted > length * (SCANS_BEFORE_BINNING - 1);
    if (binningPays && cellSize < Infinity) {
      grid.build(columns, cellSize, PRESENT);
      this.#binned = true;
      this.#wasted = 0;
    }

    const found = this.#binned
      ? this.#searchCells(columns, area, out)
      : this.#scan(columns, area, out);
    if (!suits && !binningPays) this.#wasted += Math.max(0, this.looks - found * LOOKS_PER_FIND);
    out.length = found;
    return out;
  }

  #catchUp(columns: Columns): void {
    const runs = this.#runs;
    if (this.#allowance < 0) {
      this.#binned = false;
      this.#wasted = 0;
    } else {
      for (let i = 0; i < this.#runsEnd; i += 2) this.grid.update(columns, runs[i], runs[i + 1]);
    }
    this.#runsEnd = 0;
    this.#allowance = columns.length >> 1;
    columns.placeWatcher = this;
  }

  #scan({ x, y, flags, length }: Columns, area: Area, out: number[]): number {
    let found = 0;
    for (let i = 0; i < length; i++) {
      if (area.contains(x[i], y[i]) && flags[i] & PRESENT) out[found++] = i;
    }
    this.looks = length;
    return found;
  }

  #searchCells(columns: Columns, area: Area, out: number[]): number {
    const { grid } = this;
    const { cellSize, heads, next, maxSpan } = grid;
    const left = Math.floor(area.left / cellSize);
    const top = Math.floor(area.top / cellSize);
    const across = Math.floor(area.right / cellSize) - left + 1;
    const down = Math.floor(area.bottom / cellSize) - top + 1;
    if (!(across > 0 && across <= maxSpan && down > 0 && down <= maxSpan)) {
      return this.#scan(columns, area, out);
    }
    const { x, y, flags } = columns;
    let looks = across * down;
    let found = 0;
    for (let row = 0; row < down; row++) {
      for (let column = 0; column < across; column++) {
        const cell = grid.cell((left | 0) + column, (top | 0) + row);
        for (let i = heads[cell]; i >= 0; i = next[i]) {
          if (area.contains(x[i], y[i]) && flags[i] & PRESENT) out[found++] = i;
          looks++;
        }
      }
    }
    this.looks = looks;
    return found;
  }
}
