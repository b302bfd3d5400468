import type { SpriteRange } from '../sprite-range.js';
import type { ForceDefinition } from './definition.js';
import { FieldParam, VortexParam } from './field-params.js';
import { falloff, placeField } from './field.js';
import { wasm } from './vortex.generated.js';

/** The most that the distance times the falloff comes to, in radii: where sprites go fastest. */
const PEAK = 0.2862;

const { fround } = Math;

/** Turning by the tangent of half the angle keeps each distance exact, however long the step. */
function turnPlain({ columns: { x, y }, from, to }: SpriteRange, params: Float32Array): void {
  for (let i = from; i < to; i++) {
    const dx = fround(x[i] - params[FieldParam.X]);
    const dy = fround(y[i] - params[FieldParam.Y]);
    const slope = fround(falloff(params, x[i], y[i]) * params[VortexParam.HalfAngle]);
    const sine = fround((slope + slope) / fround(1 + fround(slope * slope)));
    x[i] -= fround(sine * fround(dy + fround(slope * dx)));
    y[i] += fround(sine * fround(dx - fround(slope * dy)));
  }
}

/** A whirlpool, whose middle turns fastest. Without a radius it is the largest that fits the world. */
export function vortex(): ForceDefinition {
  const params = new Float32Array(VortexParam.HalfAngle + 1);
  return {
    prepare(settings) {
      const { strength, worldWidth, worldHeight, dt } = settings;
      const radius =
        settings.radius < Infinity ? settings.radius : Math.min(worldWidth, worldHeight) / 2;
      placeField(params, settings);
      params[FieldParam.Narrowness] = 1 / (radius * radius);
      params[VortexParam.HalfAngle] = (strength * dt) / (2 * PEAK * radius);
    },
    carry: (range: SpriteRange) => range.run(wasm, params, turnPlain),
  };
}
