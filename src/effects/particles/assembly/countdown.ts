// AssemblyScript. Its plain twin is in ../countdown.ts.
import { FLAGS, LIFE } from '../../../world/assembly/_columns';
import { at, listHits, NEXT_FOUR, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf, SIXTEEN, sixteenActive } from '../../assembly/_particles';
import { CountdownParam } from '../countdown-params';

export function countDown(from: i32, to: i32): i32 {
  const lives = LIFE, flags = FLAGS;
  const dt = param(CountdownParam.Dt);
  const zero = f32x4.splat(0);
  let dead = 0;
  for (let i = from; i < to; i += 4) {
    // Sixteen at a time, while all of them live on.
    for (; !((i - from) & (SIXTEEN - 1)) && i + SIXTEEN <= to && sixteenActive(flags + i); i += SIXTEEN) {
      const life = at(lives, i);
      const first = f32x4.sub(v128.load(life), dt);
      const second = f32x4.sub(v128.load(life, NEXT_FOUR), dt);
      const third = f32x4.sub(v128.load(life, NEXT_FOUR * 2), dt);
      const fourth = f32x4.sub(v128.load(life, NEXT_FOUR * 3), dt);
      const least = f32x4.pmin(f32x4.pmin(first, second), f32x4.pmin(third, fourth));
      if (v128.any_true(f32x4.le(least, zero))) break;
      v128.store(life, first);
      v128.store(life, second, NEXT_FOUR);
      v128.store(life, third, NEXT_FOUR * 2);
      v128.store(life, fourth, NEXT_FOUR * 3);
    }
    if (i >= to) break;
    const active = activeBytes(flags, i, to);
    if (!active) continue;
    const left = f32x4.sub(v128.load(at(lives, i)), dt);
    storeLanes(at(lives, i), left, lanesOf(active));
    const dying = i32x4.bitmask(v128.andnot(lanesOf(active), f32x4.gt(left, zero)));
    if (dying) dead = listHits(dead, i, dying);
  }
  return dead;
}
