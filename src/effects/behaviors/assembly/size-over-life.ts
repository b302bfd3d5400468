// AssemblyScript. Its plain twin is in ../size-over-life.ts.
import { LIFE, SIZE } from '../../../world/assembly/_columns';
import { at, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeLanes, fourFree, fourParams } from '../../assembly/_particles';
import { SizeParam, VARIANTS } from '../over-life-params';

export function update(from: i32, to: i32): void {
  const lives = LIFE, sizes = SIZE;
  const dt = param(SizeParam.Dt);
  for (let i = from; i < to; i += 4) {
    if (fourFree(i)) continue;
    const life = v128.load(at(lives, i));
    const size = v128.load(at(sizes, i));
    const end = fourParams(SizeParam.EndSizes + ((i - from) & (VARIANTS - 1)));
    const change = f32x4.mul(f32x4.sub(end, size), f32x4.div(dt, life));
    storeLanes(at(sizes, i), f32x4.add(size, change), v128.and(activeLanes(i, to), f32x4.gt(life, dt)));
  }
}
