// Goes before and after the forces, so that they need mind neither flags nor edges. The flow columns
// keep the old values meanwhile, and end up with the velocity at which each sprite was carried.
import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import type { SpriteRange } from '../sprite-range.js';
import { GuardParam } from './field-params.js';
import { wasm } from './guard.generated.js';

interface GuardKernel {
  keep(from: number, to: number, velocities: boolean): void;
  endAccelerating(from: number, to: number): void;
  endCarrying(from: number, to: number): number;
}

const { fround } = Math;

function moves(flags: number): boolean {
  return (flags & (ACTIVE | SCRIPTED)) === ACTIVE;
}

/** Notes the positions, or the velocities, that forces are about to change. */
export function keep({ columns, from, to }: SpriteRange, velocities: boolean): void {
  const kernel = columns.kernel<GuardKernel>(wasm);
  if (kernel) return kernel.keep(from, to, velocities);
  const { flowX, flowY } = columns;
  const across = velocities ? columns.vx : columns.x;
  const down = velocities ? columns.vy : columns.y;
  for (let i = from; i < to; i++) {
    flowX[i] = across[i];
    flowY[i] = down[i];
  }
}

export function endAccelerating({ columns, from, to }: SpriteRange): void {
  const kernel = columns.kernel<GuardKernel>(wasm);
  if (kernel) return kernel.endAccelerating(from, to);
  const { vx, vy, flowX, flowY, flags } = columns;
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) {
      vx[i] = flowX[i];
      vy[i] = flowY[i];
    }
    flowX[i] = flowY[i] = 0;
  }
}

/** Lists in `hits` the sprites that are being carried out of the world, and returns how many. */
export function endCarrying(range: SpriteRange, params: Float32Array): number {
  const { columns, from, to } = range;
  const kernel = range.kernel<GuardKernel>(wasm, params);
  if (kernel) return kernel.endCarrying(from, to);
  const { x, y, flowX, flowY, flags, hits } = columns;
  const origin = params[GuardParam.Origin];
  let hitCount = 0;
  for (let i = from; i < to; i++) {
    if (!moves(flags[i])) {
      x[i] = flowX[i];
      y[i] = flowY[i];
    }
    const stepX = fround(x[i] - flowX[i]);
    const stepY = fround(y[i] - flowY[i]);
    flowX[i] = stepX * params[GuardParam.StepsPerSecond];
    flowY[i] = stepY * params[GuardParam.StepsPerSecond];
    const outX = stepX < 0 ? x[i] < origin : stepX > 0 && x[i] > params[GuardParam.Width];
    const outY = stepY < 0 ? y[i] < origin : stepY > 0 && y[i] > params[GuardParam.Height];
    if (outX || outY) hits[hitCount++] = i;
  }
  return hitCount;
}
