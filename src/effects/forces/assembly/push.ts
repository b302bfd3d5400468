// AssemblyScript. Its plain twin is in ../push.ts.
import { OFFSET_X, OFFSET_Y, VX, VY, X, Y } from '../../../world/assembly/_columns';
import { at, fourMoving, movingLanes, param, storeLanes } from '../../../world/assembly/_lanes';
import { HITS } from '../../../world/kernel-scratch';
import { AT_HOME, PushParam, SOFTENING } from '../push-params';

const NOTE_BYTES: usize = sizeof<i32>();

@inline function squaredLength(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

export function push(from: i32, to: i32, displaces: bool): bool {
  const xs = X, ys = Y;
  const pushedXs = displaces ? OFFSET_X : VX;
  const pushedYs = displaces ? OFFSET_Y : VY;
  const pointX = param(PushParam.X);
  const pointY = param(PushParam.Y);
  const radius = param(PushParam.Radius);
  const reach = f32x4.mul(radius, radius);

  // Which groups of four are affected is a coin toss, so they are noted first, with no branch.
  let note: usize = HITS;
  for (let i = from; i < to; i += 4) {
    const dx = f32x4.sub(v128.load(at(xs, i)), pointX);
    const dy = f32x4.sub(v128.load(at(ys, i)), pointY);
    let affected = f32x4.lt(squaredLength(dx, dy), reach);
    if (displaces) affected = v128.or(affected, v128.or(v128.load(at(pushedXs, i)), v128.load(at(pushedYs, i))));
    store<i32>(note, i);
    note += usize(v128.any_true(affected)) * NOTE_BYTES;
  }

  let movedLanes = 0;
  for (let next: usize = HITS; next < note; next += NOTE_BYTES) {
    const i = load<i32>(next);
    const x = v128.load(at(xs, i));
    const y = v128.load(at(ys, i));
    const dx = f32x4.sub(x, pointX);
    const dy = f32x4.sub(y, pointY);
    const squared = squaredLength(dx, dy);
    const near = f32x4.lt(squared, reach);
    const oldX = v128.load(at(pushedXs, i));
    const oldY = v128.load(at(pushedYs, i));
    const distance = f32x4.add(f32x4.sqrt(squared), f32x4.splat(<f32>SOFTENING));
    const step = f32x4.mul(f32x4.sub(radius, distance), param(PushParam.Gain));
    const gain = f32x4.pmax(f32x4.div(step, distance), param(PushParam.LeastGain));
    let newX = f32x4.add(f32x4.mul(oldX, param(PushParam.Decay)), v128.and(f32x4.mul(dx, gain), near));
    let newY = f32x4.add(f32x4.mul(oldY, param(PushParam.Decay)), v128.and(f32x4.mul(dy, gain), near));
    const away = f32x4.add(f32x4.abs(oldX), f32x4.abs(oldY));
    let moved = displaces ? v128.or(near, f32x4.ne(away, f32x4.splat(0))) : near;
    if (!fourMoving(i, to)) moved = v128.and(moved, movingLanes(i, to));
    if (displaces) {
      const staysAway = v128.or(near, f32x4.gt(away, f32x4.splat(<f32>AT_HOME)));
      newX = v128.and(newX, staysAway);
      newY = v128.and(newY, staysAway);
      storeLanes(at(xs, i), f32x4.add(x, f32x4.sub(newX, oldX)), moved);
      storeLanes(at(ys, i), f32x4.add(y, f32x4.sub(newY, oldY)), moved);
    }
    storeLanes(at(pushedXs, i), newX, moved);
    storeLanes(at(pushedYs, i), newY, moved);
    movedLanes |= i32x4.bitmask(moved);
  }
  return movedLanes !== 0;
}
