// AssemblyScript. Its plain twins are search-plain.ts and relax-plain.ts.
import {
  AT_WALL,
  Body,
  Contact,
  Header,
  MOVES,
  PAIRS_EACH,
  SPARE_TESTS,
  STREAMS,
  TESTS_EACH,
} from '../layout';

const LANES = 4;
const BODY_BYTES = Body.Length * 4;
const CONTACT_BYTES = Contact.Length * 4;

/** The header's values, and the state of the search. */
let bodies: usize, cellStarts: usize, contacts: usize, xs: usize, ys: usize, radii: usize;
let columns: i32, room: i32, pairCount: i32, pairsAllowed: i32, testsLeft: i32;

@inline function at(base: usize, index: i32): usize {
  return base + (index << 2);
}

@inline function header(index: i32): i32 {
  return load<i32>(index << 2);
}

@inline function bodyAt(body: i32): usize {
  return bodies + body * BODY_BYTES;
}

@inline function startOf(cell: i32): i32 {
  return load<i32>(at(cellStarts, cell));
}

@inline function markLimited(): void {
  store<i32>(Header.Limited << 2, 1);
}

/** Lists two bodies that are near enough, unless that is left to the other or neither can move. */
@inline function offer(i: i32, j: i32): void {
  const cellRadius = load<f32>(Header.CellRadius << 2);
  const own = load<f32>(at(radii, i));
  const other = load<f32>(at(radii, j));
  if (other > cellRadius && (other > own || (other == own && j <= i))) return;
  const roles = load<i32>(at(bodyAt(i), Body.Role)) | load<i32>(at(bodyAt(j), Body.Role));
  if (!(roles & MOVES)) return;
  if (pairCount >= pairsAllowed) return markLimited();
  if (pairCount < room) {
    store<i32>(at(contacts + pairCount * CONTACT_BYTES, Contact.First), i);
    store<i32>(at(contacts + pairCount * CONTACT_BYTES, Contact.Second), j);
  }
  pairCount++;
}

/** A bit for each of bodies `j` to `j + 3` that lies below `to` and near body `i`. */
@inline function nearLanes(i: i32, j: i32, to: i32): i32 {
  const dx = f32x4.sub(v128.load(at(xs, j)), v128.load32_splat(at(xs, i)));
  const dy = f32x4.sub(v128.load(at(ys, j)), v128.load32_splat(at(ys, i)));
  const both = f32x4.add(v128.load(at(radii, j)), v128.load32_splat(at(radii, i)));
  const reach = f32x4.mul(both, v128.load32_splat(Header.Reach << 2));
  const near = f32x4.lt(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(reach, reach));
  return i32x4.bitmask(v128.and(near, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(to - j))));
}

/** Tests body `i` against bodies `from` to `to`. */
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

/** A body too large for the cells looks all round it, as far as one of its own size could be. */
function scanRound(i: i32, row: i32, column: i32): void {
  const rows = header(Header.Rows);
  const ratio = load<f32>(at(radii, i)) / load<f32>(Header.CellRadius << 2);
  const cells = <i32>min<f32>(ceil(ratio), <f32>max(columns, rows));
  const across = min(2 * cells + 1, columns);
  const down = min(2 * cells + 1, rows);
  const top = row / columns - cells;
  for (let n = 0; n < down; n++) scanCells(i, ((top + n) & (rows - 1)) * columns, column - cells, across);
}

function begin(): void {
  bodies = header(Header.Bodies);
  cellStarts = header(Header.CellStarts);
  contacts = header(Header.Contacts);
  xs = header(Header.Xs);
  ys = header(Header.Ys);
  radii = header(Header.Radii);
  columns = header(Header.Columns);
  room = header(Header.Room);
  pairCount = 0;
  pairsAllowed = header(Header.SparePairs);
  testsLeft = SPARE_TESTS;
}

