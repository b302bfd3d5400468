import { checkChoice, checkRange } from '../support/checks.js';
import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { OFFSETS } from '../world/column-table.js';
import { applyForce } from './forces/apply-force.js';
import { RadialForce } from './forces/radial.js';
import { Hover } from './hover.js';
import { POINTER_MODES } from './options.js';
import { SpriteRange } from './sprite-range.js';

export interface PointerForceOptions {
  /** `repel` by default. */
  mode?: (typeof POINTER_MODES)[number];
  /** How far it reaches, in pixels of the world; 120 by default. */
  radius?: number;
  /** How hard it acts, as a multiple of the usual. */
  strength?: number;
}

/**
 * Repels or attracts a scene's sprites. Particles are blown off course; sprites without a lifetime
 * are moved aside and find their way back, so that no visit can wreck a pattern.
 */
export class PointerForce implements ScenePart {
  #options: PointerForceOptions = {};
  #scene!: Scene;
  readonly #hover = new Hover();
  readonly #force = new RadialForce();
  readonly #range = new SpriteRange();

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
    this.#scene = scene;
    scene.world.useColumnsForLasting(OFFSETS);
    scene.add(this.#hover);
  }

  /** @internal */
  lateUpdate(dt: number): void {
    const { world } = this.#scene;
    const { mode, radius = 120, strength = 1 } = this.#options;
    const hover = this.#hover;
    const force = this.#force;
    if (!dt || !(hover.inside || world.storage.displaced)) return;
    force.x = hover.x;
    force.y = hover.y;
    force.radius = hover.inside ? radius : 0;
    force.strength = strength;
    force.attracts = mode === 'attract';
    this.#range.dt = dt;
    applyForce(world, force, this.#range);
  }

  /** @internal Sprites on their way back change the picture, which keeps the scene awake. */
  isIdle(): boolean {
    const { world, inputManager } = this.#scene;
    return !world.count || !inputManager.pointer.inside;
  }

  /** @internal */
  detach(): void {
    // In an endless step every sprite returns to its place.
    this.#force.radius = 0;
    this.#range.dt = Infinity;
    applyForce(this.#scene.world, this.#force, this.#range);
    this.#scene.world.storage.displaced = false;
    this.#scene.remove(this.#hover);
  }
}
