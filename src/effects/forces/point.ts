import type { SpriteRange } from '../sprite-range.js';
import type { ForceDefinition } from './definition.js';
import { FieldParam, POINT_CORE, PointParam } from './field-params.js';
import { falloff, placeField, squaredLength } from './field.js';
import { wasm } from './point.generated.js';

const { fround } = Math;

function pullPlain({ columns, from, to }: SpriteRange, params: Float32Array): void {
  const { x, y, vx, vy } = columns;
  for (let i = from; i < to; i++) {
    const dx = fround(params[FieldParam.X] - x[i]);
    const dy = fround(params[FieldParam.Y] - y[i]);
    const distance = fround(Math.sqrt(fround(squaredLength(dx, dy) + POINT_CORE * POINT_CORE)));
    const gain = fround(fround(falloff(params, x[i], y[i]) * params[PointParam.Kick]) / distance);
    vx[i] += fround(dx * gain);
    vy[i] += fround(dy * gain);
  }
}

/** Pulls sprites towards a point, or with a negative strength drives them from it. */
export function point(): ForceDefinition {
  const params = new Float32Array(PointParam.Kick + 1);
  return {
    prepare(settings) {
      placeField(params, settings);
      params[PointParam.Kick] = settings.strength * settings.dt;
    },
    accelerate: (range: SpriteRange) => range.run(wasm, params, pullPlain),
  };
}
