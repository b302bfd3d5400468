// AssemblyScript. ../motion-plain.ts is its plain twin.
import { HITS } from '../kernel-scratch';
import { Axis, Edges, MAX_ANGLE, MotionParam } from '../motion-params';
import { FLAGS, ROTATION, SIZE, SPIN, VX, VY, X, Y } from './_columns';
import { ALL_LANES, at, eightMoving, fourMoving, listHits, movingLanes, NEXT_FOUR, param, storeLanes } from './_lanes';

const NOTE_BYTES: usize = sizeof<i32>();

@inline function radii(sizes: usize): v128 {
  return f32x4.mul(f32x4.abs(v128.load(sizes)), f32x4.splat(0.5));
}

/**
 * Moves the sprites. From the address `note` on, it notes the first slot of each group of four that
 * has one near an edge; it returns where those notes end.
 */
@inline function advance(from: i32, to: i32, forces: bool, bySize: bool, note: usize): usize {
  // In locals, so that the loops do not fetch the imports again.
  const xs = X, ys = Y, vxs = VX, vys = VY, sizes = SIZE, flags = FLAGS;
  const carry = param(MotionParam.Carry);
  const right = param(MotionParam.Right);
  const bottom = param(MotionParam.Bottom);
  const leftOrTop = f32x4.pmax(param(MotionParam.Left), param(MotionParam.Top));
  const coastUntil = forces ? from : to - 7;
  for (let i = from; i < to; i += 4) {
    // Most sprites coast. Eight at a time and with no branch on where they are, that runs at the
    // speed of memory.
    for (; i < coastUntil && eightMoving(flags + i); i += 8) {
      const atX = at(xs, i), atY = at(ys, i), atVx = at(vxs, i), atVy = at(vys, i);
      const x = f32x4.add(v128.load(atX), f32x4.mul(v128.load(atVx), carry));
      const nextX = f32x4.add(v128.load(atX, NEXT_FOUR), f32x4.mul(v128.load(atVx, NEXT_FOUR), carry));
      const y = f32x4.add(v128.load(atY), f32x4.mul(v128.load(atVy), carry));
      const nextY = f32x4.add(v128.load(atY, NEXT_FOUR), f32x4.mul(v128.load(atVy, NEXT_FOUR), carry));
      v128.store(atX, x);
      v128.store(atX, nextX, NEXT_FOUR);
      v128.store(atY, y);
      v128.store(atY, nextY, NEXT_FOUR);
      let lowest = f32x4.pmin(f32x4.pmin(x, nextX), f32x4.pmin(y, nextY));
      let highestX = f32x4.pmax(x, nextX);
      let highestY = f32x4.pmax(y, nextY);
      if (bySize) {
        const reach = f32x4.pmax(radii(at(sizes, i)), radii(at(sizes, i) + NEXT_FOUR));
        lowest = f32x4.sub(lowest, reach);
        highestX = f32x4.add(highestX, reach);
        highestY = f32x4.add(highestY, reach);
      }
      const inside = v128.and(
        f32x4.ge(lowest, leftOrTop),
        v128.and(f32x4.le(highestX, right), f32x4.le(highestY, bottom)),
      );
      // Both groups are always noted, and the notes kept only if the subtraction goes below zero.
      const someOutside = (i32x4.bitmask(inside) - ALL_LANES) >>> 31;
      store<i32>(note, i);
      store<i32>(note, i + 4, NOTE_BYTES);
      note += someOutside * 2 * NOTE_BYTES;
    }
    if (i >= to) break;
    const moving = movingLanes(i, to);
    const vx = v128.load(at(vxs, i));
    const vy = v128.load(at(vys, i));
    let x = f32x4.add(v128.load(at(xs, i)), f32x4.mul(vx, carry));
    let y = f32x4.add(v128.load(at(ys, i)), f32x4.mul(vy, carry));
    if (forces) {
      const damping = param(MotionParam.Damping);
      x = f32x4.add(x, param(MotionParam.FallX));
      y = f32x4.add(y, param(MotionParam.FallY));
      storeLanes(at(vxs, i), f32x4.add(f32x4.mul(vx, damping), param(MotionParam.PullX)), moving);
      storeLanes(at(vys, i), f32x4.add(f32x4.mul(vy, damping), param(MotionParam.PullY)), moving);
    }
    storeLanes(at(xs, i), x, moving);
    storeLanes(at(ys, i), y, moving);
    const reach = bySize ? radii(at(sizes, i)) : f32x4.splat(0);
    const inside = v128.and(
      f32x4.ge(f32x4.sub(f32x4.pmin(x, y), reach), leftOrTop),
      v128.and(f32x4.le(f32x4.add(x, reach), right), f32x4.le(f32x4.add(y, reach), bottom)),
    );
    store<i32>(note, i);
    note += <usize>v128.any_true(v128.andnot(moving, inside)) * NOTE_BYTES;
  }
  return note;
}

/** Lanes that lie over an edge along one axis, and head further out. */
@inline function leaving(positions: usize, speeds: usize, reach: v128, low: v128, high: v128): v128 {
  const position = v128.load(positions);
  const speed = v128.load(speeds);
  const zero = f32x4.splat(0);
  return v128.or(
    v128.and(f32x4.lt(f32x4.sub(position, reach), low), f32x4.lt(speed, zero)),
    v128.and(f32x4.gt(f32x4.add(position, reach), high), f32x4.gt(speed, zero)),
  );
}

