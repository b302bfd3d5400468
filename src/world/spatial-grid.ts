import type { Columns } from './columns.js';

/** A box, by its centre and half its sides, that wants to see the sprites in it. */
export interface GridQuery {
  x: number;
  y: number;
  reachX: number;
  reachY: number;
  consider(slot: number): void;
}

/**
 * Sprites binned by position. Cells wrap round a square table, so the world needs no edges and
 * one far-off sprite costs nothing; a cell may hold strangers, which callers sort out by distance.
 */
export class SpatialGrid {
  /** For each cell its lowest slot, and for each slot the next in its cell; -1 ends a list. */
  heads = new Int32Array(0);
  next = new Int32Array(0);
  /** The table has 2 ** bits cells a side. */
  bits = 0;
  cellSize = 1;

  /** Bins the sprites whose flags have a bit of `mask`. */
  build({ x, y, flags, length, capacity }: Columns, cellSize: number, mask: number): void {
    this.cellSize = cellSize;
    this.bits = (33 - Math.clz32(length)) >> 1;
    const cells = 4 ** this.bits;
    if (this.heads.length < cells) this.heads = new Int32Array(cells);
    if (this.next.length < length) this.next = new Int32Array(capacity);
    const { heads, next } = this;
    heads.fill(-1, 0, cells);
    for (let i = length - 1; i >= 0; i--) {
      if (!(flags[i] & mask)) continue;
      const cell = this.cell(Math.floor(x[i] / cellSize) | 0, Math.floor(y[i] / cellSize) | 0);
      next[i] = heads[cell];
      heads[cell] = i;
    }
  }

  /** Has a query consider the sprites in its cells. Returns false if it spans too many for that. */
  offer(query: GridQuery): boolean {
    const { cellSize, heads, next } = this;
    const left = Math.floor((query.x - query.reachX) / cellSize);
    const top = Math.floor((query.y - query.reachY) / cellSize);
    const across = Math.floor((query.x + query.reachX) / cellSize) - left + 1;
    const down = Math.floor((query.y + query.reachY) / cellSize) - top + 1;
    if (!(Math.max(across, down) <= 1 << this.bits)) return false;
    for (let row = 0; row < down; row++) {
      for (let column = 0; column < across; column++) {
        for (let i = heads[this.cell(left + column, top + row)]; i >= 0; i = next[i])
          query.consider(i);
      }
    }
    return true;
  }

  cell(column: number, row: number): number {
    const wrap = (1 << this.bits) - 1;
    return ((row & wrap) << this.bits) | (column & wrap);
  }
}
