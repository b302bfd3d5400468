import { Bit } from '../../world/column-table.js';
import { ACTIVE } from '../../world/flags.js';
import { PHASES_PER_TURN, sine } from '../../world/sine.js';
import type { SpriteRange } from '../sprite-range.js';
import type { Behavior } from './behavior.js';
import { SWAY_PHASE_STEP, SwayParam } from './over-life-params.js';
import { wasm } from './sway.generated.js';

export interface SwayOptions {
  /** How far to each side, in the particle's own sizes. */
  reach: number;
  /** How many times a second, on average. */
  pace: number;
}

const { fround } = Math;

function swing(turns: number): number {
  return sine(fround(turns - Math.floor(fround(turns + 0.5))));
}

function updatePlain({ columns, from, to, origin }: SpriteRange, params: Float32Array): void {
  const { x, size, life, flags } = columns;
  const dt = params[SwayParam.Dt];
  for (let i = from; i < to; i++) {
    if (!(flags[i] & ACTIVE && life[i] > dt)) continue;
    const phase = fround(Math.imul(i - origin, SWAY_PHASE_STEP)) / PHASES_PER_TURN;
    const pace = fround(params[SwayParam.Pace] + fround(params[SwayParam.Pace] * phase));
    const before = swing(fround(fround(life[i] * pace) + phase));
    const after = swing(fround(fround(fround(life[i] - dt) * pace) + phase));
    x[i] += fround(fround(after - before) * fround(params[SwayParam.Reach] * size[i]));
  }
}

/** Particles drift from side to side, each at a pace of its own. */
export function sway({ reach, pace }: SwayOptions): Behavior {
  const params = new Float32Array(SwayParam.Pace + 1);
  params[SwayParam.Reach] = reach;
  params[SwayParam.Pace] = pace;
  return {
    writes: Bit.x,
    update(range) {
      params[SwayParam.Dt] = range.dt;
      range.run(wasm, params, updatePlain);
    },
  };
}
