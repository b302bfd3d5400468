import { ACTIVE } from '../../world/flags.js';
import type { Effect } from '../effect.js';
import { ALPHA_SHIFT, GREEN_BITS, OPAQUE, RED_BLUE_BITS, RGB_BITS } from '../packed-color.js';
import { paletteOf, spanOf } from '../ranges.js';
import type { SpriteRange } from '../sprite-range.js';
import type { OwnBehavior } from './behavior.js';
import { wasm } from './color-over-life.generated.js';
import { ColorParam, MIX_STEPS, ROUNDER, VARIANTS } from './over-life-params.js';
import { mix } from './mix.js';
import { variantOf } from './variants.js';

interface ColorKernel {
  update(from: number, to: number, tints: boolean): void;
}

const { fround } = Math;

function updatePlain(range: SpriteRange, params: Float32Array, words: Int32Array): void {
  const { color, flags, life, lifetime, birthColor } = range.columns;
  const changing = words[ColorParam.ChangingBits];
  for (let i = range.from; i < range.to; i++) {
    if (!(flags[i] & ACTIVE)) continue;
    const left = fround(Math.max(0, fround(life[i] - params[ColorParam.Dt])) / lifetime[i]);
    const share = fround(left * MIX_STEPS + ROUNDER) - ROUNDER;
    const birth = birthColor[i] | 0;
    const variant = words[ColorParam.EndColors + ((i - range.origin) % VARIANTS)];
    const end = (variant & changing) | (birth & ~changing);
    const endAlpha = end >>> ALPHA_SHIFT;
    const alpha = fround(endAlpha + fround(((birth >>> ALPHA_SHIFT) - endAlpha) * left));
    color[i] =
      mix(birth, end, share, RED_BLUE_BITS) |
      mix(birth, end, share, GREEN_BITS) |
      (fround(alpha + ROUNDER) << ALPHA_SHIFT);
  }
}

/** Takes particles evenly to `endColor` and `endAlpha`. */
export function colorOverLife({ alpha = 1, endColor, endAlpha }: Effect): OwnBehavior {
  const params = new Float32Array(ColorParam.EndColors + VARIANTS);
  const words = new Int32Array(params.buffer);
  const palette = paletteOf(endColor ?? 0);
  const tints = endColor !== undefined;
  const dims = endAlpha !== undefined || palette.some((color) => color >>> ALPHA_SHIFT < OPAQUE);
  words[ColorParam.ChangingBits] = (tints ? RGB_BITS : 0) | (dims ? ~RGB_BITS : 0);
  for (let i = 0; i < VARIANTS; i++) {
    const color = palette[i % palette.length];
    const opacity = (color >>> ALPHA_SHIFT) * variantOf(spanOf(endAlpha ?? alpha), i) + 0.5;
    words[ColorParam.EndColors + i] = (color & RGB_BITS) | (opacity << ALPHA_SHIFT);
  }
  return {
    writes: ['color'],
    gradual: true,
    update(range) {
      params[ColorParam.Dt] = range.dt;
      const kernel = range.kernel<ColorKernel>(wasm, params);
      if (kernel) kernel.update(range.from, range.to, tints);
      else updatePlain(range, params, words);
    },
  };
}
