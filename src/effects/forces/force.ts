import type { ScenePart } from '../../scene/part.js';
import type { Scene } from '../../scene/scene.js';
import { ActingForce } from './acting-force.js';
import { forcesOf, type ForceSet } from './force-set.js';
import { checkForceOptions, type ForceOptions } from './options.js';

/** Blows, swirls or pulls the sprites of a scene, or of one emitter: give it to `scene.add`. */
export class Force implements ScenePart {
  readonly #acting = new ActingForce();
  #forces: ForceSet | undefined;

  constructor(options: ForceOptions = {}) {
    this.set(options);
  }

  /** The options that were set. */
  get options(): Readonly<ForceOptions> {
    return this.#acting.options;
  }

  /** Changes some options; `undefined` restores a default. If it throws, nothing has changed. */
  set(changes: ForceOptions): void {
    const before = this.#acting.options;
    const options = { ...before, ...changes };
    checkForceOptions(options);
    if (
      options.type !== before.type ||
      options.emitter !== before.emitter ||
      options.radius === 0
    ) {
      this.#forces?.stopFlow();
    }
    this.#acting.configure(options);
  }

  /** Called by `scene.add`. */
  attach(scene: Scene): void {
    if (this.#forces) throw new Error('This force is in another scene; remove it from there first');
    const forces = forcesOf(scene);
    forces.add(this.#acting);
    this.#forces = forces;
    this.#acting.settings.time = 0;
  }

  /** @internal The first of a scene's forces runs them all. */
  update(dt: number): void {
    if (dt && this.#forces!.forces[0] === this.#acting) this.#forces!.step(dt);
  }

  /** @internal */
  isIdle(): boolean {
    return !this.#forces!.scene.world.count;
  }

  /** @internal */
  reset(): void {
    this.#acting.settings.time = 0;
  }

  /** @internal */
  detach(): void {
    this.#forces?.remove(this.#acting);
    this.#forces = undefined;
  }
}
