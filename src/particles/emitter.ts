import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import { Formation } from './formation.js';
import type { EmitterOptions } from './options.js';

/** Puts a pattern of sprites, or a stream of particles, into a scene: give it to `scene.add`. */
export class Emitter implements ScenePart {
  #options: EmitterOptions = {};
  #scene: Scene | undefined;
  readonly #formation = new Formation();

  constructor(options: EmitterOptions = {}) {
    this.set(options);
  }

  /** Changes some options; `undefined` restores a default. */
  set(changes: EmitterOptions): void {
    this.#formation.configure((this.#options = { ...this.#options, ...changes }));
  }

  /** @internal */
  attach(scene: Scene): void {
    (this.#scene = scene).add(this.#formation);
  }

  /** @internal */
  detach(): void {
    this.#scene?.remove(this.#formation);
  }
}
