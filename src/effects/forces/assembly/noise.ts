// AssemblyScript. Its plain twin is in ../noise.ts.
import { X, Y } from '../../../world/assembly/_columns';
import { at, param } from '../../../world/assembly/_lanes';
import { sine } from '../../../world/assembly/_sine';
import { FieldParam, NoiseParam, WaveParam } from '../field-params';
import { falloff, storeUpTo } from './_field';

@inline function shear(from: i32, to: i32, wave: i32, fades: bool): void {
  const xs = X, ys = Y;
  const cyclesX = param(wave + WaveParam.CyclesX);
  const cyclesY = param(wave + WaveParam.CyclesY);
  const stepX = param(wave + WaveParam.StepX);
  const stepY = param(wave + WaveParam.StepY);
  for (let i = from; i < to; i += 4) {
    const x = v128.load(at(xs, i));
    const y = v128.load(at(ys, i));
    const turns = f32x4.add(f32x4.mul(x, cyclesX), f32x4.mul(y, cyclesY));
    let share = sine(f32x4.sub(turns, f32x4.nearest(turns)));
    if (fades) share = f32x4.mul(share, falloff(x, y));
    storeUpTo(at(xs, i), f32x4.add(x, f32x4.mul(share, stepX)), to - i);
    storeUpTo(at(ys, i), f32x4.add(y, f32x4.mul(share, stepY)), to - i);
  }
}

export function update(from: i32, to: i32): void {
  const waveCount = <i32>f32x4.extract_lane(param(NoiseParam.WaveCount), 0);
  const fades = v128.any_true(param(FieldParam.Narrowness));
  for (let n = 0; n < waveCount; n++) {
    const wave = NoiseParam.FirstWave + n * WaveParam.Length;
    if (fades) shear(from, to, wave, true);
    else shear(from, to, wave, false);
  }
}
