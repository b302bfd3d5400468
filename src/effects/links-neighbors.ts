import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { SpatialGrid } from '../world/spatial-grid.js';
import { Search } from '../world/spatial-search.js';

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
  /** Those that `find` found. */
  readonly slots: number[] = [];
  /** For each of them, the square of its distance. */
  squares = new Float64Array(0);
  /** For each sprite, how far its last `find` reached: `distance`, or less in a crowd. */
  reaches = new Float64Array(0);
  /** How many sprites and cells were looked at since `begin`. */
  looks = 0;
  readonly #search = new Search(VISIBLE, MAX_LOOKS);
  #lastReach = 0;
  #columns!: Columns;
  #grid!: SpatialGrid;

  begin(columns: Columns, grid: SpatialGrid): void {
    this.#columns = columns;
    this.#grid = grid;
    this.looks = 0;
    if (this.reaches.length < columns.length) this.reaches = new Float64Array(columns.capacity);
  }

  /** Finds at most `most` neighbours of sprite `i`, and returns how many. */
  find(i: number, most: number): number {
    const search = this.#search;
    const { area } = search;
    const { distance } = this;
    const least = distance * LEAST_SHARE;
    area.centerX = this.#columns.x[i];
    area.centerY = this.#columns.y[i];
    // Radii that are known to hold too few, and to cost too much.
    let tooSmall = 0;
    let tooLarge = Infinity;
    let count = 0;
    let radius = (this.reaches[i] || this.#lastReach || distance) * MARGIN;
    for (let tries = 0; tries < MAX_TRIES && tooLarge > least; tries++) {
      if (radius > distance) radius = distance;
      area.radius = radius;
      area.boxCircle();
      this.#grid.search(this.#columns, search);
      this.looks += search.looks;
      if (search.gaveUp) {
        tooLarge = radius;
      } else {
        tooSmall = radius;
        count = this.#keepNearest(most + 1);
        if (count > most || radius === distance) break;
      }
      if (tooLarge === Infinity) radius *= WIDEN;
      else radius = tooSmall ? (tooSmall + tooLarge) / 2 : radius * NARROW;
    }
    // Lines fade out at the first sprite that gets none, so that none pops in or out.
    this.#lastReach = count > most ? Math.sqrt(this.squares[most]) : tooSmall || least * NARROW;
    this.reaches[i] = this.#lastReach;
    return Math.min(count, most);
  }

  /** Lists the nearest of the sprites found, and returns how many. A full list is in order. */
  #keepNearest(most: number): number {
    if (this.squares.length < most) this.squares = new Float64Array(most);
    const { x, y } = this.#columns;
    const { area, slots: found, count: foundCount } = this.#search;
    const { slots } = this;
    const squares = this.squares;
    const mustChoose = foundCount > most;
    let count = 0;
    for (let n = 0; n < foundCount; n++) {
      const other = found[n];
      const dx = x[other] - area.centerX;
      const dy = y[other] - area.centerY;
      const square = dx * dx + dy * dy;
      if (!square || square >= area.radius * area.radius) continue;
      if (count === most && square >= squares[most - 1]) continue;
      if (count < most) count++;
      let at = count - 1;
      for (; mustChoose && at > 0 && squares[at - 1] > square; at--) {
        squares[at] = squares[at - 1];
        slots[at] = slots[at - 1];
      }
      squares[at] = square;
      slots[at] = other;
    }
    return count;
  }
}
