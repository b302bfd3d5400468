// AssemblyScript. Its plain twin is in ../sway.ts.
import { FLAGS, LIFE, SIZE, X } from '../../../world/assembly/_columns';
import { at, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf } from '../../assembly/_particles';
import { sine, turnsOf } from '../../../world/assembly/_sine';
import { SWAY_PHASE_STEP, SwayParam } from '../over-life-params';

@inline function swing(turns: v128): v128 {
  return sine(f32x4.sub(turns, f32x4.floor(f32x4.add(turns, f32x4.splat(0.5)))));
}

export function update(from: i32, to: i32): void {
  const xs = X, lives = LIFE, sizes = SIZE, flags = FLAGS;
  const dt = param(SwayParam.Dt);
  const meanPace = param(SwayParam.Pace);
  for (let i = from; i < to; i += 4) {
    const active = activeBytes(flags, i, to);
    if (!active) continue;
    const life = v128.load(at(lives, i));
    const slots = i32x4.add(i32x4.splat(i - from), i32x4(0, 1, 2, 3));
    const phase = turnsOf(i32x4.mul(slots, i32x4.splat(SWAY_PHASE_STEP)));
    const pace = f32x4.add(meanPace, f32x4.mul(meanPace, phase));
    const before = swing(f32x4.add(f32x4.mul(life, pace), phase));
    const after = swing(f32x4.add(f32x4.mul(f32x4.sub(life, dt), pace), phase));
    const reach = f32x4.mul(param(SwayParam.Reach), v128.load(at(sizes, i)));
    const x = f32x4.add(v128.load(at(xs, i)), f32x4.mul(f32x4.sub(after, before), reach));
    storeLanes(at(xs, i), x, v128.and(lanesOf(active), f32x4.gt(life, dt)));
  }
}
