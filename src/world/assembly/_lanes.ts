// AssemblyScript, shared by the kernels that run on a world's memory. A lane is one of the four
// slots that a vector holds.
import { ACTIVE, SCRIPTED } from '../flags';
import { HITS } from '../kernel-scratch';
import { FLAGS } from './_columns';

/** The bytes of a vector: as a load's offset, the next four slots of a 32-bit column. */
export const NEXT_FOUR: usize = 16;
/** What `bitmask` gives when all four lanes are set. */
export const ALL_LANES = 0b1111;
/** Multiplying by this repeats a byte for eight slots. */
const EACH_BYTE: u64 = 0x0101010101010101;

/** One of `Columns.params`, in every lane. */
@inline export function param(index: i32): v128 {
  return v128.load32_splat(index << 2);
}

/** The address of a slot in a 32-bit column. */
@inline export function at(column: usize, slot: i32): usize {
  return column + (slot << 2);
}

/** All ones in the lanes of slots `i` to `i + 3` that lie below `to` and have `flags & mask == wanted`. */
@inline export function lanesWith(i: i32, to: i32, mask: i32, wanted: i32): v128 {
  const bytes = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(FLAGS + i)));
  const match = i32x4.eq(v128.and(bytes, i32x4.splat(mask)), i32x4.splat(wanted));
  return v128.and(match, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(to - i)));
}

/** The lanes that the engine moves: active, and not scripted. */
@inline export function movingLanes(i: i32, to: i32): v128 {
  return lanesWith(i, to, ACTIVE | SCRIPTED, ACTIVE);
}

/** Whether slots `i` to `i + 3` all lie below `to` and all move. */
@inline export function fourMoving(i: i32, to: i32): bool {
  const each = <u32>EACH_BYTE;
  return i + 3 < to && (load<u32>(FLAGS + i) & (each * (ACTIVE | SCRIPTED))) === each * ACTIVE;
}

/** Whether the eight slots whose flags lie at an address all move. */
@inline export function eightMoving(flags: usize): bool {
  return (load<u64>(flags) & (EACH_BYTE * (ACTIVE | SCRIPTED))) === EACH_BYTE * ACTIVE;
}

/** Stores the lanes of `value` that `mask` has set. */
@inline export function storeLanes(address: usize, value: v128, mask: v128): void {
  v128.store(address, v128.bitselect(value, v128.load(address), mask));
}

/** Appends to `Columns.hits` the slot of each lane in `bits`, and returns the list's new length. */
@inline export function listHits(count: i32, i: i32, bits: i32): i32 {
  // Every lane is stored and only hits are counted, since a branch on `bits` is often mispredicted.
  for (let lane = 0; lane < 4; lane++) {
    store<i32>(at(HITS, count), i + lane);
    count += (bits >> lane) & 1;
  }
  return count;
}