/** Moves sprites, lists in `hits` those heading out over an edge, and returns how many. */
export function move(from: i32, to: i32, forces: bool, bySize: bool, evenSizes: bool): i32 {
  // The notes lie in the last quarter of the room for hits, which never catch up with them.
  const groups = (to - from + 3) >> 2;
  const notes = at(HITS, groups * 3);
  const notesEnd = advance(from, to, forces, bySize, notes);
  // Sizes that the bounce will want are read even without `bySize`, to have them in the cache.
  // It wants none if they are even; then x is read in their place, which is there already.
  const sizes = evenSizes ? X : SIZE;
  let count = 0;
  for (let note = notes; note < notesEnd; note += NOTE_BYTES) {
    const i = load<i32>(note);
    const reach = v128.and(radii(at(sizes, i)), i32x4.splat(-<i32>bySize));
    const out = v128.or(
      leaving(at(X, i), at(VX, i), reach, param(MotionParam.Left), param(MotionParam.Right)),
      leaving(at(Y, i), at(VY, i), reach, param(MotionParam.Top), param(MotionParam.Bottom)),
    );
    count = listHits(count, i, i32x4.bitmask(v128.and(out, movingLanes(i, to))));
  }
  return count;
}

export function turn(from: i32, to: i32): void {
  const dt = param(MotionParam.Dt);
  const wholeTurn = f32x4.splat(2 * Mathf.PI);
  const limit = f32x4.splat(<f32>MAX_ANGLE);
  for (let i = from; i < to; i += 4) {
    const rotation = at(ROTATION, i);
    let angle = f32x4.add(v128.load(rotation), f32x4.mul(v128.load(at(SPIN, i)), dt));
    const wound = f32x4.gt(f32x4.abs(angle), limit);
    if (v128.any_true(wound)) {
      const unwound = f32x4.sub(angle, f32x4.mul(f32x4.trunc(f32x4.div(angle, wholeTurn)), wholeTurn));
      angle = v128.bitselect(unwound, angle, wound);
    }
    if (fourMoving(i, to)) v128.store(rotation, angle);
    else storeLanes(rotation, angle, movingLanes(i, to));
  }
}

/** Takes four sprites through the whole stretch along one axis, however often they meet an edge. */
function jumpAxis(positions: usize, speeds: usize, radius: v128, moving: v128, axis: i32, edges: Edges): void {
  const zero = f32x4.splat(0);
  const half = f32x4.splat(0.5);
  const extent = param(MotionParam.Right + axis);
  const start = v128.load(positions);
  const speed = v128.load(speeds);
  let end = f32x4.add(f32x4.add(start, f32x4.mul(speed, param(MotionParam.Carry))), param(MotionParam.FallX + axis));
  let endSpeed = f32x4.add(f32x4.mul(speed, param(MotionParam.Damping)), param(MotionParam.PullX + axis));
  if (edges !== Edges.None) {
    const low = edges === Edges.Bounce ? f32x4.pmin(radius, f32x4.mul(extent, half)) : f32x4.neg(radius);
    const high = f32x4.sub(extent, low);
    const span = f32x4.sub(high, low);
    const laps = f32x4.floor(f32x4.div(f32x4.sub(end, low), span));
    const wrapped = f32x4.sub(end, f32x4.mul(laps, span));
    const pastLow = f32x4.lt(end, low);
    const pastHigh = f32x4.gt(end, high);
    if (edges === Edges.Bounce) {
      const out = v128.or(v128.and(pastLow, f32x4.lt(speed, zero)), v128.and(pastHigh, f32x4.gt(speed, zero)));
      const halfLaps = f32x4.mul(laps, half);
      const returning = f32x4.gt(halfLaps, f32x4.floor(halfLaps));
      const folded = v128.bitselect(f32x4.sub(extent, wrapped), wrapped, returning);
      end = v128.bitselect(v128.bitselect(folded, low, f32x4.gt(span, zero)), end, out);
      endSpeed = v128.bitselect(f32x4.neg(endSpeed), endSpeed, v128.and(out, returning));
    } else {
      const wentLow = v128.or(f32x4.ge(start, low), v128.or(f32x4.lt(speed, zero), f32x4.lt(endSpeed, zero)));
      const wentHigh = v128.or(f32x4.le(start, high), v128.or(f32x4.gt(speed, zero), f32x4.gt(endSpeed, zero)));
      end = v128.bitselect(wrapped, end, v128.or(v128.and(pastLow, wentLow), v128.and(pastHigh, wentHigh)));
    }
  }
  storeLanes(positions, end, moving);
  storeLanes(speeds, endSpeed, moving);
}

export function jump(from: i32, to: i32, edges: Edges): void {
  for (let i = from; i < to; i += 4) {
    const moving = movingLanes(i, to);
    // `pmax` takes a size that is not a number as 0.
    const radius = f32x4.pmax(f32x4.splat(0), radii(at(SIZE, i)));
    jumpAxis(at(X, i), at(VX, i), radius, moving, Axis.Across, edges);
    jumpAxis(at(Y, i), at(VY, i), radius, moving, Axis.Down, edges);
  }
}
