// A flow field, as a sum of waves that each slide sprites along their crests. Such a shear keeps
// areas exactly, for a step of any length, so a crowd never bunches up or thins out.
import { sine } from '../../world/sine.js';
import type { SpriteRange } from '../sprite-range.js';
import type { ForceDefinition, ForceSettings } from './definition.js';
import { FieldParam, NoiseParam, WaveParam } from './field-params.js';
import { falloff, placeField } from './field.js';
import { wasm } from './noise.generated.js';

/**
 * Each is a lattice of eddies, made of two crossing waves: how many lie in a length of `scale`, each
 * way, and the radians a second at which it swells and reverses. The coarsest come first.
 */
const LATTICES = [
  { across: 0.55, down: 0.3, pace: 0.11, weight: 1 },
  { across: 0.25, down: 0.75, pace: 0.17, weight: 1 },
  { across: 0.9, down: 0.65, pace: 0.23, weight: 0.9 },
  { across: 1.3, down: 0.35, pace: 0.29, weight: 0.7 },
  { across: 0.7, down: 1.35, pace: 0.37, weight: 0.6 },
  { across: 1.7, down: 1.1, pace: 0.43, weight: 0.45 },
];
/** The lattices that even the lowest quality keeps. */
const FEWEST = 3;
/** Radians between one lattice's swell and the next's at the start, so that all begin strong. */
const STAGGER = 2.9;

const { fround } = Math;

function flowPlain({ columns: { x, y }, from, to }: SpriteRange, params: Float32Array): void {
  const fades = params[FieldParam.Narrowness] !== 0;
  for (let n = 0; n < params[NoiseParam.WaveCount]; n++) {
    const wave = NoiseParam.FirstWave + n * WaveParam.Length;
    const cyclesX = params[wave + WaveParam.CyclesX];
    const cyclesY = params[wave + WaveParam.CyclesY];
    for (let i = from; i < to; i++) {
      const turns = fround(fround(x[i] * cyclesX) + fround(y[i] * cyclesY));
      let share = sine(turns - Math.floor(turns + 0.5));
      if (fades) share = fround(share * falloff(params, x[i], y[i]));
      x[i] += fround(share * params[wave + WaveParam.StepX]);
      y[i] += fround(share * params[wave + WaveParam.StepY]);
    }
  }
}

/** Describes the waves of one step. */
export function setWaves(params: Float32Array, settings: ForceSettings, backwards: boolean): void {
  const { strength, scale, worldWidth, worldHeight, time, dt, detail } = settings;
  const count = FEWEST + Math.round(detail * (LATTICES.length - FEWEST));
  let power = 0;
  for (let n = 0; n < count; n++) power += LATTICES[n].weight ** 2 / 2;
  params[NoiseParam.WaveCount] = count * 2;
  for (let n = 0; n < count; n++) {
    const { across, down, pace, weight } = LATTICES[n];
    // Whole eddies fit the world, so that the flow runs along its edges and never through them.
    const cyclesX = Math.ceil((across * worldWidth) / scale) / (2 * worldWidth);
    const cyclesY = Math.ceil((down * worldHeight) / scale) / (2 * worldHeight);
    const swell = Math.cos(pace * (time + dt / 2) + STAGGER * n);
    const step =
      (strength * dt * weight * swell) / Math.sqrt(power * (cyclesX ** 2 + cyclesY ** 2));
    for (let half = 0; half < 2; half++) {
      const place = backwards ? 2 * (count - n) - 1 - half : 2 * n + half;
      const wave = NoiseParam.FirstWave + place * WaveParam.Length;
      const lean = half ? 1 : -1;
      params[wave + WaveParam.CyclesX] = cyclesX;
      params[wave + WaveParam.CyclesY] = lean * cyclesY;
      params[wave + WaveParam.StepX] = step * cyclesY;
      params[wave + WaveParam.StepY] = -lean * step * cyclesX;
    }
  }
}

/** Eddies that slowly change. */
export function noise(): ForceDefinition {
  const params = new Float32Array(NoiseParam.FirstWave + 2 * LATTICES.length * WaveParam.Length);
  let backwards = false;
  return {
    strength: 60,
    prepare(settings) {
      // The order of the shears leaves a small error, which the opposite order takes back.
      backwards = !backwards;
      placeField(params, settings);
      setWaves(params, settings, backwards);
    },
    carry: (range: SpriteRange) => range.run(wasm, params, flowPlain),
  };
}
