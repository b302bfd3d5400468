import type { Columns } from '../columns.js';
import { groupIn } from '../groups.js';
import { Latecomers, NONE } from './latecomers.js';
import { Patch } from './patch.js';
import { grown, PRESENT, type Search } from './search.js';

/** A cell with more sprites than this is cut into finer ones when a search meets it. */
const CROWDED = 48;
const UNCUT = 0;
const LARGE = 65_536;
/** Sorting anew costs about as much as this many looks for each slot. */
const LOOKS_PER_SORT = 8;
/** Nor does it pay before so many latecomers have been looked at, however small the world. */
const LEAST_WEAR = 1_000_000;

/**
 * Sprites sorted by place, into cells that follow their density: a crowded cell is cut into finer
 * ones when a search first meets it. So one grid serves areas of any size, and a clump or a far-off
 * sprite costs one more level.
 */
export class SpatialGrid {
  /** Slots, cell after cell and row after row, so that a search reads a row in one run. */
  sorted = new Int32Array(0);
  /** Where each cell starts in `sorted`. A patch has one more entry, for its end. */
  starts = new Int32Array(0);
  /** For each cell, the number of the patch that it has been cut into. */
  #cuts = new Int32Array(0);
  /** A copy of the slots that are being sorted, and the cell of each. */
  #unsorted = new Int32Array(0);
  #cells = new Uint16Array(0);
  /** The first covers the world. Those past `#patchCount` wait to be reused. */
  readonly #patches: Patch[] = [];
  #patchCount = 0;
  #builds = 0;
  #cellCount = 0;
  readonly #latecomers = new Latecomers();
  /** Work spent on latecomers. */
  #wear = 0;

  /** The patch that covers the world. */
  get top(): Patch {
    return this.#patches[0];
  }

  /** Whether some slots have changed since they were sorted. */
  get hasLatecomers(): boolean {
    return this.#latecomers.any;
  }

  /** Whether changes have cost so much that it should be built anew. */
  get isWorn(): boolean {
    return this.#wear > Math.max(LEAST_WEAR, this.sorted.length * LOOKS_PER_SORT);
  }

  /** Sorts every sprite that is present. */
  build(columns: Columns): void {
    this.sorted = grown(this.sorted, columns.length);
    this.#patchCount = this.#cellCount = this.#wear = 0;
    this.#latecomers.any = false;
    const unsorted = (this.#unsorted = grown(this.#unsorted, columns.length));
    this.#builds++;
    const { x, y, flags, length } = columns;
    let count = 0;
    for (let i = 0; i < length; i++) {
      if (hasPlace(x, y, flags, i)) unsorted[count++] = i;
    }
    this.#sort(columns, 0, count);
  }

  /** Takes note of slots `from` to `to`, whose sprites have come, moved or gone. */
  update({ x, y, flags }: Columns, from: number, to: number): void {
    const { top } = this;
    const latecomers = this.#latecomers;
    latecomers.prepare(Math.max(to, this.sorted.length), top.across * top.down);
    for (let i = from; i < to; i++) {
      if (hasPlace(x, y, flags, i)) latecomers.add(i, top.cellOf(x, y, i));
      else latecomers.remove(i);
    }
    this.#wear += (to - from) * LOOKS_PER_SORT;
  }

  /** Answers a search. */
  search(columns: Columns, search: Search): void {
    search.count = search.looks = 0;
    this.#searchPatch(columns, search, this.top);
    if (this.#latecomers.any) this.#amend(columns, search);
  }

  #searchPatch(columns: Columns, search: Search, patch: Patch): void {
    const { area } = search;
    const meetsAcross = area.left <= patch.right && area.right >= patch.left;
    if (!(meetsAcross && area.top <= patch.bottom && area.bottom >= patch.top)) return;
    const firstColumn = patch.columnAt(area.left);
    const span = patch.columnAt(area.right) - firstColumn + 1;
    const lastRow = patch.rowAt(area.bottom);
    const firstRow = patch.rowAt(area.top);
    const isBox = area.radius === Infinity;
    for (let row = firstRow; row <= lastRow && !search.gaveUp; row++) {
      const first = patch.firstCell + row * patch.across + firstColumn;
      const end = first + span;
      let from = this.starts[first];
      const to = this.starts[end];
      for (let cell = first; cell < end && to - from > CROWDED && patch.hasExtent; cell++) {
        if (this.starts[cell + 1] - this.starts[cell] <= CROWDED) continue;
        const isInner = row > firstRow && row < lastRow && cell > first && cell < end - 1;
        // A box holds all of such a cell, so finer ones would save nothing.
        if (isBox && isInner) continue;
        search.sift(columns, this.sorted, from, this.starts[cell]);
        from = this.starts[cell + 1];
        const finer = this.#finer(columns, cell);
        if (search.groups && !(this.#groupsIn(columns, search, cell) & search.groups)) continue;
        this.#searchPatch(columns, search, finer);
      }
      search.sift(columns, this.sorted, from, to);
    }
  }

  /** Takes the slots that have changed out of an answer, and puts in those that belong there. */
  #amend(columns: Columns, search: Search): void {
    const { entryOf, heads, slots, next } = this.#latecomers;
    const { area, count, looks } = search;
    search.count = 0;
    for (let n = 0; n < count; n++) {
      if (entryOf[search.slots[n]] === NONE) search.slots[search.count++] = search.slots[n];
    }
    const { top } = this;
    const firstColumn = top.columnAt(area.left);
    const lastColumn = top.columnAt(area.right);
    const lastRow = top.rowAt(area.bottom);
    for (let row = top.rowAt(area.top); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        let entry = heads[row * top.across + column];
        for (; entry !== NONE && !search.gaveUp; entry = next[entry]) {
          if (entryOf[slots[entry]] === entry) search.sift(columns, slots, entry, entry + 1);
          else search.looks++;
        }
      }
    }
    this.#wear += search.looks - looks;
  }

  /** The groups of the sprites in a cell that has been cut. */
  #groupsIn({ group }: Columns, { round }: Search, cell: number): number {
    const patch = this.#patches[this.#cuts[cell]];
    if (patch.round !== round) {
      patch.round = round;
      patch.groups = 0;
      for (let n = this.starts[cell]; n < this.starts[cell + 1]; n++) {
        patch.groups |= groupIn(group, this.sorted[n]);
      }
    }
    return patch.groups;
  }

