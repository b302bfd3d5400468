// AssemblyScript. `listVisible` in ../culler.ts does the same, and names the parameters.
import { listHits, param } from '../../world/assembly/_lanes';

const HITS: usize = 256;

/** It may list up to three slots past `to`. */
export function cull(x: usize, y: usize, size: usize, from: i32, to: i32): i32 {
  let count = 0;
  for (let i = from; i < to; i += 4) {
    const reach = f32x4.mul(v128.load(size + (i << 2)), param(4));
    const nearX = f32x4.lt(f32x4.abs(f32x4.sub(v128.load(x + (i << 2)), param(0))), f32x4.add(reach, param(2)));
    const nearY = f32x4.lt(f32x4.abs(f32x4.sub(v128.load(y + (i << 2)), param(1))), f32x4.add(reach, param(3)));
    count = listHits(HITS, count, i, i32x4.bitmask(v128.and(nearX, nearY)));
  }
  return count;
}
