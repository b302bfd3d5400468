// AssemblyScript. Its plain twin is search-plain.ts. Members go by their rank in the order of cells.
import { Contact, Header, MOVES, NEAR_WALL, PAIRS_EACH, SPARE_TESTS, TESTS_EACH, WALLED_ACROSS } from '../layout';
import { at, cellOf, cellScale, fraction, header, LANES } from './_memory';
import { sortByCell } from './_sort';

const CONTACT_BYTES = Contact.Length * 4;

/** The header's values, and the state of the search. */
let cellStarts: usize, contacts: usize, xs: usize, ys: usize, radii: usize, tags: usize;
let columns: i32, room: i32, pairCount: i32, pairsAllowed: i32, testsLeft: i32;

@inline function startOf(cell: i32): i32 {
  return load<i32>(at(cellStarts, cell));
}

@inline function markLimited(): void {
  store<i32>(Header.Limited << 2, 1);
}

/** Lists two members that are near enough, unless that is left to the other or neither can move. */
@inline function offer(i: i32, j: i32): void {
  const cellRadius = fraction(Header.CellRadius);
  const own = load<f32>(at(radii, i));
  const other = load<f32>(at(radii, j));
  if (other > cellRadius && (other > own || (other == own && j <= i))) return;
  if (!((load<i32>(at(tags, i)) | load<i32>(at(tags, j))) & MOVES)) return;
  if (pairCount >= pairsAllowed) return markLimited();
  if (pairCount < room) {
    store<i32>(at(contacts + pairCount * CONTACT_BYTES, Contact.First), i);
    store<i32>(at(contacts + pairCount * CONTACT_BYTES, Contact.Second), j);
  }
  pairCount++;
}

/** A bit for each of members `j` to `j + 3` that lies below `to` and near member `i`. */
@inline function nearLanes(i: i32, j: i32, to: i32): i32 {
  const dx = f32x4.sub(v128.load(at(xs, j)), v128.load32_splat(at(xs, i)));
  const dy = f32x4.sub(v128.load(at(ys, j)), v128.load32_splat(at(ys, i)));
  const both = f32x4.add(v128.load(at(radii, j)), v128.load32_splat(at(radii, i)));
  const reach = f32x4.mul(both, v128.load32_splat(Header.Reach << 2));
  const near = f32x4.lt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(reach, reach));
  return i32x4.bitmask(v128.and(near, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(to - j))));
}

/** Tests member `i` against members `from` to `to`. */
function scan(i: i32, from: i32, to: i32): void {
  if (to - from > testsLeft) {
    to = from + testsLeft;
    markLimited();
  }
  testsLeft -= to - from;
  for (let j = from; j < to; j += LANES) {
    for (let bits = nearLanes(i, j, to); bits; bits &= bits - 1) offer(i, j + ctz(bits));
  }
}

/** The same against `count` cells of the row that starts at cell `row`, which may wrap. */
function scanCells(i: i32, row: i32, column: i32, count: i32): void {
  const first = column & (columns - 1);
  const end = first + count;
  scan(i, startOf(row + first), startOf(row + min(end, columns)));
  if (end > columns) scan(i, startOf(row), startOf(row + end - columns));
}

/** A member too large for the cells looks all round it, as far as one of its own size could be. */
function scanRound(i: i32, row: i32, column: i32): void {
  const rows = header(Header.Rows);
  const ratio = load<f32>(at(radii, i)) / fraction(Header.CellRadius);
  const cells = <i32>min<f32>(ceil(ratio), <f32>max(columns, rows));
  const across = min(2 * cells + 1, columns);
  const down = min(2 * cells + 1, rows);
  const top = row / columns - cells;
  for (let n = 0; n < down; n++) scanCells(i, ((top + n) & (rows - 1)) * columns, column - cells, across);
}

function begin(): void {
  cellStarts = header(Header.CellStarts);
  contacts = header(Header.Contacts);
  xs = header(Header.Xs);
  ys = header(Header.Ys);
  radii = header(Header.Radii);
  tags = header(Header.Tags);
  columns = header(Header.Columns);
  room = header(Header.Room);
  pairCount = 0;
  pairsAllowed = header(Header.SparePairs);
  testsLeft = SPARE_TESTS;
}

function listAtWalls(count: i32): void {
  const atWalls: usize = header(Header.AtWalls);
  const width = f32x4.splat(fraction(Header.Width));
  const height = f32x4.splat(fraction(Header.Height));
  let listed = 0;
  for (let four = 0; four < count; four += LANES) {
    const x = v128.load(at(xs, four));
    const y = v128.load(at(ys, four));
    const inset = f32x4.pmin(f32x4.pmin(x, f32x4.sub(width, x)), f32x4.pmin(y, f32x4.sub(height, y)));
    const near = f32x4.lt(inset, f32x4.mul(v128.load(at(radii, four)), f32x4.splat(<f32>NEAR_WALL)));
    for (let bits = i32x4.bitmask(near); bits; bits &= bits - 1) {
      const i = four + ctz(bits);
      if (i < count && load<i32>(at(tags, i)) & WALLED_ACROSS) store<i32>(at(atWalls, listed++), i);
    }
  }
  store<i32>(Header.AtWallCount << 2, listed);
}

export function search(): i32 {
  sortByCell();
  begin();
  const count = header(Header.MemberCount);
  const lastColumn = columns - 1;
  const lastCell = columns * header(Header.Rows) - 1;
  const cellRadius = fraction(Header.CellRadius);
  const scale = cellScale();
  listAtWalls(count);
  for (let i = 0; i < count; i++) {
    const place = v128.load32_lane(at(ys, i), v128.load32_zero(at(xs, i)), 1);
    const cell = cellOf(place, scale, columns, lastCell);
    const column = cell & lastColumn;
    const below = (cell + columns) & lastCell;
    pairsAllowed += PAIRS_EACH;
    testsLeft += TESTS_EACH;
    if (load<f32>(at(radii, i)) > cellRadius) {
      scanRound(i, cell - column, column);
    } else if (column == 0 || column == lastColumn) {
      scan(i, i + 1, startOf(cell + 1));
      scanCells(i, cell - column, column + 1, 1);
      scanCells(i, below - column, column - 1, 3);
    } else {
      const besideEnd = startOf(cell + 2);
      const belowStart = startOf(below - 1);
      const belowEnd = startOf(below + 2);
      if (max(besideEnd - i - 1, belowEnd - belowStart) > LANES) {
        scan(i, i + 1, besideEnd);
        scan(i, belowStart, belowEnd);
        continue;
      }
      // The usual case, with one branch that is hard to predict in place of four.
      testsLeft -= besideEnd - i - 1 + belowEnd - belowStart;
      let bits = nearLanes(i, i + 1, besideEnd) | (nearLanes(i, belowStart, belowEnd) << LANES);
      for (; bits; bits &= bits - 1) {
        const lane = ctz(bits);
        offer(i, lane + select(i + 1, belowStart - LANES, lane < LANES));
      }
    }
  }
  return pairCount;
}