  /** The patch that a crowded cell is cut into. */
  #finer(columns: Columns, cell: number): Patch {
    if (this.#cuts[cell] === UNCUT) {
      const from = this.starts[cell];
      const to = this.starts[cell + 1];
      this.#unsorted = grown(this.#unsorted, to - from);
      for (let n = from; n < to; n++) this.#unsorted[n - from] = this.sorted[n];
      this.#cuts[cell] = this.#patchCount;
      this.#sort(columns, from, to - from);
    }
    return this.#patches[this.#cuts[cell]];
  }

  /** Makes a patch of the first `count` of `#unsorted`, and puts them in `sorted` from `start` on. */
  #sort({ x, y }: Columns, start: number, count: number): void {
    if (this.#patchCount === this.#patches.length) this.#patches.push(new Patch());
    const patch = this.#patches[this.#patchCount++];
    const unsorted = this.#unsorted;
    const sorted = this.sorted;
    patch.cover(x, y, unsorted, count);
    patch.firstCell = this.#cellCount;
    const end = (this.#cellCount += patch.across * patch.down + 1);
    this.#cuts = grown(this.#cuts, end).fill(UNCUT, patch.firstCell, end);
    const starts = (this.starts = grown(this.starts, end).fill(0, patch.firstCell, end));
    const { firstCell } = patch;
    if (this.#cells.length < count) this.#cells = new Uint16Array(unsorted.length);
    const cells = this.#cells;
    patch.cellsOf(x, y, unsorted, count, cells);
    for (let n = 0; n < count; n++) starts[firstCell + cells[n]]++;
    // Each entry becomes its cell's end, and comes down to its start as the cell is filled.
    for (let cell = firstCell, sum = start; cell < end; cell++) {
      sum += starts[cell];
      starts[cell] = sum;
    }
    for (let n = count - 1; n >= 0; n--) sorted[--starts[firstCell + cells[n]]] = unsorted[n];
    // Points that hold still are sorted once, and these would more than double the grid's memory.
    if (this.#builds === 1 && count > LARGE) {
      this.#unsorted = new Int32Array(0);
      this.#cells = new Uint16Array(0);
    }
  }
}

function hasPlace(x: Float32Array, y: Float32Array, flags: Uint8Array, i: number): boolean {
  return (flags[i] & PRESENT) !== 0 && Number.isFinite(x[i] + y[i]);
}
