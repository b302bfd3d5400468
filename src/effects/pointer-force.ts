import { checkChoice, checkRange } from '../support/checks.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';

import { Hover } from './hover.js';
import { type ParticleBlock } from './life-kernel.js';
import { POINTER_MODES } from './options.js';
import { DISPLACED } from './pattern-motion.js';
import { DECAY, FLOOR, GAIN, push, RADIUS } from './push.js';

export interface PointerForceOptions {
  /** `repel` by default. */
  mode?: (typeof POINTER_MODES)[number];
  /** How far it reaches, in pixels of the world; 120 by default. */
  radius?: number;
  /** How hard it acts, as a multiple of the usual. */
  strength?: number;
}

/** For each pixel of depth within the radius: a sprite's speed, and a particle's acceleration. */
const SPEED = 9;
const ACCELERATION = 24;
/** A displacement falls by a factor of e this many times a second. */
const RETURN = 2.5;

/**
 * Repels or attracts a scene's sprites. Particles are blown off course; sprites without a lifetime
 * are moved aside and find their way back, so that no visit can wreck a pattern.
 */
export class PointerForce implements ScenePart {
  #options: PointerForceOptions = {};
  #scene!: Scene;
  readonly #hover = new Hover();
  /** Whether some sprite may be away from its place. */
  #displaced = false;

  constructor(options: PointerForceOptions = {}) {
    this.set(options);
  }

  /** Changes some options; `undefined` restores a default. */
  set(changes: PointerForceOptions): void {
    const options = { ...this.#options, ...changes };
    checkChoice('mode', options.mode ?? 'repel', POINTER_MODES);
    checkRange('radius', options.radius ?? 0, 0);
    checkRange('strength', options.strength ?? 0, 0);
    this.#options = options;
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    const { world } = (this.#scene = scene);
    world.useColumns(DISPLACED);
    scene.add(this.#hover);
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const hover = this.#hover;
    const { columns } = this.#scene.world;
    const { params } = columns;
    const { mode, radius = 120, strength = 1 } = this.#options;

    if (!dt || !(hover.inside || this.#displaced)) return;
    const sign = mode === 'attract' ? -1 : 1;
    params[0] = hover.x;
    params[1] = hover.y;
    params[RADIUS] = hover.inside ? radius : 0;
    if (hover.inside) {
      params[GAIN] = sign * ACCELERATION * strength * dt;
      params[FLOOR] = -Infinity;
      params[DECAY] = 1;
      this.#push(false);
    }
    // Push and return together in closed form, so that a long step comes to rest and no further.
    const gain =
      (SPEED * strength * -Math.expm1(-(SPEED * strength + RETURN) * dt)) /
      (SPEED * strength + RETURN);
    params[GAIN] = sign > 0 ? gain : -0.3 * gain;
    params[FLOOR] = -1;
    params[DECAY] =
      hover.inside && strength ? 1 - (gain * RETURN) / (SPEED * strength) : Math.exp(-RETURN * dt);
    columns.used |= DISPLACED;
    this.#displaced = this.#push(true);
    if (!this.#displaced) columns.used &= ~DISPLACED;
  }

  /** @internal */
  detach(): void {
    const { columns } = this.#scene.world;
    columns.params.fill(0, 0, DECAY + 1);
    this.#push(true);
    columns.used &= ~DISPLACED;

    this.#scene.remove(this.#hover);
  }

  /** Runs over the lasting sprites, or else the particles. */
  #push(lasting: boolean): boolean {
    const { columns, blocks } = this.#scene.world;
    let busy = false;
    let from = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, mortal } = blocks[i] as ParticleBlock;
      if (!mortal) continue;
      if (lasting ? push(columns, from, first, true) : push(columns, first, first + count, false))
        busy = true;
      from = first + count;
    }
    return (lasting && push(columns, from, columns.length, true)) || busy;
  }
}
