import type { SpriteRange } from '../sprite-range.js';
import type { ForceField } from './force-field.js';
import { push } from './push.js';
import { PushParam } from './push-params.js';

/** For each pixel of depth within the radius: a sprite's speed, and a particle's acceleration. */
const SPEED = 9;
const ACCELERATION = 24;
/** A displacement falls by a factor of e this many times a second. */
const RETURN = 2.5;
/** Lasting sprites are drawn in more gently than they are driven off. */
const ATTRACTION = 0.3;

/** Drives sprites away from a point, or draws them to it: the harder, the nearer they are. */
export class RadialForce implements ForceField {
  x = 0;
  y = 0;
  /** At 0 it only lets displaced sprites return. */
  radius = 0;
  strength = 1;
  attracts = false;
  readonly #params = new Float32Array(PushParam.Decay + 1);

  accelerate(range: SpriteRange): boolean {
    if (!this.radius) return false;
    const params = this.#place();
    params[PushParam.Gain] = (this.attracts ? -1 : 1) * ACCELERATION * this.strength * range.dt;
    params[PushParam.LeastGain] = -Infinity;
    params[PushParam.Decay] = 1;
    return push(range, params, false);
  }

  displace(range: SpriteRange): boolean {
    const params = this.#place();
    const speed = this.radius ? SPEED * this.strength : 0;
    // Push and return together in closed form, so that a long step comes to rest and no further.
    const seconds = -Math.expm1(-(speed + RETURN) * range.dt) / (speed + RETURN);
    params[PushParam.Gain] = (this.attracts ? -ATTRACTION : 1) * speed * seconds;
    params[PushParam.LeastGain] = -1;
    params[PushParam.Decay] = 1 - RETURN * seconds;
    return push(range, params, true);
  }

  #place(): Float32Array {
    const params = this.#params;
    params[PushParam.X] = this.x;
    params[PushParam.Y] = this.y;
    params[PushParam.Radius] = this.radius;
    return params;
  }
}
