// The plain twin of assembly/_search.ts: the same pairs, in the same order.
import {
  Contact,
  FARTHEST,
  Header,
  MOVES,
  NEAR_WALL,
  PAIRS_EACH,
  ROLE_BITS,
  SPARE_TESTS,
  TESTS_EACH,
  WALLED_ACROSS,
} from './layout.js';
import type { Records } from './records.js';

const { abs, floor, fround, min } = Math;

export class PlainSearch {
  readonly #space: Records;
  #pairCount = 0;
  #pairsAllowed = 0;
  #testsLeft = 0;

  constructor(space: Records) {
    this.#space = space;
  }

  run(): number {
    const { header, headerFractions, radii, cellStarts } = this.#space;
    const columns = header[Header.Columns];
    const cellCount = columns * header[Header.Rows];
    this.#pairCount = 0;
    this.#pairsAllowed = header[Header.SparePairs];
    this.#testsLeft = SPARE_TESTS;
    this.#sortByCell(cellCount);
    this.#listAtWalls();
    for (let i = 0, cell = 0; i < header[Header.MemberCount]; i++) {
      while (cellStarts[cell + 1] <= i) cell++;
      const column = cell & (columns - 1);
      const row = cell - column;
      this.#pairsAllowed += PAIRS_EACH;
      this.#testsLeft += TESTS_EACH;
      if (radii[i] > headerFractions[Header.CellRadius]) {
        this.#scanRound(i, row, column);
      } else {
        this.#scan(i, i + 1, cellStarts[cell + 1]);
        this.#scanCells(i, row, column + 1, 1);
        this.#scanCells(i, (row + columns) & (cellCount - 1), column - 1, 3);
      }
    }
    return this.#pairCount;
  }

  /** -1 for a slot that takes no part. */
  #cellOf(slot: number): number {
    const { header, headerFractions, slotXs, slotYs, slotSizes, slotRoles } = this.#space;
    const radius = fround(abs(slotSizes[slot]) / 2);
    const sum = fround(fround(radius + abs(slotXs[slot])) + abs(slotYs[slot]));
    if (!slotRoles[slot] || !(radius > 0 && sum < FARTHEST)) return -1;
    const scale = headerFractions[Header.CellsPerPixel];
    const row = floor(slotYs[slot] * scale) & (header[Header.Rows] - 1);
    return (
      row * header[Header.Columns] + (floor(slotXs[slot] * scale) & (header[Header.Columns] - 1))
    );
  }

  #sortByCell(cellCount: number): void {
    const { header, slotXs, slotYs, slotSizes, slotRoles, xs, ys, radii, tags, cellStarts } =
      this.#space;
    cellStarts.fill(0, 0, cellCount + 1);
    for (let slot = 0; slot < header[Header.SlotCount]; slot++) {
      const cell = this.#cellOf(slot);
      if (cell >= 0) cellStarts[cell]++;
    }
    for (let cell = 1; cell <= cellCount; cell++) cellStarts[cell] += cellStarts[cell - 1];
    header[Header.MemberCount] = cellStarts[cellCount];
    for (let slot = header[Header.SlotCount] - 1; slot >= 0; slot--) {
      const cell = this.#cellOf(slot);
      if (cell < 0) continue;
      const rank = --cellStarts[cell];
      xs[rank] = slotXs[slot];
      ys[rank] = slotYs[slot];
      radii[rank] = abs(slotSizes[slot]) / 2;
      tags[rank] = (slot << ROLE_BITS) | slotRoles[slot];
    }
  }

  #listAtWalls(): void {
    const { header, headerFractions, xs, ys, radii, tags, atWalls } = this.#space;
    let listed = 0;
    for (let i = 0; i < header[Header.MemberCount]; i++) {
      const right = fround(headerFractions[Header.Width] - xs[i]);
      const bottom = fround(headerFractions[Header.Height] - ys[i]);
      const isNear = min(xs[i], ys[i], right, bottom) < radii[i] * NEAR_WALL;
      if (isNear && tags[i] & WALLED_ACROSS) atWalls[listed++] = i;
    }
    header[Header.AtWallCount] = listed;
  }

  #scanRound(i: number, row: number, column: number): void {
    const { header, headerFractions, radii } = this.#space;
    const columns = header[Header.Columns];
    const rows = header[Header.Rows];
    const ratio = radii[i] / headerFractions[Header.CellRadius];
    const cells = min(Math.ceil(fround(ratio)), Math.max(columns, rows)) | 0;
    const across = min(2 * cells + 1, columns);
    const down = min(2 * cells + 1, rows);
    const top = ((row / columns) | 0) - cells;
    for (let n = 0; n < down; n++)
      this.#scanCells(i, ((top + n) & (rows - 1)) * columns, column - cells, across);
  }

  #scanCells(i: number, row: number, column: number, count: number): void {
    const { header, cellStarts } = this.#space;
    const columns = header[Header.Columns];
    const first = column & (columns - 1);
    const end = first + count;
    this.#scan(i, cellStarts[row + first], cellStarts[row + min(end, columns)]);
    if (end > columns) this.#scan(i, cellStarts[row], cellStarts[row + end - columns]);
  }

  #scan(i: number, from: number, to: number): void {
    const { header, headerFractions, xs, ys, radii } = this.#space;
    if (to - from > this.#testsLeft) {
      to = from + this.#testsLeft;
      header[Header.Limited] = 1;
    }
    this.#testsLeft -= to - from;
    for (let j = from; j < to; j++) {
      const dx = fround(xs[j] - xs[i]);
      const dy = fround(ys[j] - ys[i]);
      const both = fround(radii[j] + radii[i]);
      const reach = fround(both * headerFractions[Header.Reach]);
      if (fround(fround(dx * dx) + fround(dy * dy)) < fround(reach * reach)) this.#offer(i, j);
    }
  }

  #offer(i: number, j: number): void {
    const { header, headerFractions, radii, tags, contactInts } = this.#space;
    const own = radii[i];
    const other = radii[j];
    const isLarge = other > headerFractions[Header.CellRadius];
    if (isLarge && (other > own || (other === own && j <= i))) return;
    const roles = tags[i] | tags[j];
    if (!(roles & MOVES)) return;
    if (this.#pairCount >= this.#pairsAllowed) {
      header[Header.Limited] = 1;
      return;
    }
    if (this.#pairCount < header[Header.Room]) {
      contactInts[this.#pairCount * Contact.Length + Contact.First] = i;
      contactInts[this.#pairCount * Contact.Length + Contact.Second] = j;
    }
    this.#pairCount++;
  }
}
