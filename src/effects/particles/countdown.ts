import { ACTIVE } from '../../world/flags.js';
import type { SpriteRange } from '../sprite-range.js';
import { CountdownParam } from './countdown-params.js';
import { wasm } from './countdown.generated.js';

interface CountdownKernel {
  countDown(from: number, to: number): number;
}

const params = /* @__PURE__ */ new Float32Array(CountdownParam.Dt + 1);

function countDownPlain({ columns, from, to }: SpriteRange): number {
  const { life, flags, hits } = columns;
  let dead = 0;
  for (let i = from; i < to; i++) {
    if (!(flags[i] & ACTIVE)) continue;
    life[i] -= params[CountdownParam.Dt];
    if (!(life[i] > 0)) hits[dead++] = i;
  }
  return dead;
}

/** Takes `dt` off each active particle's life. Lists the dead in `hits`, and returns how many. */
export function countDown(range: SpriteRange): number {
  params[CountdownParam.Dt] = range.dt;
  const kernel = range.kernel<CountdownKernel>(wasm, params);
  return kernel ? kernel.countDown(range.from, range.to) : countDownPlain(range);
}
