import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import type { SpriteRange } from '../sprite-range.js';
import type { ForceField } from './force-field.js';
import { AT_HOME, SOFTENING } from './push-params.js';
import { ScatterParam, SPREAD, STIR, STIR_SHIFT } from './scatter-params.js';
import { wasm } from './scatter.generated.js';

interface ScatterKernel {
  scatter(from: number, to: number, displaces: boolean): number;
}

/** For each pixel of depth within the radius: how far a sprite goes outward, and its own way. */
const OUTWARD = 1.1;
const ASTRAY = 2.2;
/** Drawn in, sprites gather in a cloud and do not pass the point. */
const INWARD = -0.3;
const INWARD_ASTRAY = 0.8;
/** What is left of the way falls by a factor of e this many times a second, out and back. */
const OUT_RATE = 12;
const BACK_RATE = 2.2;
/** A particle gains this many times a second the distance that a lasting sprite is thrown. */
const ACCELERATION = 24;

const { fround, abs, imul } = Math;

function scatterPlain(range: SpriteRange, params: Float32Array, displaces: boolean): boolean {
  const { x, y, vx, vy, offsetX, offsetY, flags } = range.columns;
  const radius = params[ScatterParam.Radius];
  let affected = false;
  for (let i = range.from; i < range.to; i++) {
    const oldX = displaces ? offsetX[i] : 0;
    const oldY = displaces ? offsetY[i] : 0;
    const dx = fround(fround(x[i] - oldX) - params[ScatterParam.X]);
    const dy = fround(fround(y[i] - oldY) - params[ScatterParam.Y]);
    const squared = fround(fround(dx * dx) + fround(dy * dy));
    const near = squared < fround(radius * radius);
    const away = fround(abs(oldX) + abs(oldY));
    if (!(near || away) || (flags[i] & (ACTIVE | SCRIPTED)) !== ACTIVE) continue;
    affected = true;

    const spread = imul(i + 1, SPREAD);
    const bits = imul(spread ^ (spread >>> STIR_SHIFT), STIR);
    // Three of its bytes, each from -1 to 1.
    const vigor = (bits >> 24) / 128;
    const dieX = ((bits << 8) >> 24) / 128;
    const dieY = ((bits << 16) >> 24) / 128;
    const distance = fround(fround(Math.sqrt(squared)) + fround(SOFTENING));
    const depth = fround(radius - distance);
    const outward = fround(fround((1 + vigor * vigor) * params[ScatterParam.Outward]) / distance);
    const astray = fround(vigor * params[ScatterParam.Astray]);
    const goalX = near ? fround(fround(fround(dx * outward) + fround(dieX * astray)) * depth) : 0;
    const goalY = near ? fround(fround(fround(dy * outward) + fround(dieY * astray)) * depth) : 0;
    if (!displaces) {
      vx[i] += goalX;
      vy[i] += goalY;
      continue;
    }

    const goal = fround(fround(goalX * goalX) + fround(goalY * goalY));
    const goesOut = goal > fround(fround(oldX * oldX) + fround(oldY * oldY));
    const decay = params[goesOut ? ScatterParam.OutDecay : ScatterParam.BackDecay];
    const staysAway = near || away > fround(AT_HOME);
    offsetX[i] = staysAway ? goalX + fround(fround(oldX - goalX) * decay) : 0;
    offsetY[i] = staysAway ? goalY + fround(fround(oldY - goalY) * decay) : 0;
    x[i] += fround(offsetX[i] - oldX);
    y[i] += fround(offsetY[i] - oldY);
  }
  return affected;
}

/**
 * Throws the sprites round a point apart, each its own way. A lasting sprite's goal depends only on
 * its slot and its place at rest; it darts out to that, and drifts back.
 */
export class ScatterForce implements ForceField {
  x = 0;
  y = 0;
  /** At 0 it only lets displaced sprites return. */
  radius = 0;
  strength = 1;
  attracts = false;
  readonly #params = new Float32Array(ScatterParam.BackDecay + 1);

  accelerate(range: SpriteRange): boolean {
    return this.radius > 0 && this.#run(range, false);
  }

  displace(range: SpriteRange): boolean {
    return this.#run(range, true);
  }

  #run(range: SpriteRange, displaces: boolean): boolean {
    const params = this.#params;
    const gain = this.strength * (displaces ? 1 : ACCELERATION * range.dt);
    params[ScatterParam.X] = this.x;
    params[ScatterParam.Y] = this.y;
    params[ScatterParam.Radius] = this.radius;
    params[ScatterParam.Outward] = (this.attracts ? INWARD : OUTWARD) * gain;
    params[ScatterParam.Astray] = (this.attracts ? INWARD_ASTRAY : ASTRAY) * gain;
    params[ScatterParam.OutDecay] = Math.exp(-OUT_RATE * range.dt);
    params[ScatterParam.BackDecay] = Math.exp(-BACK_RATE * range.dt);
    const kernel = range.kernel<ScatterKernel>(wasm, params);
    if (kernel) return kernel.scatter(range.from, range.to, displaces) !== 0;
    return scatterPlain(range, params, displaces);
  }
}