/** Sorts the dealt bodies `from` to `to`, which lie in `cellCount` cells from `firstCell` on. */
function sortBand(from: i32, to: i32, firstCell: i32, cellCount: i32): void {
  const dealt: usize = header(Header.Dealt);
  const starts = cellStarts;
  memory.fill(at(starts, firstCell), 0, cellCount << 2);
  for (let n = from; n < to; n++) {
    const tally = at(starts, load<i32>(at(dealt + n * BODY_BYTES, Body.Cell)));
    store<i32>(tally, load<i32>(tally) + 1);
  }
  // A running sum, four cells at a time.
  const zero = i32x4.splat(0);
  let before = i32x4.splat(from);
  for (let cell = firstCell; cell < firstCell + cellCount; cell += LANES) {
    let ends = v128.load(at(starts, cell));
    ends = i32x4.add(ends, v128.shuffle<i32>(zero, ends, 3, 4, 5, 6));
    ends = i32x4.add(i32x4.add(ends, v128.shuffle<i32>(zero, ends, 2, 3, 4, 5)), before);
    v128.store(at(starts, cell), ends);
    before = v128.shuffle<i32>(ends, ends, 3, 3, 3, 3);
  }
  const sorted = bodies;
  // Filling brings the band into the cache in order, far sooner than scattered writes would.
  memory.fill(bodyAt(from), 0, (to - from) * BODY_BYTES);
  for (let n = to - 1; n >= from; n--) {
    const record = dealt + n * BODY_BYTES;
    const end = at(starts, load<i32>(at(record, Body.Cell)));
    const body = load<i32>(end) - 1;
    store<i32>(end, body);
    v128.store(sorted + body * BODY_BYTES, v128.load(record));
    v128.store(at(sorted + body * BODY_BYTES, Body.Radius), v128.load(at(record, Body.Radius)));
  }
  for (let body = from; body < to; body++) {
    const record = sorted + body * BODY_BYTES;
    store<f32>(at(xs, body), load<f32>(at(record, Body.X)));
    store<f32>(at(ys, body), load<f32>(at(record, Body.Y)));
    store<f32>(at(radii, body), load<f32>(at(record, Body.Radius)));
  }
}

function sortByCell(cellCount: i32): void {
  const bandCells = cellCount / header(Header.BandCount);
  let from = 0;
  for (let band = 0; band < header(Header.BandCount); band++) {
    const to = load<i32>(at(header(Header.BandEnds), band));
    sortBand(from, to, band * bandCells, bandCells);
    from = to;
  }
  store<i32>(at(cellStarts, cellCount), from);
}

export function search(): i32 {
  const count = header(Header.BodyCount);
  begin();
  const lastColumn = columns - 1;
  const lastCell = columns * header(Header.Rows) - 1;
  const cellRadius = load<f32>(Header.CellRadius << 2);
  sortByCell(lastCell + 1);
  let atWall: usize = header(Header.AtWalls);
  for (let i = 0; i < count; i++) {
    const cell = load<i32>(at(bodyAt(i), Body.Cell));
    const column = cell & lastColumn;
    const below = (cell + columns) & lastCell;
    if (load<i32>(at(bodyAt(i), Body.Role)) & AT_WALL) {
      store<i32>(atWall, i);
      atWall += 4;
    }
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

/** Two neighbouring values, as the lanes of a body's place and of its velocity. */
@inline function twice(address: usize): v128 {
  const pair = v128.load64_zero(address);
  return v128.shuffle<f32>(pair, pair, 0, 0, 1, 1);
}

@inline function sumOfLanes(value: v128): v128 {
  const halves = f32x4.add(value, v128.shuffle<f32>(value, value, 1, 0, 3, 2));
  return f32x4.add(halves, v128.shuffle<f32>(halves, halves, 2, 3, 0, 1));
}

export function relax(count: i32): void {
  const base: usize = header(Header.Bodies);
  const start: usize = header(Header.Contacts);
  const weights = twice(Header.DistanceWeight << 2);
  const gains = twice(Header.DistanceGain << 2);
  const keep = v128.load32_splat(Header.Keep << 2);
  const haste = v128.load32_splat(Header.Haste << 2);
  const stride = (count + STREAMS - 1) / STREAMS;
  let largest = f32x4.splat(0);
  for (let lead = 0; lead < stride; lead++) {
    for (let n = lead; n < count; n += stride) {
      const contact = start + n * CONTACT_BYTES;
      const first = base + load<i32>(at(contact, Contact.First)) * BODY_BYTES;
      const second = base + load<i32>(at(contact, Contact.Second)) * BODY_BYTES;
      const a = v128.load(first);
      const b = v128.load(second);
      const normal = v128.load64_splat(at(contact, Contact.NormalX));
      const measured = sumOfLanes(f32x4.mul(f32x4.sub(b, a), f32x4.mul(normal, weights)));
      const lack = f32x4.sub(v128.load32_splat(at(contact, Contact.Target)), measured);
      const before = v128.load32_splat(at(contact, Contact.Effort));
      const wanted = f32x4.add(f32x4.mul(before, keep), f32x4.mul(lack, haste));
      const after = f32x4.pmax(f32x4.splat(0), wanted);
      const change = f32x4.sub(after, before);
      const push = f32x4.mul(change, f32x4.mul(normal, gains));
      const firstShare = v128.load32_splat(at(contact, Contact.FirstShare));
      const secondShare = v128.load32_splat(at(contact, Contact.SecondShare));
      v128.store32_lane(at(contact, Contact.Effort), after, 0);
      v128.store(first, f32x4.sub(a, f32x4.mul(push, firstShare)));
      v128.store(second, f32x4.add(b, f32x4.mul(push, secondShare)));
      largest = f32x4.pmax(largest, f32x4.abs(change));
    }
  }
  v128.store32_lane(Header.LargestChange << 2, largest, 0);
}
