import type { Columns } from './columns.js';
import { Patch } from './spatial-patch.js';
import { PRESENT, type Search } from './spatial-search.js';

const END = -1;
const NOT_BINNED = 0;
/** A search that meets more sprites than this in a cell gives the cell a patch of its own. */
const CROWDED = 24;
/** No 32-bit coordinates need patches nested deeper; a long run of latecomers can make them so. */
const MAX_DEPTH = 200;
/** Cells that sprites have left are not reused, so a grid is worn at this many for each slot. */
const MAX_CELLS_PER_SLOT = 32;

/**
 * Sprites binned by position, in cells that follow their density: a crowded cell is cut into finer
 * ones when a search first meets it. So one grid serves areas of any size, and a clump or a far-off
 * sprite costs one more level.
 */
export class SpatialGrid {
  /** Whether changes have left it so deep or so large that it should be built anew. */
  isWorn = false;
  /** For each cell its first slot; or `END`; or `~n` if it has been cut into patch `n`. */
  #heads = new Int32Array(0);
  /** For each slot the next in its cell, or `END`. */
  #next = new Int32Array(0);
  /** For each slot, the one before it plus 1; or `~cell` if it is the first; or `NOT_BINNED`. */
  #previous = new Int32Array(0);
  /** The first covers the world. Those past `#patchCount` wait to be reused. */
  readonly #patches: Patch[] = [];
  #patchCount = 0;
  #cellCount = 0;

  /** Bins every sprite that is present. */
  build(columns: Columns): void {
    const { x, y, length } = columns;
    this.#makeRoom(length);
    this.#previous.fill(NOT_BINNED);
    this.#patchCount = this.#cellCount = 0;
    this.isWorn = false;
    const root = this.#addPatch();
    let count = 0;
    for (let i = 0; i < length; i++) {
      if (!hasPlace(columns, i)) continue;
      root.include(x, y, i);
      count++;
    }
    this.#addCells(root, count);
    for (let i = 0; i < length; i++) {
      if (hasPlace(columns, i)) this.#bin(i, root.cellOf(x, y, i));
    }
  }

  /** Bins slots `from` to `to` afresh, after their sprites have come, moved or gone. */
  update(columns: Columns, from: number, to: number): void {
    const { x, y } = columns;
    this.#makeRoom(to);
    for (let i = from; i < to; i++) {
      if (this.#previous[i] !== NOT_BINNED) this.#unbin(i);
      if (!hasPlace(columns, i)) continue;
      let cell: number;
      let patchNumber = 0;
      do {
        const patch = this.#patches[patchNumber];
        patch.include(x, y, i);
        cell = patch.cellOf(x, y, i);
        patchNumber = ~this.#heads[cell];
      } while (patchNumber > 0);
      this.#bin(i, cell);
    }
  }

  /** Answers a search. */
  search(columns: Columns, search: Search): void {
    search.count = search.looks = 0;
    this.#searchPatch(columns, search, this.#patches[0], 0);
  }

  #searchPatch(columns: Columns, search: Search, patch: Patch, depth: number): void {
    const { area } = search;
    const meetsAcross = area.left <= patch.right && area.right >= patch.left;
    if (!(meetsAcross && area.top <= patch.bottom && area.bottom >= patch.top)) return;
    if (depth > MAX_DEPTH) this.isWorn = true;
    const { x, y, flags } = columns;
    const next = this.#next;
    const firstColumn = patch.columnAt(area.left);
    const lastColumn = patch.columnAt(area.right);
    const lastRow = patch.rowAt(area.bottom);
    for (let row = patch.rowAt(area.top); row <= lastRow; row++) {
      const rowStart = patch.firstCell + row * patch.across;
      for (let cell = rowStart + firstColumn; cell <= rowStart + lastColumn; cell++) {
        const foundBefore = search.count;
        const mostLooks = patch.hasExtent ? CROWDED : search.maxLooks;
        let looks = 0;
        let i = this.#heads[cell];
        for (; i >= 0 && looks < mostLooks; i = next[i]) {
          if (area.holds(x, y, i) && flags[i] & search.flags) search.add(i);
          looks++;
        }
        search.looks += looks + 1;
        if (i >= 0 && patch.hasExtent) {
          search.count = foundBefore;
          i = this.#cut(columns, cell);
        }
        if (i < END) this.#searchPatch(columns, search, this.#patches[~i], depth + 1);
        if (search.gaveUp) return;
      }
    }
  }

  /** Moves a cell's sprites into a patch of their own, and returns the cell's new head. */
  #cut(columns: Columns, cell: number): number {
    const { x, y } = columns;
    const next = this.#next;
    const head = ~this.#patchCount;
    const patch = this.#addPatch();
    let count = 0;
    let last = END;
    for (let i = this.#heads[cell]; i >= 0; i = next[i]) {
      patch.include(x, y, i);
      last = i;
      count++;
    }
    this.#addCells(patch, count);
    // Backwards, so that the new lists keep the order of the old one.
    for (let i = last; i >= 0;) {
      const before = this.#previous[i] - 1;
      this.#bin(i, patch.cellOf(x, y, i));
      i = before;
    }
    this.#heads[cell] = head;
    return head;
  }

  #addPatch(): Patch {
    if (this.#patchCount === this.#patches.length) this.#patches.push(new Patch());
    const patch = this.#patches[this.#patchCount++];
    patch.clear();
    return patch;
  }

  #addCells(patch: Patch, sprites: number): void {
    patch.divide(sprites);
    patch.firstCell = this.#cellCount;
    this.#cellCount += patch.across * patch.down;
    if (this.#cellCount > this.#heads.length) this.#heads = grown(this.#heads, this.#cellCount * 2);
    this.#heads.fill(END, patch.firstCell, this.#cellCount);
    if (this.#cellCount > this.#next.length * MAX_CELLS_PER_SLOT) this.isWorn = true;
  }

  #bin(slot: number, cell: number): void {
    const first = this.#heads[cell];
    if (first !== END) this.#previous[first] = slot + 1;
    this.#next[slot] = first;
    this.#previous[slot] = ~cell;
    this.#heads[cell] = slot;
  }

  #unbin(slot: number): void {
    const previous = this.#previous;
    const before = previous[slot];
    const after = this.#next[slot];
    if (before < 0) this.#heads[~before] = after;
    else this.#next[before - 1] = after;
    if (after !== END) previous[after] = before;
    previous[slot] = NOT_BINNED;
  }

  #makeRoom(slots: number): void {
    if (slots <= this.#next.length) return;
    const room = Math.max(slots, Math.ceil(this.#next.length * 1.25));
    this.#next = grown(this.#next, room);
    this.#previous = grown(this.#previous, room);
  }
}

function hasPlace({ x, y, flags }: Columns, i: number): boolean {
  return (flags[i] & PRESENT) !== 0 && Number.isFinite(x[i] + y[i]);
}

function grown(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(length);
  longer.set(array);
  return longer;
}
