import type { Renderer } from '../render/renderer.js';
import { Scene } from './scene.js';

/** Makes a scene from callbacks, with no subclass. */
export class SceneBuilder {
  readonly #name: string | undefined;
  #capacity: number | undefined;
  #worldScale = 1;
  readonly #onLoad: ((scene: Scene) => unknown)[] = [];
  readonly #onUpdate: ((dt: number, scene: Scene) => void)[] = [];
  readonly #onRender: ((renderer: Renderer, scene: Scene) => void)[] = [];

  constructor(name?: string) {
    this.#name = name;
  }

  withCapacity(capacity: number): this {
    this.#capacity = capacity;
    return this;
  }

  /** Makes the world that many times the view, each way. */
  withWorldScale(scale: number): this {
    this.#worldScale = scale;
    return this;
  }

  /** The callback may be async. */
  onLoad(callback: (scene: Scene) => unknown): this {
    this.#onLoad.push(callback);
    return this;
  }

  /** Called each frame, before the world moves. */
  onUpdate(callback: (dt: number, scene: Scene) => void): this {
    this.#onUpdate.push(callback);
    return this;
  }

  /** Called each frame, to draw over the scene. */
  onRender(callback: (renderer: Renderer, scene: Scene) => void): this {
    this.#onRender.push(callback);
    return this;
  }

  build(): Scene {
    const scene = new Scene(this.#name, this.#capacity);
    scene.setWorldScale(this.#worldScale);
    const loads = [...this.#onLoad];
    scene.load = async (): Promise<void> => {
      for (const callback of loads) await callback(scene);
    };
    for (const callback of this.#onUpdate) scene.add({ update: (dt) => callback(dt, scene) });
    for (const callback of this.#onRender)
      scene.add({ render: (renderer) => callback(renderer, scene) });
    return scene;
  }
}
