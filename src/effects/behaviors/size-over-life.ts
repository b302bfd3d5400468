import { ACTIVE } from '../../world/flags.js';
import type { NumberRange } from '../options.js';
import { spanOf } from '../ranges.js';
import type { SpriteRange } from '../sprite-range.js';
import type { OwnBehavior } from './behavior.js';
import { SizeParam, VARIANTS } from './over-life-params.js';
import { wasm } from './size-over-life.generated.js';
import { variantOf } from './variants.js';

const { fround } = Math;

function updatePlain({ columns, from, to, origin }: SpriteRange, params: Float32Array): void {
  const { size, life, flags } = columns;
  const dt = params[SizeParam.Dt];
  for (let i = from; i < to; i++) {
    if (!(flags[i] & ACTIVE && life[i] > dt)) continue;
    const end = params[SizeParam.EndSizes + ((i - origin) % VARIANTS)];
    size[i] += fround(fround(end - size[i]) * fround(dt / life[i]));
  }
}

/** Changes a particle's size evenly, from whatever it is, to arrive at `endSize` as it dies. */
export function sizeOverLife(endSize: NumberRange): OwnBehavior {
  const params = new Float32Array(SizeParam.EndSizes + VARIANTS);
  for (let i = 0; i < VARIANTS; i++) params[SizeParam.EndSizes + i] = variantOf(spanOf(endSize), i);
  return {
    writes: ['size'],
    update(range) {
      params[SizeParam.Dt] = range.dt;
      range.run(wasm, params, updatePlain);
    },
  };
}
