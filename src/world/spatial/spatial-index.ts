import type { Points } from '../points.js';
import type { Area } from './area.js';
import { Bit, POSITION } from '../column-table.js';
import type { Columns, PlaceWatcher } from '../columns.js';
import { NO_VALUE } from '../flags.js';
import { checkGroups, groupIn } from '../groups.js';
import { Lasso } from './lasso.js';
import { Sizes } from './pick-sizes.js';
import { SpatialGrid } from './grid.js';
import { Search } from './search.js';

/** Binning costs about this many scans, so it waits until as much work has been wasted. */
const SCANS_BEFORE_BINNING = 6;
/** In the grid, a search looks at about this many sprites and cells for each sprite that it finds. */
const LOOKS_PER_FIND = 3;
/** The columns that say where a sprite belongs in the grid. */
const PLACING = POSITION | Bit.flags;

/**
 * Finds sprites by place. It scans until a grid would have paid, keeps that grid through the changes
 * that the engine makes, and drops it once most sprites have moved.
 */
export class SpatialIndex implements PlaceWatcher {
  readonly grid = new SpatialGrid();
  /** The search of a world's own queries. */
  readonly query = new Search();
  readonly sizes = new Sizes();
  #binned = false;
  /** Looks that a grid would have saved. */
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

  sizesChanged(from: number, to: number): void {
    this.sizes.changed(from, to);
  }

  /** Fills `out` with the slots whose centres lie in an area, in no set order. */
  find(columns: Columns, area: Area, out: number[] | number = [], groups?: number): number[] {
    this.query.area = area;
    this.#answer(columns, this.query);
    return this.#list(columns, out, groups);
  }

  /** The same for a polygon. */
  findWithin(
    columns: Columns,
    outline: Points,
    out: number[] | number = [],
    groups?: number,
  ): number[] {
    const { query } = this;
    const lasso = new Lasso(outline, query.area);
    this.search(columns, query);
    const { slots, count } = query;
    query.count = 0;
    for (let n = 0; n < count; n++) {
      if (lasso.holds(columns.x, columns.y, slots[n])) slots[query.count++] = slots[n];
    }
    return this.#list(columns, out, groups);
  }

  /** Answers a search, rightly even if a script has written to a column that it holds since the last step. */
  search(columns: Columns, search: Search): void {
    if (columns.exposed & PLACING) search.scan(columns);
    else this.#answer(columns, search);
  }

  /** The grid as the sprites are at this moment, for one who has many searches to make. */
  currentGrid(columns: Columns): SpatialGrid {
    if (columns.exposed & PLACING) this.#allowance = -1;
    this.#catchUp(columns);
    if (!this.#binned) this.#bin(columns);
    return this.grid;
  }

  /** The grid, if there is one or scans have wasted enough to pay for it. */
  gridIfItPays(columns: Columns): SpatialGrid | undefined {
    this.#catchUp(columns);
    if (!this.#binned && this.#wasted > columns.length * SCANS_BEFORE_BINNING) this.#bin(columns);
    return this.#binned ? this.grid : undefined;
  }

  /** Notes looks that a grid would have saved. */
  waste(looks: number): void {
    this.#wasted += Math.max(0, looks);
  }

  /** Answers one search, by whichever way is cheaper. */
  #answer(columns: Columns, search: Search): void {
    const grid = this.gridIfItPays(columns);
    // An endless area may hold sprites at infinity, which have no cell.
    const { left, top, right, bottom } = search.area;
    if (grid && Number.isFinite(left + top + right + bottom)) {
      grid.search(columns, search);
    } else {
      search.scan(columns);
      this.waste(search.looks - search.count * LOOKS_PER_FIND);
    }
  }

  /** Copies what `query` found in some groups. They come last, with or without an array before. */
  #list(columns: Columns, out: number[] | number, groups: number | undefined): number[] {
    if (typeof out === 'number') return this.#list(columns, [], out);
    if (groups !== undefined) checkGroups('groups', groups);
    const { slots, count } = this.query;
    let kept = 0;
    for (let n = 0; n < count; n++) {
      if (columns.color[slots[n]] === NO_VALUE) continue;
      if (groups === undefined || groupIn(columns.group, slots[n]) & groups) out[kept++] = slots[n];
    }
    out.length = kept;
    return out;
  }

  #bin(columns: Columns): void {
    this.grid.build(columns);
    this.#binned = true;
  }

  #catchUp(columns: Columns): void {
    const runs = this.#runs;
    if (this.#allowance < 0 || (this.#binned && this.grid.isWorn)) {
      this.#binned = false;
      this.#wasted = 0;
    } else {
      for (let i = 0; i < this.#runsEnd; i += 2) this.grid.update(columns, runs[i], runs[i + 1]);
    }
    this.#runsEnd = 0;
    this.#allowance = columns.length >> 1;
    columns.placeWatcher = this;
  }
}
