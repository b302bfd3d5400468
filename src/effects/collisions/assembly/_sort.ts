// AssemblyScript. Slots lie in no spatial order, and a million random accesses would miss every
// cache. So members are first dealt into a few bands of cells, each written in order, and then one
// band is sorted at a time. The result is that of one stable sort by cell, as in search-plain.ts.
import { FARTHEST, Header, MOST_BANDS, ROLE_BITS } from '../layout';
import { addressOf, at, cellOf, cellScale, header, LANES } from './_memory';

/** While it is sorted, a member is one vector: its x, y, radius and tag. */
const MEMBER_BYTES = 16;
const LEAST_BAND_CELLS = 32768;

/** Counts the members of each band into `BandEnds`, or `writes` them at the places that those name. */
@inline function deal(writes: bool, bandShift: i32): void {
  const xs: usize = header(Header.SlotXs);
  const ys: usize = header(Header.SlotYs);
  const sizes: usize = header(Header.SlotSizes);
  const roles: usize = header(Header.SlotRoles);
  const dealt: usize = header(Header.Dealt);
  const bandEnds: usize = header(Header.BandEnds);
  const columns = header(Header.Columns);
  const lastCell = columns * header(Header.Rows) - 1;
  const scale = cellScale();
  for (let slot = 0, count = header(Header.SlotCount); slot < count; slot++) {
    const role = <i32>load<u8>(roles + slot);
    const x = load<f32>(at(xs, slot));
    const y = load<f32>(at(ys, slot));
    const radius = abs(load<f32>(at(sizes, slot))) * 0.5;
    if (!role || !(radius > 0 && radius + abs(x) + abs(y) < <f32>FARTHEST)) continue;
    const place = f32x4.replace_lane(f32x4.splat(x), 1, y);
    const end = at(bandEnds, cellOf(place, scale, columns, lastCell) >> bandShift);
    const n = load<i32>(end);
    store<i32>(end, n + 1);
    if (!writes) continue;
    const member = i32x4.replace_lane(f32x4.replace_lane(place, 2, radius), 3, (slot << ROLE_BITS) | role);
    v128.store(dealt + n * MEMBER_BYTES, member);
  }
}

/** Turns counts into running sums that start from `total`, four at a time. */
@inline function accumulate(from: usize, count: i32, total: i32): void {
  const zero = i32x4.splat(0);
  let before = i32x4.splat(total);
  for (let n = 0; n < count; n += LANES) {
    let sums = v128.load(at(from, n));
    sums = i32x4.add(sums, v128.shuffle<i32>(zero, sums, 3, 4, 5, 6));
    sums = i32x4.add(i32x4.add(sums, v128.shuffle<i32>(zero, sums, 2, 3, 4, 5)), before);
    v128.store(at(from, n), sums);
    before = v128.shuffle<i32>(sums, sums, 3, 3, 3, 3);
  }
}

/** Sorts the dealt members `from` to `to`, which lie in `cellCount` cells from `firstCell` on, into `Band`. */
function sortBand(from: i32, to: i32, firstCell: i32, cellCount: i32): void {
  const dealt: usize = header(Header.Dealt);
  const band: usize = header(Header.Band);
  const starts: usize = header(Header.CellStarts);
  const columns = header(Header.Columns);
  const lastCell = columns * header(Header.Rows) - 1;
  const scale = cellScale();
  memory.fill(at(starts, firstCell), 0, cellCount << 2);
  for (let n = from; n < to; n++) {
    const tally = at(starts, cellOf(v128.load(dealt + n * MEMBER_BYTES), scale, columns, lastCell));
    store<i32>(tally, load<i32>(tally) + 1);
  }
  accumulate(at(starts, firstCell), cellCount, from);
  for (let n = to - 1; n >= from; n--) {
    const member = v128.load(dealt + n * MEMBER_BYTES);
    const end = at(starts, cellOf(member, scale, columns, lastCell));
    const rank = load<i32>(end) - 1;
    store<i32>(end, rank);
    v128.store(band + (rank - from) * MEMBER_BYTES, member);
  }
}

/** Copies `Band` to the columns, four members at a time. The next band writes over what spills. */
function spreadBand(from: i32, to: i32): void {
  const xs: usize = header(Header.Xs);
  const ys: usize = header(Header.Ys);
  const radii: usize = header(Header.Radii);
  const tags: usize = header(Header.Tags);
  let four: usize = header(Header.Band);
  for (let rank = from; rank < to; rank += LANES, four += LANES * MEMBER_BYTES) {
    const a = v128.load(four);
    const b = v128.load(four, MEMBER_BYTES);
    const c = v128.load(four, 2 * MEMBER_BYTES);
    const d = v128.load(four, 3 * MEMBER_BYTES);
    const firstPlaces = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
    const lastPlaces = v128.shuffle<i32>(c, d, 0, 4, 1, 5);
    const firstRest = v128.shuffle<i32>(a, b, 2, 6, 3, 7);
    const lastRest = v128.shuffle<i32>(c, d, 2, 6, 3, 7);
    v128.store(at(xs, rank), v128.shuffle<i64>(firstPlaces, lastPlaces, 0, 2));
    v128.store(at(ys, rank), v128.shuffle<i64>(firstPlaces, lastPlaces, 1, 3));
    v128.store(at(radii, rank), v128.shuffle<i64>(firstRest, lastRest, 0, 2));
    v128.store(at(tags, rank), v128.shuffle<i64>(firstRest, lastRest, 1, 3));
  }
}

export function sortByCell(): void {
  const bandEnds: usize = header(Header.BandEnds);
  const cellCount = header(Header.Columns) * header(Header.Rows);
  const bandCount = max(1, min(cellCount / LEAST_BAND_CELLS, MOST_BANDS));
  const bandCells = cellCount / bandCount;
  memory.fill(bandEnds, 0, MOST_BANDS << 2);
  if (bandCount > 1) deal(false, ctz(bandCells));
  for (let band = 0, start = 0; band < bandCount; band++) {
    const size = load<i32>(at(bandEnds, band));
    store<i32>(at(bandEnds, band), start);
    start += size;
  }
  deal(true, ctz(bandCells));
  let from = 0;
  for (let band = 0; band < bandCount; band++) {
    const to = load<i32>(at(bandEnds, band));
    sortBand(from, to, band * bandCells, bandCells);
    spreadBand(from, to);
    from = to;
  }
  store<i32>(at(header(Header.CellStarts), cellCount), from);
  store<i32>(addressOf(Header.MemberCount), from);
}
