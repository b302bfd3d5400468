import type { SpriteRange } from '../sprite-range.js';
import type { ForceDefinition } from './definition.js';
import { WindParam } from './field-params.js';
import { falloff, placeField } from './field.js';
import { wasm } from './wind.generated.js';

const { fround } = Math;

function blowPlain({ columns: { x, y }, from, to }: SpriteRange, params: Float32Array): void {
  for (let i = from; i < to; i++) {
    const share = falloff(params, x[i], y[i]);
    x[i] += fround(share * params[WindParam.StepX]);
    y[i] += fround(share * params[WindParam.StepY]);
  }
}

/** A steady current. */
export function wind(): ForceDefinition {
  const params = new Float32Array(WindParam.StepY + 1);
  return {
    prepare(settings) {
      const { strength, direction, dt } = settings;
      placeField(params, settings);
      params[WindParam.StepX] = Math.cos(direction) * strength * dt;
      params[WindParam.StepY] = Math.sin(direction) * strength * dt;
    },
    carry: (range: SpriteRange) => range.run(wasm, params, blowPlain),
  };
}
