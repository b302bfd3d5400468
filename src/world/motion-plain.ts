// The motion kernel without WebAssembly. It rounds to 32 bits wherever assembly/motion.ts does.
import type { Columns } from './columns.js';
import { ACTIVE, SCRIPTED } from './flags.js';

// Places in `Columns.params`.
export const DT = 0;
/** Seconds' worth of its velocity that a sprite travels: `dt`, less drag. */
export const CARRY = 1;
export const DAMPING = 2;
/** What gravity adds to x and y, then to vx and vy. */
export const FALL = 3;
export const PULL = 5;
/** Left, top, right and bottom. */
export const EDGES = 7;

const { fround, abs } = Math;
/** Whole turns are dropped past this, as a large angle in 32 bits would turn in jerks. */
const MAX_ANGLE = 256;
const TURN = /* @__PURE__ */ fround(6.2831855);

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
    x[i] += fround(vx[i] * params[CARRY]);
    y[i] += fround(vy[i] * params[CARRY]);
    if (forces) {
      x[i] += params[FALL];
      y[i] += params[FALL + 1];
      vx[i] = fround(vx[i] * params[DAMPING]) + params[PULL];
      vy[i] = fround(vy[i] * params[DAMPING]) + params[PULL + 1];
    }
    const reach = bySize ? fround(abs(size[i]) / 2) : 0;
    if (
      (fround(x[i] - reach) < params[EDGES] && vx[i] < 0) ||
      (fround(y[i] - reach) < params[EDGES + 1] && vy[i] < 0) ||
      (fround(x[i] + reach) > params[EDGES + 2] && vx[i] > 0) ||
      (fround(y[i] + reach) > params[EDGES + 3] && vy[i] > 0)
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
    const angle = fround(rotation[i] + fround(spin[i] * params[DT]));
    rotation[i] =
      abs(angle) > MAX_ANGLE ? angle - fround(Math.trunc(fround(angle / TURN)) * TURN) : angle;
  }
}
