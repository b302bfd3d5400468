// The motion kernel without WebAssembly. It rounds to 32 bits wherever assembly/motion.ts does.
import { TAU } from '../math/numbers.js';
import type { Columns } from './columns.js';
import { ACTIVE, SCRIPTED } from './flags.js';
import { Axis, Edges, MAX_ANGLE, MotionParam } from './motion-params.js';
import { edgeScale, isScaled } from './scale.js';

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

/**
 * Takes sprites through a stretch of any length, however often they meet an edge. Unlike the
 * kernel, it can read their scales.
 */
export function jump(columns: Columns, from: number, to: number, edges: Edges): void {
  jumpAxis(columns, from, to, Axis.Across, edges);
  jumpAxis(columns, from, to, Axis.Down, edges);
}

function jumpAxis(columns: Columns, from: number, to: number, axis: Axis, edges: Edges): void {
  const { size, flags, params } = columns;
  const positions = axis === Axis.Down ? columns.y : columns.x;
  const speeds = axis === Axis.Down ? columns.vy : columns.vx;
  const scales = axis === Axis.Down ? columns.scaleY : columns.scaleX;
  const scaled = isScaled(columns);
  const extent = params[MotionParam.Right + axis];
  for (let i = from; i < to; i++) {
    if ((flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    const start = positions[i];
    const speed = speeds[i];
    const travelled = fround(start + fround(speed * params[MotionParam.Carry]));
    const end = fround(travelled + params[MotionParam.FallX + axis]);
    const damped = fround(speed * params[MotionParam.Damping]);
    const endSpeed = fround(damped + params[MotionParam.PullX + axis]);
    positions[i] = end;
    speeds[i] = endSpeed;
    if (edges === Edges.None) continue;

    const scale = scaled ? edgeScale(columns, scales, i, edges === Edges.Bounce) : 1;
    const radius = fround((abs(size[i]) / 2) * scale) || 0;
    const low = edges === Edges.Bounce ? Math.min(radius, extent / 2) : -radius;
    const high = fround(extent - low);
    const span = fround(high - low);
    const laps = Math.floor(fround(fround(end - low) / span));
    const wrapped = fround(end - fround(laps * span));
    // A sprite that rests outside, or is on its way in, is left alone.
    if (edges === Edges.Wrap) {
      const wentLow = end < low && (start >= low || speed < 0 || endSpeed < 0);
      const wentHigh = end > high && (start <= high || speed > 0 || endSpeed > 0);
      if (wentLow || wentHigh) positions[i] = wrapped;
    } else if (speed < 0 ? end < low : speed > 0 && end > high) {
      const returning = abs(laps % 2) === 1;
      const folded = returning ? extent - wrapped : wrapped;
      positions[i] = span > 0 ? folded : low;
      if (returning) speeds[i] = -endSpeed;
    }
  }
}
