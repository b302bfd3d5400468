import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { SpatialGrid } from '../world/spatial/grid.js';
import { Search } from '../world/spatial/search.js';

/** A search that looks at more sprites and cells than this is made again with a smaller radius. */
const MAX_LOOKS = 500;
const MAX_TRIES = 10;
/** The factors by which a radius that was too small or too large is changed. */
const WIDEN = 1.6;
const NARROW = 0.25;
/** Sprites move, so a search starts this much wider than the last frame's needed to be. */
const MARGIN = 1.1;
/** Sprites that crowd within this share of the distance count as lying on one point. */
const LEAST_SHARE = 1e-4;

/**
 * Finds the nearest few sprites round a sprite. The answer depends on the places alone: any that
 * favoured cells, slots or a direction would show them in the picture.
 */
export class Neighbors {
  /** None further off than this is found. */
  distance = 0;
  /** For each sprite, how far its last `find` reached: `distance`, or less in a crowd. */
  reaches = new Float64Array(0);
  /** How many sprites and cells were looked at since `begin`. */
  looks = 0;
  /** What `find` found: every sprite within the reach, the sprite itself, and some beyond. */
  readonly found = new Search(VISIBLE, MAX_LOOKS);
  /** The least squares of distances, in order. */
  #squares = new Float64Array(0);
  #lastReach = 0;
  #columns!: Columns;
  #grid!: SpatialGrid;

  begin(columns: Columns, grid: SpatialGrid): void {
    this.#columns = columns;
    this.#grid = grid;
    this.looks = 0;
    if (this.reaches.length < columns.length) this.reaches = new Float64Array(columns.capacity);
  }

  /** Works out the reach within which sprite `i` has at most `most` neighbours, and finds them. */
  find(i: number, most: number): void {
    const { found, distance } = this;
    const { area } = found;
    const least = distance * LEAST_SHARE;
    area.centerX = this.#columns.x[i];
    area.centerY = this.#columns.y[i];
    // Radii that are known to hold too few, and to cost too much.
    let tooSmall = 0;
    let tooLarge = Infinity;
    let radius = (this.reaches[i] || this.#lastReach || distance) * MARGIN;
    for (let tries = 1; ; tries++) {
      if (radius > distance) radius = distance;
      area.radius = radius;
      area.boxCircle();
      this.#grid.search(this.#columns, found);
      this.looks += found.looks;
      if (found.gaveUp) tooLarge = radius;
      else if (found.count > most + 1 && this.#narrow(most)) break;
      else tooSmall = radius;
      if (tooSmall === distance || tooLarge < least || tries > MAX_TRIES) break;
      if (tooLarge === Infinity) radius *= WIDEN;
      else if (!tooSmall) radius *= NARROW;
      else radius = tries < MAX_TRIES ? (tooSmall + tooLarge) / 2 : tooSmall;
    }
    if (found.gaveUp) found.count = 0;
    this.reaches[i] = this.#lastReach = area.radius;
  }

  /** Drops those found that are not in an earlier slot than `i`, and returns how many are left. */
  keepBefore(i: number): number {
    const { slots, count } = this.found;
    let kept = 0;
    for (let n = 0; n < count; n++) {
      const other = slots[n];
      slots[kept] = other;
      // Half of them are, which a branch would guess wrong.
      kept += Number(other < i);
    }
    return kept;
  }

  /**
   * Narrows the search's radius to the first sprite past the nearest `most`, if it found one.
   * Lines fade out there, so that none pops in or out.
   */
  #narrow(most: number): boolean {
    if (this.#squares.length <= most) this.#squares = new Float64Array(most + 1);
    const { x, y } = this.#columns;
    const { area, slots, count } = this.found;
    const squares = this.#squares;
    let last = -1;
    for (let n = 0; n < count; n++) {
      const dx = x[slots[n]] - area.centerX;
      const dy = y[slots[n]] - area.centerY;
      const square = dx * dx + dy * dy;
      if (!square || (last === most && square >= squares[most])) continue;
      if (last < most) last++;
      let at = last;
      for (; at > 0 && squares[at - 1] > square; at--) squares[at] = squares[at - 1];
      squares[at] = square;
    }
    if (last === most) area.radius = Math.sqrt(squares[most]);
    return last === most;
  }
}
