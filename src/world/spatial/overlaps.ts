import type { Columns } from '../columns.js';
import { checkGroups, groupIn } from '../groups.js';
import { Side } from './overlaps-side.js';
import type { SpatialGrid } from './grid.js';
import type { SpatialIndex } from './spatial-index.js';
import { Search } from './search.js';

const MAX_PAIRS = 4_000_000;
/** A call may look at this many sprites, and at so many more for each slot of the world. */
const MAX_LOOKS = 20_000_000;
const MAX_LOOKS_PER_SLOT = 100;
/** So few searches are quicker as scans than the grid is to build. */
const MAX_SCANS = 3;
/** A new view of the pairs is an allocation, so one is kept for each count below this. */
const KEPT_VIEWS = 4096;

/**
 * Finds the pairs of sprites whose circles overlap. The side with fewer sprites seeks the other,
 * each as far as a usual sprite could touch it. The other side's giants then seek for themselves.
 */
export class Overlaps {
  /** Whether the last call ended within the limits. */
  isComplete = true;
  readonly #index: SpatialIndex;
  readonly #a = new Side();
  readonly #b = new Side();
  readonly #search = new Search();
  #pairs = new Uint32Array(0);
  #views: (Uint32Array | undefined)[] = [];
  #count = 0;
  #looksLeft = 0;
  #hasWarned = false;

  constructor(index: SpatialIndex) {
    this.#index = index;
  }

  find(columns: Columns, groupsA: number, groupsB: number): Uint32Array {
    checkGroups('groupsA', groupsA);
    checkGroups('groupsB', groupsB);
    const a = this.#a;
    const b = this.#b;
    a.gather(columns, groupsA);
    b.gather(columns, groupsB);
    this.#count = 0;
    this.#looksLeft = MAX_LOOKS + columns.length * MAX_LOOKS_PER_SLOT;
    this.isComplete = true;
    const few = a.count <= b.count ? a : b;
    const many = few === a ? b : a;
    if (few.count > MAX_SCANS) {
      const grid = this.#index.currentGrid(columns);
      this.#seekAll(columns, grid, few, many, false);
      if (many.largestSize > many.usualSize) this.#seekAll(columns, grid, many, few, true);
    } else {
      for (let n = 0; n < few.count; n++) {
        this.#pair(columns, few, few.slots[n], many.slots, many.count);
      }
    }
    if (!this.isComplete) this.#warn();
    return this.#view();
  }

  /** Has the sprites of a side, or only its giants, seek those of the other. */
  #seekAll(columns: Columns, grid: SpatialGrid, side: Side, other: Side, giants: boolean): void {
    const { x, y, size, group } = columns;
    const search = this.#search;
    const { area } = search;
    search.wantOnly(other.groups);
    for (let n = 0; n < side.count && this.isComplete; n++) {
      const i = side.slots[n];
      const own = Math.abs(size[i]);
      if (giants && own <= side.usualSize) continue;
      // A pair with a giant in it falls to the larger of the two, and a tie to the side with fewer.
      const largest = !giants && other.usualSize > own ? other.usualSize : own;
      area.centerX = x[i];
      area.centerY = y[i];
      area.radius = (own + (other.largestSize < largest ? other.largestSize : largest)) / 2;
      area.boxCircle();
      grid.search(columns, search);
      const { slots, count } = search;
      let kept = 0;
      for (let m = 0; m < count; m++) {
        const found = slots[m];
        const diameter = Math.abs(size[found]);
        const fallsToIt = giants ? diameter < largest : diameter <= largest;
        if (fallsToIt && groupIn(group, found) & other.groups) slots[kept++] = found;
      }
      if (kept) this.#pair(columns, side, i, slots, kept);
      this.#looksLeft -= search.looks;
      if (this.#looksLeft < 0) this.isComplete = false;
    }
  }

  /** Lists the pairs that sprite `i` of a side makes with some sprites of the other. */
  #pair(columns: Columns, side: Side, i: number, others: Int32Array, count: number): void {
    const { x, y, size, group } = columns;
    for (let n = 0; n < count; n++) {
      const other = others[n];
      const dx = x[other] - x[i];
      const dy = y[other] - y[i];
      const reach = (Math.abs(size[other]) + Math.abs(size[i])) / 2;
      if (!(dx * dx + dy * dy < reach * reach)) continue;
      const a = side === this.#a ? i : other;
      const b = side === this.#a ? other : i;
      // Two sprites that are each on both sides meet twice, and one meets itself.
      if (a >= b && groupIn(group, a) & this.#b.groups && groupIn(group, b) & this.#a.groups) {
        continue;
      }
      if (this.#count === MAX_PAIRS) {
        this.isComplete = false;
        return;
      }
      if (this.#count * 2 === this.#pairs.length) this.#grow();
      this.#pairs[this.#count * 2] = a;
      this.#pairs[this.#count++ * 2 + 1] = b;
    }
  }

  #grow(): void {
    const pairs = new Uint32Array(2 * Math.min(Math.max(KEPT_VIEWS, this.#count * 2), MAX_PAIRS));
    pairs.set(this.#pairs);
    this.#pairs = pairs;
    this.#views = [];
  }

  #view(): Uint32Array {
    const length = this.#count * 2;
    const place = Math.min(this.#count, KEPT_VIEWS);
    if (!this.#views.length) this.#views = new Array<undefined>(KEPT_VIEWS + 1).fill(undefined);
    if (this.#views[place]?.length !== length) this.#views[place] = this.#pairs.subarray(0, length);
    return this.#views[place]!;
  }

  #warn(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const limit = this.#count === MAX_PAIRS ? `${MAX_PAIRS} pairs` : 'work';
    console.warn(
      `world.overlaps reached its limit of ${limit}, so some pairs are missing: too many sprites are piled up. world.overlapsLimited tells when`,
    );
  }
}
