// AssemblyScript. Its plain twin is in ../orient.ts.
import { FLAGS, FLOW_X, FLOW_Y, ROTATION, VX, VY } from '../../../world/assembly/_columns';
import { at, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf } from '../../assembly/_particles';
import { ATAN_A, ATAN_B, ATAN_C, OrientParam } from '../orient-params';

/** `from - angle` in the lanes that `mirrors` has set. */
@inline function mirror(angle: v128, from: f32, mirrors: v128): v128 {
  return v128.bitselect(f32x4.sub(f32x4.splat(from), angle), angle, mirrors);
}

export function update(from: i32, to: i32): void {
  const vxs = VX, vys = VY, rotations = ROTATION, flags = FLAGS;
  const zero = f32x4.splat(0);
  for (let i = from; i < to; i += 4) {
    const active = activeBytes(flags, i, to);
    if (!active) continue;
    let vx = v128.load(at(vxs, i)), vy = v128.load(at(vys, i));
    if (FLOW_X) {
      vx = f32x4.add(vx, v128.load(at(FLOW_X, i)));
      vy = f32x4.add(vy, v128.load(at(FLOW_Y, i)));
    }
    const across = f32x4.abs(vx), down = f32x4.abs(vy);
    const isSteep = f32x4.gt(down, across);
    const slope = f32x4.div(v128.bitselect(across, down, isSteep), v128.bitselect(down, across, isSteep));
    const square = f32x4.mul(slope, slope);
    const series = f32x4.add(f32x4.splat(<f32>ATAN_B), f32x4.mul(square, f32x4.splat(<f32>ATAN_C)));
    let angle = f32x4.mul(slope, f32x4.add(f32x4.splat(<f32>ATAN_A), f32x4.mul(square, series)));
    angle = mirror(angle, Mathf.PI / 2, isSteep);
    angle = mirror(angle, Mathf.PI, f32x4.lt(vx, zero));
    angle = mirror(angle, 0, f32x4.lt(vy, zero));
    const moves = v128.and(lanesOf(active), f32x4.ge(slope, zero));
    storeLanes(at(rotations, i), f32x4.add(angle, param(OrientParam.Offset)), moves);
  }
}
