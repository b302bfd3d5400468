// AssemblyScript. Its plain twin is in ../size-over-life.ts.
import { FLAGS, LIFE, SIZE } from '../../../world/assembly/_columns';
import { at, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf, fourParams } from '../../assembly/_particles';
import { SizeParam, VARIANTS } from '../over-life-params';

export function update(from: i32, to: i32): void {
  const lives = LIFE, sizes = SIZE, flags = FLAGS;
  const dt = param(SizeParam.Dt);
  for (let i = from; i < to; i += 4) {
    const active = activeBytes(flags, i, to);
    if (!active) continue;
    const life = v128.load(at(lives, i));
    const size = v128.load(at(sizes, i));
    const end = fourParams(SizeParam.EndSizes + ((i - from) & (VARIANTS - 1)));
    const change = f32x4.mul(f32x4.sub(end, size), f32x4.div(dt, life));
    storeLanes(at(sizes, i), f32x4.add(size, change), v128.and(lanesOf(active), f32x4.gt(life, dt)));
  }
}
