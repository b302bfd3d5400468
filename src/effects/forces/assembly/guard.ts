// AssemblyScript. Its plain twin is in ../guard.ts.
import { FLOW_X, FLOW_Y, VX, VY, X, Y } from '../../../world/assembly/_columns';
import { at, fourMoving, listHits, movingLanes, param } from '../../../world/assembly/_lanes';
import { GuardParam } from '../field-params';
import { storeUpTo } from './_field';

/** Puts back what was kept in the lanes that do not move, and gives all four values. */
@inline function putBack(address: usize, kept: v128, i: i32, to: i32): v128 {
  const value = v128.load(address);
  if (fourMoving(i, to)) return value;
  const mixed = v128.bitselect(value, kept, movingLanes(i, to));
  storeUpTo(address, mixed, to - i);
  return mixed;
}

/** The lanes that lie beyond an edge and were carried away from the world. */
@inline function leaving(place: v128, step: v128, extent: v128): v128 {
  const zero = f32x4.splat(0);
  const low = v128.and(f32x4.lt(place, param(GuardParam.Origin)), f32x4.lt(step, zero));
  return v128.or(low, v128.and(f32x4.gt(place, extent), f32x4.gt(step, zero)));
}

export function endCarrying(from: i32, to: i32): i32 {
  const xs = X, ys = Y, flowXs = FLOW_X, flowYs = FLOW_Y;
  let hitCount = 0;
  for (let i = from; i < to; i += 4) {
    const oldX = v128.load(at(flowXs, i));
    const oldY = v128.load(at(flowYs, i));
    const x = putBack(at(xs, i), oldX, i, to);
    const y = putBack(at(ys, i), oldY, i, to);
    const stepX = f32x4.sub(x, oldX);
    const stepY = f32x4.sub(y, oldY);
    storeUpTo(at(flowXs, i), f32x4.mul(stepX, param(GuardParam.StepsPerSecond)), to - i);
    storeUpTo(at(flowYs, i), f32x4.mul(stepY, param(GuardParam.StepsPerSecond)), to - i);
    const out = v128.or(leaving(x, stepX, param(GuardParam.Width)), leaving(y, stepY, param(GuardParam.Height)));
    if (v128.any_true(out)) hitCount = listHits(hitCount, i, i32x4.bitmask(out));
  }
  return hitCount;
}

export function endAccelerating(from: i32, to: i32): void {
  for (let i = from; i < to; i += 4) {
    putBack(at(VX, i), v128.load(at(FLOW_X, i)), i, to);
    putBack(at(VY, i), v128.load(at(FLOW_Y, i)), i, to);
    storeUpTo(at(FLOW_X, i), f32x4.splat(0), to - i);
    storeUpTo(at(FLOW_Y, i), f32x4.splat(0), to - i);
  }
}

export function keep(from: i32, to: i32, velocities: bool): void {
  const bytes = <usize>(to - from) * sizeof<f32>();
  memory.copy(at(FLOW_X, from), at(velocities ? VX : X, from), bytes);
  memory.copy(at(FLOW_Y, from), at(velocities ? VY : Y, from), bytes);
}
