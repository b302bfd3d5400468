// AssemblyScript. `listVisible` in ../culler.ts is its plain twin.
import { SIZE, X, Y } from '../../world/assembly/_columns';
import { at, listHits, param } from '../../world/assembly/_lanes';
import { CullParam } from '../cull-params';

@inline function near(positions: usize, center: v128, reach: v128): v128 {
  return f32x4.le(f32x4.abs(f32x4.sub(v128.load(positions), center)), reach);
}

/** It may list up to three slots past `to`. */
export function cull(from: i32, to: i32): i32 {
  let count = 0;
  for (let i = from; i < to; i += 4) {
    const size = v128.load(at(SIZE, i));
    const reachX = f32x4.add(f32x4.mul(size, param(CullParam.ReachX)), param(CullParam.HalfWidth));
    const reachY = f32x4.add(f32x4.mul(size, param(CullParam.ReachY)), param(CullParam.HalfHeight));
    const nearX = near(at(X, i), param(CullParam.CenterX), reachX);
    const nearY = near(at(Y, i), param(CullParam.CenterY), reachY);
    count = listHits(count, i, i32x4.bitmask(v128.and(nearX, nearY)));
  }
  return count;
}
