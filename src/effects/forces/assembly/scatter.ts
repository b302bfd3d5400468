// AssemblyScript. Its plain twin is in ../scatter.ts.
import { OFFSET_X, OFFSET_Y, VX, VY, X, Y } from '../../../world/assembly/_columns';
import { at, movingLanes, param, storeLanes } from '../../../world/assembly/_lanes';
import { AT_HOME, SOFTENING } from '../push-params';
import { ScatterParam, SPREAD, STIR, STIR_SHIFT } from '../scatter-params';

@inline function lengthSquared(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

/** One byte of each lane, from -1 to 1. */
@inline function die(bits: v128, byte: i32): v128 {
  const signed = i32x4.shr_s(i32x4.shl(bits, byte * 8), 24);
  return f32x4.mul(f32x4.convert_i32x4_s(signed), f32x4.splat(1.0 / 128));
}

export function scatter(from: i32, to: i32, displaces: bool): bool {
  const zero = f32x4.splat(0);
  const radius = param(ScatterParam.Radius);
  let movedLanes = 0;
  for (let i = from; i < to; i += 4) {
    const x = v128.load(at(X, i));
    const y = v128.load(at(Y, i));
    const oldX = displaces ? v128.load(at(OFFSET_X, i)) : zero;
    const oldY = displaces ? v128.load(at(OFFSET_Y, i)) : zero;
    const dx = f32x4.sub(f32x4.sub(x, oldX), param(ScatterParam.X));
    const dy = f32x4.sub(f32x4.sub(y, oldY), param(ScatterParam.Y));
    const squared = lengthSquared(dx, dy);
    const near = f32x4.lt(squared, f32x4.mul(radius, radius));
    const away = f32x4.add(f32x4.abs(oldX), f32x4.abs(oldY));
    let moved = v128.or(near, f32x4.ne(away, zero));
    if (!v128.any_true(moved)) continue;
    moved = v128.and(moved, movingLanes(i, to));
    movedLanes |= i32x4.bitmask(moved);

    let bits = i32x4.mul(i32x4.add(i32x4.splat(i), i32x4(1, 2, 3, 4)), i32x4.splat(SPREAD));
    bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, STIR_SHIFT)), i32x4.splat(STIR));
    const distance = f32x4.add(f32x4.sqrt(squared), f32x4.splat(<f32>SOFTENING));
    const depth = f32x4.sub(radius, distance);
    const vigor = die(bits, 0);
    const far = f32x4.add(f32x4.splat(1), f32x4.mul(vigor, vigor));
    const outward = f32x4.div(f32x4.mul(far, param(ScatterParam.Outward)), distance);
    const astray = f32x4.mul(vigor, param(ScatterParam.Astray));
    const wayX = f32x4.add(f32x4.mul(dx, outward), f32x4.mul(die(bits, 1), astray));
    const wayY = f32x4.add(f32x4.mul(dy, outward), f32x4.mul(die(bits, 2), astray));
    const goalX = v128.and(f32x4.mul(wayX, depth), near);
    const goalY = v128.and(f32x4.mul(wayY, depth), near);
    if (!displaces) {
      storeLanes(at(VX, i), f32x4.add(v128.load(at(VX, i)), goalX), moved);
      storeLanes(at(VY, i), f32x4.add(v128.load(at(VY, i)), goalY), moved);
      continue;
    }

    const goesOut = f32x4.gt(lengthSquared(goalX, goalY), lengthSquared(oldX, oldY));
    const decay = v128.bitselect(param(ScatterParam.OutDecay), param(ScatterParam.BackDecay), goesOut);
    const staysAway = v128.or(near, f32x4.gt(away, f32x4.splat(<f32>AT_HOME)));
    const newX = v128.and(f32x4.add(goalX, f32x4.mul(f32x4.sub(oldX, goalX), decay)), staysAway);
    const newY = v128.and(f32x4.add(goalY, f32x4.mul(f32x4.sub(oldY, goalY), decay)), staysAway);
    storeLanes(at(X, i), f32x4.add(x, f32x4.sub(newX, oldX)), moved);
    storeLanes(at(Y, i), f32x4.add(y, f32x4.sub(newY, oldY)), moved);
    storeLanes(at(OFFSET_X, i), newX, moved);
    storeLanes(at(OFFSET_Y, i), newY, moved);
  }
  return movedLanes !== 0;
}
