// AssemblyScript. Its plain twin is in ../point.ts.
import { VX, VY, X, Y } from '../../../world/assembly/_columns';
import { at, param } from '../../../world/assembly/_lanes';
import { FieldParam, POINT_CORE, PointParam } from '../field-params';
import { falloff, squaredLength, storeUpTo } from './_field';

export function update(from: i32, to: i32): void {
  const xs = X, ys = Y, vxs = VX, vys = VY;
  const core = f32x4.splat(<f32>(POINT_CORE * POINT_CORE));
  for (let i = from; i < to; i += 4) {
    const x = v128.load(at(xs, i));
    const y = v128.load(at(ys, i));
    const dx = f32x4.sub(param(FieldParam.X), x);
    const dy = f32x4.sub(param(FieldParam.Y), y);
    const distance = f32x4.sqrt(f32x4.add(squaredLength(dx, dy), core));
    const gain = f32x4.div(f32x4.mul(falloff(x, y), param(PointParam.Kick)), distance);
    storeUpTo(at(vxs, i), f32x4.add(v128.load(at(vxs, i)), f32x4.mul(dx, gain)), to - i);
    storeUpTo(at(vys, i), f32x4.add(v128.load(at(vys, i)), f32x4.mul(dy, gain)), to - i);
  }
}
