// AssemblyScript. Its plain twin is search-plain.ts. Members go by their rank in the order of cells.
import { Contact, Header, MOVES, NEAR_WALL, PAIRS_EACH, SPARE_TESTS, TESTS_EACH, WALLED_ACROSS } from '../layout';
import { addressOf, at, cellOf, cellScale, fraction, header, LANES } from './_memory';
import { sortByCell } from './_sort';

const CONTACT_BYTES = Contact.Length * 4;
/** What the usual case notes of a member that is near some others. */
enum Note {
  Member,
  BelowStart,
  /** A bit for each of the four after it, and of the four from `BelowStart` on. */
  Lanes,
  Length,
}

/** The header's values, and the state of the search. */
let cellStarts: usize, contacts: usize, xs: usize, ys: usize, radii: usize, tags: usize;
let columns: i32, room: i32, pairCount: i32, testsLeft: i32;

@inline function startOf(cell: i32): i32 {
  return load<i32>(at(cellStarts, cell));
}

@inline function markLimited(): void {
  store<i32>(addressOf(Header.Limited), 1);
}

/** Lists two members that are near enough, unless that is left to the other or neither can move. */
@inline function offer(i: i32, j: i32): void {
  const cellRadius = fraction(Header.CellRadius);
  const own = load<f32>(at(radii, i));
  const other = load<f32>(at(radii, j));
  if (other > cellRadius && (other > own || (other == own && j <= i))) return;
  if (!((load<i32>(at(tags, i)) | load<i32>(at(tags, j))) & MOVES)) return;
  if (pairCount >= header(Header.SparePairs) + (i + 1) * PAIRS_EACH) return markLimited();
  if (pairCount < room) {
    store<i32>(at(contacts + pairCount * CONTACT_BYTES, Contact.First), i);
    store<i32>(at(contacts + pairCount * CONTACT_BYTES, Contact.Second), j);
  }
  pairCount++;
}

/**
 * A bit for each of four members that is near a circle. `four` is the address of the first's x, and
 * `stride` leads from there to its y, and from that to its radius.
 */
@inline function nearLanes(x: v128, y: v128, radius: v128, four: usize, stride: usize): i32 {
  const dx = f32x4.sub(v128.load(four), x);
  const dy = f32x4.sub(v128.load(four + stride), y);
  const both = f32x4.add(v128.load(four + 2 * stride), radius);
  const reach = f32x4.mul(both, v128.load32_splat(addressOf(Header.Reach)));
  return i32x4.bitmask(f32x4.lt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(reach, reach)));
}

@inline function firstLanes(count: i32): i32 {
  return (1 << count) - 1;
}

/** Tests member `i` against members `from` to `to`. */
function scan(i: i32, from: i32, to: i32): void {
  if (to - from > testsLeft) {
    to = from + testsLeft;
    markLimited();
  }
  testsLeft -= to - from;
  const x = v128.load32_splat(at(xs, i));
  const y = v128.load32_splat(at(ys, i));
  const radius = v128.load32_splat(at(radii, i));
  for (let j = from; j < to; j += LANES) {
    const near = nearLanes(x, y, radius, at(xs, j), ys - xs);
    for (let bits = near & firstLanes(min(to - j, LANES)); bits; bits &= bits - 1) offer(i, j + ctz(bits));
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
  store<i32>(addressOf(Header.AtWallCount), listed);
}

function offerNoted(from: usize, to: usize): void {
  for (let note = from; note < to; note = at(note, Note.Length)) {
    const i = load<i32>(at(note, Note.Member));
    const belowStart = load<i32>(at(note, Note.BelowStart));
    for (let bits = load<i32>(at(note, Note.Lanes)); bits; bits &= bits - 1) {
      const lane = ctz(bits);
      offer(i, lane + select(i + 1, belowStart - LANES, lane < LANES));
    }
  }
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
  // The sort is done with this room.
  const notes: usize = header(Header.Band);
  let note = notes;
  // As locals, these stay in registers.
  const first = xs;
  const stride = ys - xs;
  const starts = cellStarts;
  const across = columns;
  let credit = 0;
  for (let i = 0; i < count; i++) {
    const own = at(first, i);
    const x = v128.load32_splat(own);
    const y = v128.load32_splat(own + stride);
    const radius = v128.load32_splat(own + 2 * stride);
    const cell = cellOf(v128.shuffle<f32>(x, y, 0, 4, 1, 5), scale, across, lastCell);
    const column = cell & lastColumn;
    const below = (cell + across) & lastCell;
    const isLarge = f32x4.extract_lane(radius, 0) > cellRadius;
    credit += TESTS_EACH;
    if (!isLarge && column > 0 && column < lastColumn) {
      const belowStart = load<i32>(at(starts, below - 1));
      const belowCount = load<i32>(at(starts, below + 2)) - belowStart;
      const besideCount = load<i32>(at(starts, cell + 2)) - i - 1;
      if (max(besideCount, belowCount) <= LANES) {
        // The usual case. A branch on what it finds would often be mispredicted, so that is only noted.
        const beside = nearLanes(x, y, radius, at(own, 1), stride) & firstLanes(besideCount);
        const under = nearLanes(x, y, radius, at(first, belowStart), stride) & firstLanes(belowCount);
        const lanes = beside | (under << LANES);
        credit -= besideCount + belowCount;
        store<i32>(at(note, Note.Member), i);
        store<i32>(at(note, Note.BelowStart), belowStart);
        store<i32>(at(note, Note.Lanes), lanes);
        note = at(note, <i32>(lanes != 0) * Note.Length);
        continue;
      }
    }
    offerNoted(notes, note);
    note = notes;
    testsLeft += credit;
    credit = 0;
    if (isLarge) {
      scanRound(i, cell - column, column);
    } else {
      scan(i, i + 1, startOf(cell + 1));
      scanCells(i, cell - column, column + 1, 1);
      scanCells(i, below - column, column - 1, 3);
    }
  }
  offerNoted(notes, note);
  return pairCount;
}
