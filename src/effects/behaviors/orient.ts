import { ACTIVE } from '../../world/flags.js';
import type { SpriteRange } from '../sprite-range.js';
import type { OwnBehavior } from './behavior.js';
import { ATAN_A, ATAN_B, ATAN_C, OrientParam } from './orient-params.js';
import { wasm } from './orient.generated.js';

const { fround, abs, PI } = Math;

function updatePlain({ columns, from, to }: SpriteRange, params: Float32Array): void {
  const { vx, vy, flowX, flowY, rotation, flags } = columns;
  const flows = flowX.length > 0;
  for (let i = from; i < to; i++) {
    const speedX = flows ? fround(vx[i] + flowX[i]) : vx[i];
    const speedY = flows ? fround(vy[i] + flowY[i]) : vy[i];
    const across = abs(speedX);
    const down = abs(speedY);
    const slope = fround(Math.min(across, down) / Math.max(across, down));
    // What holds still has no slope, and stays as it is turned.
    if (!(flags[i] & ACTIVE && slope >= 0)) continue;
    const square = fround(slope * slope);
    const series = fround(fround(ATAN_B) + fround(square * fround(ATAN_C)));
    let angle = fround(slope * fround(fround(ATAN_A) + fround(square * series)));
    if (down > across) angle = fround(fround(PI / 2) - angle);
    if (speedX < 0) angle = fround(fround(PI) - angle);
    rotation[i] = (speedY < 0 ? -angle : angle) + params[OrientParam.Offset];
  }
}

/** Turns each sprite along its velocity, and then by `offset` radians. */
export function orient(offset: number): OwnBehavior {
  const params = Float32Array.of(offset);
  return {
    writes: ['rotation'],
    gradual: true,
    initialize({ count, vx, vy, rotation }) {
      for (let i = 0; i < count; i++)
        rotation[i] = Math.atan2(vy[i], vx[i]) + params[OrientParam.Offset];
    },
    update: (range) => range.run(wasm, params, updatePlain),
  };
}
