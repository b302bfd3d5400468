// AssemblyScript. Its plain twin is in ../curves.ts.
import { BIRTH_COLOR, BIRTH_SIZE, COLOR, FLAGS, LIFE, LIFETIME, SIZE } from '../../../world/assembly/_columns';
import { at, param, storeLanes } from '../../../world/assembly/_lanes';
import { activeBytes, lanesOf } from '../../assembly/_particles';
import { Curve, CurveParam, ROUNDER } from '../over-life-params';
import { alphaOf, between, mix, shareLeft, withAlpha } from './_over-life';

const OPAQUE: f32 = 255;
const STOPS = CurveParam.Stops * sizeof<f32>();

export function update(from: i32, to: i32, curve: Curve): void {
  const lives = LIFE, lifetimes = LIFETIME, colors = COLOR, flags = FLAGS;
  const wholes = curve === Curve.AlphaOnTop ? colors : BIRTH_COLOR;
  const dt = param(CurveParam.Dt);
  const steps = param(CurveParam.Steps);
  const rounder = f32x4.splat(<f32>ROUNDER);
  for (let i = from; i < to; i += 4) {
    const active = activeBytes(flags, i, to);
    if (!active) continue;
    const lanes = lanesOf(active);
    const left = shareLeft(at(lives, i), at(lifetimes, i), dt);
    const along = f32x4.mul(f32x4.pmax(f32x4.splat(0), f32x4.sub(f32x4.splat(1), left)), steps);
    // A free slot may hold anything, and must not look up a stop that is not there.
    const whole = f32x4.floor(f32x4.pmin(steps, along));
    const part = f32x4.sub(along, whole);
    const offset = i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), alignof<f32>());

    // One load takes a lane's stop and the next.
    const firstTwo = v128.load64_lane(i32x4.extract_lane(offset, 1), v128.load64_zero(i32x4.extract_lane(offset, 0), STOPS), 1, STOPS);
    const lastTwo = v128.load64_lane(i32x4.extract_lane(offset, 3), v128.load64_zero(i32x4.extract_lane(offset, 2), STOPS), 1, STOPS);
    const before = v128.shuffle<i32>(firstTwo, lastTwo, 0, 2, 4, 6);
    const after = v128.shuffle<i32>(firstTwo, lastTwo, 1, 3, 5, 7);

    if (curve === Curve.Size) {
      storeLanes(at(SIZE, i), f32x4.mul(v128.load(at(BIRTH_SIZE, i)), between(before, after, part)), lanes);
      continue;
    }
    let color = v128.load(at(wholes, i));
    let alpha = alphaOf(color);
    if (curve === Curve.Color) {
      color = mix(before, after, part, rounder);
      alpha = f32x4.div(f32x4.mul(alphaOf(color), alpha), f32x4.splat(OPAQUE));
    } else {
      alpha = f32x4.mul(alpha, between(before, after, part));
    }
    storeLanes(at(colors, i), withAlpha(color, alpha, rounder), lanes);
  }
}
