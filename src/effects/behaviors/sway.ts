import { Bit } from '../../world/column-table.js';
import { ACTIVE } from '../../world/flags.js';
import type { NumberRange } from '../options.js';
import { spanOf } from '../ranges.js';
import type { SpriteRange } from '../sprite-range.js';
import type { OwnBehavior } from './behavior.js';
import { wasm } from './sway.generated.js';
import { NEAREST, NEARNESS_SHIFT, SwingParam } from './swing-params.js';
import { findSwings, setTurns } from './trait.js';

const DEFAULT_RATE = 0.4;

const { fround } = Math;

function updatePlain(range: SpriteRange, params: Float32Array): void {
  const { columns, from, to } = range;
  const { x, trait, flags } = columns;
  const before = findSwings(range, params, SwingParam.Before);
  const after = findSwings(range, params, SwingParam.After);
  for (let i = from; i < to; i++) {
    if (!(flags[i] & ACTIVE)) continue;
    const nearness = (trait[i] >> NEARNESS_SHIFT) & NEAREST;
    const reach = params[SwingParam.LeastReach] + fround(params[SwingParam.ReachStep] * nearness);
    x[i] += fround(fround(after[i - from] - before[i - from]) * fround(reach));
  }
}

/** Sprites drift `reach` pixels to each side, about `rate` times a second. The larger go further. */
export function sway(reach: NumberRange, rate = DEFAULT_RATE): OwnBehavior {
  const { least, width } = spanOf(reach);
  const swing = { rate };
  const params = new Float32Array(SwingParam.ReachStep + 1);
  params[SwingParam.LeastReach] = least;
  params[SwingParam.ReachStep] = width / NEAREST;
  return {
    writes: ['x'],
    needs: Bit.trait,
    update(range) {
      setTurns(params, range, swing);
      range.run(wasm, params, updatePlain);
    },
  };
}
