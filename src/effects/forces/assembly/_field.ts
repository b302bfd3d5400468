// AssemblyScript, shared by the kernels of the built-in forces. ../field.ts is its plain twin.
import { param, storeLanes } from '../../../world/assembly/_lanes';
import { FieldParam } from '../field-params';

@inline export function squaredLength(dx: v128, dy: v128): v128 {
  return f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
}

/** From 1 at the centre smoothly to 0 at the radius. */
@inline export function falloff(x: v128, y: v128): v128 {
  const squared = squaredLength(f32x4.sub(x, param(FieldParam.X)), f32x4.sub(y, param(FieldParam.Y)));
  const share = f32x4.mul(squared, param(FieldParam.Narrowness));
  const depth = f32x4.pmax(f32x4.sub(f32x4.splat(1), share), f32x4.splat(0));
  return f32x4.mul(depth, depth);
}

/** Stores four values, or the first `left` of them if those are fewer. */
@inline export function storeUpTo(address: usize, value: v128, left: i32): void {
  if (left >= 4) v128.store(address, value);
  else storeLanes(address, value, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(left)));
}
