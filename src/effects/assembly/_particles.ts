// AssemblyScript, shared by the kernels that run on particles.
import { FLAGS } from '../../world/assembly/_columns';
import { fourMoving, lanesWith } from '../../world/assembly/_lanes';
import { ACTIVE } from '../../world/flags';

/** The slots that a kernel's quick loop takes at once, and whose flags fill one vector. */
export const SIXTEEN = 16;

@inline export function activeLanes(i: i32, to: i32): v128 {
  return fourMoving(i, to) ? i32x4.splat(-1) : lanesWith(i, to, ACTIVE, ACTIVE);
}

/** Whether slots `i` to `i + 3` have no flags: most of a pool is free. */
@inline export function fourFree(i: i32): bool {
  return !load<u32>(FLAGS + i);
}

/** Whether the sixteen slots whose flags lie at an address are all active. */
@inline export function sixteenActive(flags: usize): bool {
  return i8x16.all_true(v128.and(v128.load(flags), i8x16.splat(<i8>ACTIVE)));
}

/** Four of `Columns.params`, from `index` on: one in each lane. */
@inline export function fourParams(index: i32): v128 {
  return v128.load(index * sizeof<f32>());
}
