// AssemblyScript, shared by the kernels that run on a world's memory.

/** `Columns.params[index]` in every lane. */
// @ts-ignore: decorator
@inline export function param(index: usize): v128 {
  return v128.load32_splat(index << 2);
}

/** All ones in the lanes of slots `i` to `i + 3` that lie below `to` and have `flags & mask == wanted`. */
// @ts-ignore: decorator
@inline export function lanes(flags: usize, i: i32, to: i32, mask: i32, wanted: i32): v128 {
  const bytes = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(flags + i)));
  const match = i32x4.eq(v128.and(bytes, i32x4.splat(mask)), i32x4.splat(wanted));
  return v128.and(match, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(to - i)));
}

/** Whether slots `i` to `i + 3` all lie below `to` and are plainly active. */
// @ts-ignore: decorator
@inline export function allActive(flags: usize, i: i32, to: i32): bool {
  return i + 3 < to && (load<u32>(flags + i) & 0x05050505) === 0x01010101;
}

/** Stores the lanes of `value` that `mask` has set. */
// @ts-ignore: decorator
@inline export function storeLanes(address: usize, value: v128, mask: v128): void {
  v128.store(address, v128.bitselect(value, v128.load(address), mask));
}

/** Appends to the list at `hits` the slot of each bit in `bits`, and returns its new length. */
// @ts-ignore: decorator
@inline export function listHits(hits: usize, count: i32, i: i32, bits: i32): i32 {
  // Every lane is stored and only hits are counted, since a branch on `bits` is often mispredicted.
  for (let lane = 0; lane < 4; lane++) {
    store<i32>(hits + (count << 2), i + lane);
    count += (bits >> lane) & 1;
  }
  return count;
}
