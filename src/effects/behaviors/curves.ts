import { Bit } from '../../world/column-table.js';
import { ACTIVE } from '../../world/flags.js';
import type { EmitterOptions } from '../options.js';
import { ALPHA_SHIFT, GREEN_BITS, OPAQUE, RED_BLUE_BITS, RGB_BITS } from '../packed-color.js';
import { paletteOf } from '../ranges.js';
import type { SpriteRange } from '../sprite-range.js';
import type { OwnBehavior } from './behavior.js';
import { wasm } from './curves.generated.js';
import { mix } from './mix.js';
import { Curve, CurveParam, MIX_STEPS, ROUNDER } from './over-life-params.js';

interface CurveKernel {
  update(from: number, to: number, curve: Curve): void;
}

const { fround } = Math;

function updatePlain(
  range: SpriteRange,
  params: Float32Array,
  words: Int32Array,
  curve: Curve,
): void {
  const { size, color, flags, life, lifetime, birthSize, birthColor } = range.columns;
  for (let i = range.from; i < range.to; i++) {
    if (!(flags[i] & ACTIVE)) continue;
    const left = fround(Math.max(0, fround(life[i] - params[CurveParam.Dt])) / lifetime[i]);
    const along = fround(Math.max(0, fround(1 - left)) * params[CurveParam.Steps]);
    const stop = CurveParam.Stops + (along | 0);
    const part = along - (along | 0);
    if (curve === Curve.Color) {
      const share = fround(part * MIX_STEPS + ROUNDER) - ROUNDER;
      const before = words[stop];
      const after = words[stop + 1];
      const opacity = mix(after >>> ALPHA_SHIFT, before >>> ALPHA_SHIFT, share, OPAQUE);
      const alpha = fround((opacity * (birthColor[i] >>> ALPHA_SHIFT)) / OPAQUE);
      color[i] =
        mix(after, before, share, RED_BLUE_BITS) |
        mix(after, before, share, GREEN_BITS) |
        (fround(alpha + ROUNDER) << ALPHA_SHIFT);
      continue;
    }
    const value = fround(params[stop] + fround(fround(params[stop + 1] - params[stop]) * part));
    if (curve === Curve.Size) {
      size[i] = birthSize[i] * value;
    } else {
      const whole = (curve === Curve.Alpha ? birthColor : color)[i] | 0;
      const alpha = fround((whole >>> ALPHA_SHIFT) * value);
      color[i] = (whole & RGB_BITS) | (fround(alpha + ROUNDER) << ALPHA_SHIFT);
    }
  }
}

function follow(curve: Curve, stops: ArrayLike<number>): OwnBehavior['update'] {
  const params = new Float32Array(CurveParam.Stops + stops.length + 1);
  const words = new Int32Array(params.buffer);
  const values = curve === Curve.Color ? words : params;
  params[CurveParam.Steps] = stops.length - 1;
  values.fill(stops[stops.length - 1], CurveParam.Stops).set(stops, CurveParam.Stops);
  return (range) => {
    params[CurveParam.Dt] = range.dt;
    const kernel = range.kernel<CurveKernel>(wasm, params);
    if (kernel) kernel.update(range.from, range.to, curve);
    else updatePlain(range, params, words, curve);
  };
}

/** Multiplies the size that a particle was born with by stops that are spread over its life. */
export function sizeCurve(stops: readonly number[]): OwnBehavior {
  return { writes: ['size'], needs: Bit.birthSize, update: follow(Curve.Size, stops) };
}

/** The same for its alpha. If it is `recolored`, another behaviour sets that on each step first. */
export function alphaCurve(stops: readonly number[], recolored: boolean): OwnBehavior {
  return { writes: ['color'], update: follow(recolored ? Curve.AlphaOnTop : Curve.Alpha, stops) };
}

/** Takes a particle through colours. Their alpha multiplies the one that it was born with. */
export function colorCurve(stops: NonNullable<EmitterOptions['colorCurve']>): OwnBehavior {
  return { writes: ['color'], update: follow(Curve.Color, paletteOf(stops)) };
}
