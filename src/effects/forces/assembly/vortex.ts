// AssemblyScript. Its plain twin is in ../vortex.ts.
import { X, Y } from '../../../world/assembly/_columns';
import { at, param } from '../../../world/assembly/_lanes';
import { FieldParam, VortexParam } from '../field-params';
import { falloff, storeUpTo } from './_field';

export function update(from: i32, to: i32): void {
  const xs = X, ys = Y;
  for (let i = from; i < to; i += 4) {
    const x = v128.load(at(xs, i));
    const y = v128.load(at(ys, i));
    const dx = f32x4.sub(x, param(FieldParam.X));
    const dy = f32x4.sub(y, param(FieldParam.Y));
    const slope = f32x4.mul(falloff(x, y), param(VortexParam.HalfAngle));
    const sine = f32x4.div(f32x4.add(slope, slope), f32x4.add(f32x4.splat(1), f32x4.mul(slope, slope)));
    const stepX = f32x4.mul(sine, f32x4.add(dy, f32x4.mul(slope, dx)));
    const stepY = f32x4.mul(sine, f32x4.sub(dx, f32x4.mul(slope, dy)));
    storeUpTo(at(xs, i), f32x4.sub(x, stepX), to - i);
    storeUpTo(at(ys, i), f32x4.add(y, stepY), to - i);
  }
}
