// The motion kernel without WebAssembly. It rounds to 32 bits wherever assembly/motion.ts does.
import { TAU } from '../math/numbers.js';
import type { Columns } from './columns.js';
import { ACTIVE, SCRIPTED } from './flags.js';
import { MAX_ANGLE, MotionParam } from './motion-params.js';

const { fround, abs } = Math;
const TURN = /* @__PURE__ */ fround(TAU);

/** Moves sprites, lists in `hits` those heading out over an edge, and returns how many. */
export function move(
  columns: Columns,
  from: number,
  to: number,
  forces: boolean,
  bySize: boolean,
): number {
  const { x, y, vx, vy, size, flags, params, hits } = columns;
  let count = 0;
  for (let i = from; i < to; i++) {
    if ((flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    x[i] += fround(vx[i] * params[MotionParam.Carry]);
    y[i] += fround(vy[i] * params[MotionParam.Carry]);
    if (forces) {
      x[i] += params[MotionParam.FallX];
      y[i] += params[MotionParam.FallY];
      vx[i] = fround(vx[i] * params[MotionParam.Damping]) + params[MotionParam.PullX];
      vy[i] = fround(vy[i] * params[MotionParam.Damping]) + params[MotionParam.PullY];
    }
    const reach = bySize ? fround(abs(size[i]) / 2) : 0;
    if (
      (fround(x[i] - reach) < params[MotionParam.Left] && vx[i] < 0) ||
      (fround(y[i] - reach) < params[MotionParam.Top] && vy[i] < 0) ||
      (fround(x[i] + reach) > params[MotionParam.Right] && vx[i] > 0) ||
      (fround(y[i] + reach) > params[MotionParam.Bottom] && vy[i] > 0)
    ) {
      hits[count++] = i;
    }
  }
  return count;
}

export function turn(columns: Columns, from: number, to: number): void {
  const { rotation, spin, flags, params } = columns;
  for (let i = from; i < to; i++) {
    if ((flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    const angle = fround(rotation[i] + fround(spin[i] * params[MotionParam.Dt]));
    rotation[i] =
      abs(angle) > MAX_ANGLE ? angle - fround(Math.trunc(fround(angle / TURN)) * TURN) : angle;
  }
}
