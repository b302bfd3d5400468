// AssemblyScript. Its plain twin is in ../color-over-life.ts.
import { BIRTH_COLOR, COLOR, FLAGS, LIFE, LIFETIME } from '../../../world/assembly/_columns';
import { at, NEXT_FOUR, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf, fourParams, SIXTEEN, sixteenActive } from '../../assembly/_particles';
import { ColorParam, ROUNDER, VARIANTS } from '../over-life-params';
import { alphaOf, between, mix, shareLeft, withAlpha } from './_over-life';

/** Changes the alpha alone of four active particles, given their addresses. */
@inline function dim(life: usize, lifetime: usize, birth: usize, color: usize, endAlpha: v128, dt: v128, rounder: v128): void {
  const born = v128.load(birth);
  const alpha = between(endAlpha, alphaOf(born), shareLeft(life, lifetime, dt));
  v128.store(color, withAlpha(born, alpha, rounder));
}

export function update(from: i32, to: i32, tints: bool): void {
  const lives = LIFE, lifetimes = LIFETIME, births = BIRTH_COLOR, colors = COLOR, flags = FLAGS;
  const dt = param(ColorParam.Dt);
  const changing = param(ColorParam.ChangingBits);
  const rounder = f32x4.splat(<f32>ROUNDER);
  const onlyDims = !tints && v128.any_true(changing);
  const firstEnds = alphaOf(fourParams(ColorParam.EndColors));
  const secondEnds = alphaOf(fourParams(ColorParam.EndColors + 4));
  const thirdEnds = alphaOf(fourParams(ColorParam.EndColors + 8));
  const fourthEnds = alphaOf(fourParams(ColorParam.EndColors + 12));
  for (let i = from; i < to; i += 4) {
    const variant = (i - from) & (VARIANTS - 1);
    // Dimming alone is the common case: a whole round of variants at a time, while all are active.
    for (; onlyDims && !variant && i + SIXTEEN <= to && sixteenActive(flags + i); i += SIXTEEN) {
      const life = at(lives, i), lifetime = at(lifetimes, i), birth = at(births, i), color = at(colors, i);
      const second = NEXT_FOUR, third = NEXT_FOUR * 2, fourth = NEXT_FOUR * 3;
      dim(life, lifetime, birth, color, firstEnds, dt, rounder);
      dim(life + second, lifetime + second, birth + second, color + second, secondEnds, dt, rounder);
      dim(life + third, lifetime + third, birth + third, color + third, thirdEnds, dt, rounder);
      dim(life + fourth, lifetime + fourth, birth + fourth, color + fourth, fourthEnds, dt, rounder);
    }
    if (i >= to) break;
    const active = activeBytes(flags, i, to);
    if (!active) continue;

    const left = shareLeft(at(lives, i), at(lifetimes, i), dt);
    let color = v128.load(at(births, i));
    const end = v128.bitselect(fourParams(ColorParam.EndColors + variant), color, changing);
    const alpha = between(alphaOf(end), alphaOf(color), left);
    if (tints) color = mix(end, color, left, rounder);
    storeLanes(at(colors, i), withAlpha(color, alpha, rounder), lanesOf(active));
  }
}
