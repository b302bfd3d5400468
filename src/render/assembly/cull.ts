// AssemblyScript. `listVisible` in ../culler.ts is its plain twin.
import { SIZE, X, Y } from '../../world/assembly/_columns';
import { at, listHits, param } from '../../world/assembly/_lanes';
import { CullParam } from '../cull-params';

@inline function near(positions: usize, center: v128, reach: v128): v128 {
  return f32x4.lt(f32x4.abs(f32x4.sub(v128.load(positions), center)), reach);
}

/** It may list up to three slots past `to`. */
export function cull(from: i32, to: i32): i32 {
  let count = 0;
  for (let i = from; i < to; i += 4) {
    const reach = f32x4.mul(v128.load(at(SIZE, i)), param(CullParam.Reach));
    const nearX = near(at(X, i), param(CullParam.CenterX), f32x4.add(reach, param(CullParam.HalfWidth)));
    const nearY = near(at(Y, i), param(CullParam.CenterY), f32x4.add(reach, param(CullParam.HalfHeight)));
    count = listHits(count, i, i32x4.bitmask(v128.and(nearX, nearY)));
  }
  return count;
}
