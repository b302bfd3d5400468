// AssemblyScript. ../course-plain.ts is its plain twin.
import { FLAGS, OFFSET_X, OFFSET_Y, X, Y } from './_columns';
import { at, eightMoving, fourMoving, movingLanes, param, storeLanes } from './_lanes';
import { sine, turnsOf } from './_sine';
import { CourseParam } from '../course-params';

@inline function storePoints(xs: usize, ys: usize, i: i32, to: i32, x: v128, y: v128): void {
  if (fourMoving(i, to)) {
    v128.store(at(xs, i), x);
    v128.store(at(ys, i), y);
  } else {
    const moving = movingLanes(i, to);
    storeLanes(at(xs, i), x, moving);
    storeLanes(at(ys, i), y, moving);
  }
}

/** Turns the four points at two addresses; if `masked`, only those in the lanes of `moving`. */
@inline function shear(atX: usize, atY: usize, centerX: v128, centerY: v128, across: v128, down: v128, masked: bool, moving: v128): void {
  let x = f32x4.sub(v128.load(atX), centerX);
  let y = f32x4.sub(v128.load(atY), centerY);
  x = f32x4.add(x, f32x4.mul(y, across));
  y = f32x4.add(y, f32x4.mul(x, down));
  x = f32x4.add(f32x4.add(x, f32x4.mul(y, across)), centerX);
  y = f32x4.add(y, centerY);
  v128.store(atX, masked ? v128.bitselect(x, v128.load(atX), moving) : x);
  v128.store(atY, masked ? v128.bitselect(y, v128.load(atY), moving) : y);
}

export function turn(from: i32, to: i32, offsets: bool): void {
  const xs = offsets ? OFFSET_X : X;
  const ys = offsets ? OFFSET_Y : Y;
  const flags = FLAGS;
  const centerX = param(CourseParam.CenterX);
  const centerY = param(CourseParam.CenterY);
  const across = param(CourseParam.ShearAcross);
  const down = param(CourseParam.ShearDown);
  const all = i32x4.splat(-1);
  for (let i = from; i < to; i += 4) {
    // Eight at a time, while all of them move.
    for (; i + 8 <= to && eightMoving(flags + i); i += 8) {
      shear(at(xs, i), at(ys, i), centerX, centerY, across, down, false, all);
      shear(at(xs, i + 4), at(ys, i + 4), centerX, centerY, across, down, false, all);
    }
    if (i < to) shear(at(xs, i), at(ys, i), centerX, centerY, across, down, true, movingLanes(i, to));
  }
}

export function wave(from: i32, to: i32, first: i32, phaseStep: i32): void {
  const ys = Y;
  const phaseBefore = i32x4.trunc_sat_f32x4_s(param(CourseParam.PhaseBefore));
  const phaseAfter = i32x4.trunc_sat_f32x4_s(param(CourseParam.PhaseAfter));
  const amplitudeBefore = param(CourseParam.AmplitudeBefore);
  const amplitudeAfter = param(CourseParam.AmplitudeAfter);
  const fourSteps = i32x4.splat(phaseStep * 4);
  let shift = i32x4.mul(i32x4.add(i32x4.splat(from - first), i32x4(0, 1, 2, 3)), i32x4.splat(phaseStep));
  for (let i = from; i < to; i += 4) {
    const before = f32x4.mul(sine(turnsOf(i32x4.add(shift, phaseBefore))), amplitudeBefore);
    const after = f32x4.mul(sine(turnsOf(i32x4.add(shift, phaseAfter))), amplitudeAfter);
    const y = f32x4.add(v128.load(at(ys, i)), f32x4.sub(after, before));
    if (fourMoving(i, to)) v128.store(at(ys, i), y);
    else storeLanes(at(ys, i), y, movingLanes(i, to));
    shift = i32x4.add(shift, fourSteps);
  }
}

export function recall(from: i32, to: i32): void {
  const xs = X, ys = Y;
  const centerX = param(CourseParam.CenterX);
  const centerY = param(CourseParam.CenterY);
  for (let i = from; i < to; i += 4) {
    let x = f32x4.sub(v128.load(at(xs, i)), centerX);
    let y = f32x4.sub(v128.load(at(ys, i)), centerY);
    const out = f32x4.pmax(
      f32x4.pmax(f32x4.mul(x, param(CourseParam.PerLeft)), f32x4.mul(x, param(CourseParam.PerRight))),
      f32x4.pmax(f32x4.mul(y, param(CourseParam.PerTop)), f32x4.mul(y, param(CourseParam.PerBottom))),
    );
    const laps = f32x4.floor(out);
    // `pmax` drops a NaN in its second operand, so `y` is tested for one.
    const gone = v128.and(f32x4.lt(f32x4.splat(0), laps), f32x4.eq(y, y));
    const scale = f32x4.div(f32x4.sub(out, laps), out);
    x = v128.bitselect(f32x4.mul(x, scale), x, gone);
    y = v128.bitselect(f32x4.mul(y, scale), y, gone);
    storePoints(xs, ys, i, to, f32x4.add(x, centerX), f32x4.add(y, centerY));
  }
}
