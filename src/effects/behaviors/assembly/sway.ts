// AssemblyScript. Its plain twin is in ../sway.ts.
import { FLAGS, TRAIT, X } from '../../../world/assembly/_columns';
import { at, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf } from '../../assembly/_particles';
import { NEAREST, NEARNESS_SHIFT, SwingParam } from '../swing-params';
import { swingOf } from './_trait';

export function update(from: i32, to: i32): void {
  const xs = X, traits = TRAIT, flags = FLAGS;
  for (let i = from; i < to; i += 4) {
    const active = activeBytes(flags, i, to);
    if (!active) continue;
    const trait = v128.load(at(traits, i));
    const swung = f32x4.sub(swingOf(trait, param(SwingParam.After)), swingOf(trait, param(SwingParam.Before)));
    const nearness = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(trait, NEARNESS_SHIFT), i32x4.splat(NEAREST)));
    const reach = f32x4.add(param(SwingParam.LeastReach), f32x4.mul(param(SwingParam.ReachStep), nearness));
    storeLanes(at(xs, i), f32x4.add(v128.load(at(xs, i)), f32x4.mul(swung, reach)), lanesOf(active));
  }
}
