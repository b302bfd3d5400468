// AssemblyScript. ../pattern-motion.ts does the same arithmetic, and names the parameters.
import { fourMoving, lanesWith, param } from '../../world/assembly/_lanes';
import { turnsOf, wave } from './_shared';

export function animate(xs: usize, ys: usize, flags: usize, from: i32, to: i32, kind: i32, step: i32): void {
  const centerX = param(0);
  const centerY = param(1);
  const a = param(2);
  const b = param(3);
  const stride = i32x4.splat(step * 4);
  let phase = i32x4.add(i32x4.trunc_sat_f32x4_s(a), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(step)));
  for (let i = from; i < to; i += 4) {
    const atX = xs + (i << 2);
    const atY = ys + (i << 2);
    const oldX = v128.load(atX);
    const oldY = v128.load(atY);
    let x = f32x4.sub(oldX, centerX);
    let y = f32x4.sub(oldY, centerY);
    if (kind === 0) {
      x = f32x4.add(x, f32x4.mul(y, a));
      y = f32x4.add(y, f32x4.mul(x, b));
      x = f32x4.add(x, f32x4.mul(y, a));
    } else if (kind === 1) {
      y = f32x4.add(y, f32x4.mul(wave(turnsOf(phase)), b));
      phase = i32x4.add(phase, stride);
    } else {
      const out = f32x4.pmax(
        f32x4.pmax(f32x4.mul(x, a), f32x4.mul(x, b)),
        f32x4.pmax(f32x4.mul(y, param(4)), f32x4.mul(y, param(5))),
      );
      const laps = f32x4.floor(out);
      const gone = v128.and(f32x4.lt(f32x4.splat(0), laps), f32x4.eq(y, y));
      const scale = f32x4.div(f32x4.sub(out, laps), out);
      x = v128.bitselect(f32x4.mul(x, scale), x, gone);
      y = v128.bitselect(f32x4.mul(y, scale), y, gone);
    }
    x = f32x4.add(x, centerX);
    y = f32x4.add(y, centerY);
    if (!fourMoving(i, to)) {
      const moved = lanesWith(i, to, 5, 1);
      x = v128.bitselect(x, oldX, moved);
      y = v128.bitselect(y, oldY, moved);
    }
    v128.store(atX, x);
    v128.store(atY, y);
  }
}
