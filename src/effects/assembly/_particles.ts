// AssemblyScript, shared by the kernels that run on particles.
import { ACTIVE } from '../../world/flags';

/** The slots that a kernel's quick loop takes at once, and whose flags fill one vector. */
export const SIXTEEN = 16;
const EACH_BYTE: u32 = 0x01010101;

/** A byte for each of slots `i` to `i + 3`, which is zero unless it is active and lies below `to`. */
@inline export function activeBytes(flags: usize, i: i32, to: i32): u32 {
  const slotsPastEnd = max(0, i + 4 - to);
  return load<u32>(flags + i) & ((EACH_BYTE * ACTIVE) >>> (slotsPastEnd * 8));
}

/** All ones in each lane whose byte is not zero. */
@inline export function lanesOf(bytes: u32): v128 {
  const own = i32x4(ACTIVE, ACTIVE << 8, ACTIVE << 16, ACTIVE << 24);
  return i32x4.eq(v128.and(i32x4.splat(bytes), own), own);
}

/** Whether the sixteen slots whose flags lie at an address are all active. */
@inline export function sixteenActive(flags: usize): bool {
  return i8x16.all_true(v128.and(v128.load(flags), i8x16.splat(<i8>ACTIVE)));
}

/** Four of `Columns.params`, from `index` on: one in each lane. */
@inline export function fourParams(index: i32): v128 {
  return v128.load(index * sizeof<f32>());
}
