// The plain twin of `search` in assembly/collide.ts: the same pairs, in the same order.
import {
  AT_WALL,
  Body,
  Contact,
  Header,
  MOVES,
  PAIRS_EACH,
  SPARE_TESTS,
  TESTS_EACH,
} from './layout.js';
import type { Records } from './records.js';

const { fround, min } = Math;

export class PlainSearch {
  readonly #space: Records;
  #pairCount = 0;
  #pairsAllowed = 0;
  #testsLeft = 0;

  constructor(space: Records) {
    this.#space = space;
  }

  run(): number {
    const { header, headerFractions, bodies, bodyInts, cellStarts } = this.#space;
    const columns = header[Header.Columns];
    const lastCell = columns * header[Header.Rows] - 1;
    this.#pairCount = 0;
    this.#pairsAllowed = header[Header.SparePairs];
    this.#testsLeft = SPARE_TESTS;
    this.#sortByCell(header[Header.BodyCount], lastCell + 1);
    for (let i = 0; i < header[Header.BodyCount]; i++) {
      const cell = bodyInts[i * Body.Length + Body.Cell];
      const column = cell & (columns - 1);
      const row = cell - column;
      this.#pairsAllowed += PAIRS_EACH;
      this.#testsLeft += TESTS_EACH;
      if (bodies[i * Body.Length + Body.Radius] > headerFractions[Header.CellRadius]) {
        this.#scanRound(i, row, column);
      } else {
        this.#scan(i, i + 1, cellStarts[cell + 1]);
        this.#scanCells(i, row, column + 1, 1);
        this.#scanCells(i, (row + columns) & lastCell, column - 1, 3);
      }
    }
    return this.#pairCount;
  }

  #sortByCell(count: number, cellCount: number): void {
    const { dealtInts, bodyInts, cellStarts, atWalls } = this.#space;
    cellStarts.fill(0, 0, cellCount + 1);
    for (let n = 0; n < count; n++) cellStarts[dealtInts[n * Body.Length + Body.Cell]]++;
    for (let cell = 1; cell <= cellCount; cell++) cellStarts[cell] += cellStarts[cell - 1];
    for (let n = count - 1; n >= 0; n--) {
      const body = --cellStarts[dealtInts[n * Body.Length + Body.Cell]];
      for (let value = 0; value < Body.Length; value++)
        bodyInts[body * Body.Length + value] = dealtInts[n * Body.Length + value];
    }
    for (let body = 0, listed = 0; body < count; body++)
      if (bodyInts[body * Body.Length + Body.Role] & AT_WALL) atWalls[listed++] = body;
  }

  #scanRound(i: number, row: number, column: number): void {
    const { header, headerFractions, bodies } = this.#space;
    const columns = header[Header.Columns];
    const rows = header[Header.Rows];
    const ratio = bodies[i * Body.Length + Body.Radius] / headerFractions[Header.CellRadius];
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
    const { header, headerFractions, bodies } = this.#space;
    const own = i * Body.Length;
    if (to - from > this.#testsLeft) {
      to = from + this.#testsLeft;
      header[Header.Limited] = 1;
    }
    this.#testsLeft -= to - from;
    for (let j = from; j < to; j++) {
      const other = j * Body.Length;
      const dx = fround(bodies[other + Body.X] - bodies[own + Body.X]);
      const dy = fround(bodies[other + Body.Y] - bodies[own + Body.Y]);
      const both = fround(bodies[other + Body.Radius] + bodies[own + Body.Radius]);
      const reach = fround(both * headerFractions[Header.Reach]);
      if (fround(fround(dx * dx) + fround(dy * dy)) < fround(reach * reach)) this.#offer(i, j);
    }
  }

  #offer(i: number, j: number): void {
    const { header, headerFractions, bodies, bodyInts, contactInts } = this.#space;
    const own = bodies[i * Body.Length + Body.Radius];
    const other = bodies[j * Body.Length + Body.Radius];
    const isLarge = other > headerFractions[Header.CellRadius];
    if (isLarge && (other > own || (other === own && j <= i))) return;
    const roles = bodyInts[i * Body.Length + Body.Role] | bodyInts[j * Body.Length + Body.Role];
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
