import type { Columns } from './columns.js';

const MIN_BITS = 4;
/** Rows start this much further apart than a side, so that no straight line of sprites piles up. */
const ROW_SKEW = 3;
const END = -1;
const NOT_BINNED = 0;

/**
 * Sprites binned by position. Cells wrap round a table, so the world needs no edges and one
 * far-off sprite costs nothing; a cell may hold strangers, which callers sort out by distance.
 */
export class SpatialGrid {
  /** For each cell its first slot, and for each slot the next in its cell; -1 ends a list. */
  heads = new Int32Array(0);
  next = new Int32Array(0);
  /** The table has 4 ** bits cells. */
  bits = 0;
  cellCount = 0;
  cellSize = 1;
  /** In a box of at most this many cells a side, no two share a list. */
  maxSpan = 0;
  /** For each slot, the one before it plus 1; or `~cell` if it is the first; or `NOT_BINNED`. */
  #previous = new Int32Array(0);
  #rowStride = 0;
  #mask = 0;

  /** Bins the sprites whose flags have a bit of `mask`. Each cell's list is then in slot order. */
  build(columns: Columns, cellSize: number, mask: number): void {
    this.bits = Math.max(MIN_BITS, (33 - Math.clz32(columns.length)) >> 1);
    this.cellCount = 1 << (this.bits * 2);
    this.cellSize = cellSize;
    this.#rowStride = (1 << this.bits) + ROW_SKEW;
    this.maxSpan = Math.floor(this.cellCount / this.#rowStride);
    this.#mask = mask;
    if (this.heads.length < this.cellCount) this.heads = new Int32Array(this.cellCount);
    this.heads.fill(END, 0, this.cellCount);
    this.#previous.fill(NOT_BINNED);
    this.update(columns, 0, columns.length);
  }

  /** Bins slots `from` to `to` afresh, after their sprites have come, moved or gone. */
  update({ x, y, flags }: Columns, from: number, to: number): void {
    if (to > this.next.length) this.#grow(Math.ceil(to * 1.25));
    const { heads, next, cellSize } = this;
    const previous = this.#previous;
    const mask = this.#mask;
    for (let i = to - 1; i >= from; i--) {
      if (previous[i] !== NOT_BINNED) this.#unbin(i);
      // Sprites that are nowhere would all crowd one cell.
      if (!(flags[i] & mask && Number.isFinite(x[i] + y[i]))) continue;
      const cell = this.cell(Math.floor(x[i] / cellSize) | 0, Math.floor(y[i] / cellSize) | 0);
      const first = heads[cell];
      if (first !== END) previous[first] = i + 1;
      next[i] = first;
      previous[i] = ~cell;
      heads[cell] = i;
    }
  }

  cell(column: number, row: number): number {
    return (Math.imul(row, this.#rowStride) + column) & (this.cellCount - 1);
  }

  #unbin(slot: number): void {
    const previous = this.#previous;
    const before = previous[slot];
    const after = this.next[slot];
    if (before < 0) this.heads[~before] = after;
    else this.next[before - 1] = after;
    if (after !== END) previous[after] = before;
    previous[slot] = NOT_BINNED;
  }

  #grow(slots: number): void {
    const next = new Int32Array(slots);
    const previous = new Int32Array(slots);
    next.set(this.next);
    previous.set(this.#previous);
    this.next = next;
    this.#previous = previous;
  }
}
