// AssemblyScript. ../pattern-motion.ts does the same arithmetic, and names the parameters.
import { lanes, param, storeLanes } from '../../world/assembly/_lanes';
import { phaseOf, wave } from './_wave';

export function animate(xs: usize, ys: usize, flags: usize, from: i32, to: i32, kind: i32, step: i32): void {
  const centerX = param(0);
  const centerY = param(1);
  const a = param(2);
  const b = param(3);
  const c = param(4);
  const d = param(5);
  for (let i = from; i < to; i += 4) {
    const atX = xs + (i << 2);
    const atY = ys + (i << 2);
    let moved = lanes(flags, i, to, 5, 1);
    let x = f32x4.sub(v128.load(atX), centerX);
    let y = f32x4.sub(v128.load(atY), centerY);
    if (kind == 0) {
      x = f32x4.add(x, f32x4.mul(y, a));
      y = f32x4.add(y, f32x4.mul(x, b));
      x = f32x4.add(x, f32x4.mul(y, a));
    } else if (kind == 1) {
      const phase = phaseOf(i - from, step);
      const before = f32x4.mul(wave(f32x4.add(phase, a)), c);
      y = f32x4.add(y, f32x4.sub(f32x4.mul(wave(f32x4.add(phase, b)), d), before));
    } else {
      const out = f32x4.pmax(
        f32x4.pmax(f32x4.mul(x, a), f32x4.mul(x, b)),
        f32x4.pmax(f32x4.mul(y, c), f32x4.mul(y, d)),
      );
      const laps = f32x4.floor(out);
      moved = v128.and(moved, f32x4.lt(f32x4.splat(0), laps));
      const scale = f32x4.div(f32x4.sub(out, laps), out);
      x = f32x4.mul(x, scale);
      y = f32x4.mul(y, scale);
    }
    storeLanes(atX, f32x4.add(x, centerX), moved);
    storeLanes(atY, f32x4.add(y, centerY), moved);
  }
}
