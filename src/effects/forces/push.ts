import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import type { SpriteRange } from '../sprite-range.js';
import { AT_HOME, PushParam, SOFTENING } from './push-params.js';
import { wasm } from './push.generated.js';

interface PushKernel {
  push(from: number, to: number, displaces: boolean): number;
}

const { fround, abs } = Math;

function pushPlain(range: SpriteRange, params: Float32Array, displaces: boolean): boolean {
  const { columns } = range;
  const { x, y, flags } = columns;
  const pushedX = displaces ? columns.offsetX : columns.vx;
  const pushedY = displaces ? columns.offsetY : columns.vy;
  const radius = params[PushParam.Radius];
  const decay = params[PushParam.Decay];
  let affected = false;
  for (let i = range.from; i < range.to; i++) {
    const dx = fround(x[i] - params[PushParam.X]);
    const dy = fround(y[i] - params[PushParam.Y]);
    const squared = fround(fround(dx * dx) + fround(dy * dy));
    const near = squared < fround(radius * radius);
    if (!(near || (displaces && (pushedX[i] !== 0 || pushedY[i] !== 0)))) continue;
    if ((flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    affected = true;
    const distance = fround(fround(Math.sqrt(squared)) + fround(SOFTENING));
    const step = fround(fround(radius - distance) * params[PushParam.Gain]);
    const gain = Math.max(fround(step / distance), params[PushParam.LeastGain]);
    const oldX = pushedX[i];
    const oldY = pushedY[i];
    if (near || fround(abs(oldX) + abs(oldY)) > fround(AT_HOME)) {
      pushedX[i] = fround(oldX * decay) + (near ? fround(dx * gain) : 0);
      pushedY[i] = fround(oldY * decay) + (near ? fround(dy * gain) : 0);
    } else {
      pushedX[i] = pushedY[i] = 0;
    }
    if (!displaces) continue;
    x[i] += fround(pushedX[i] - oldX);
    y[i] += fround(pushedY[i] - oldY);
  }
  return affected;
}

/**
 * Pushes sprites away from a point, and says whether any was affected. It changes their
 * velocities, or else it `displaces` them and keeps the way back in their offsets.
 */
export function push(range: SpriteRange, params: Float32Array, displaces: boolean): boolean {
  const kernel = range.kernel<PushKernel>(wasm, params);
  if (kernel) return kernel.push(range.from, range.to, displaces) !== 0;
  return pushPlain(range, params, displaces);
}
