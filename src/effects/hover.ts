import type { ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';

/** A scene's pointer as effects want it: in the world, and with clicks on whatever lies on top. */
export class Hover implements ScenePart {
  /** In the world, as of the last `update`. */
  x = 0;
  y = 0;
  inside = false;
  #scene!: Scene;
  #tapsSeen = 0;

  /** Whether the widget was clicked or tapped; the owner resets it. */
  get pressed(): boolean {
    return this.#taps !== this.#tapsSeen;
  }

  set pressed(pressed: boolean) {
    if (!pressed) this.#tapsSeen = this.#taps;
  }

  get #taps(): number {
    return this.#scene.inputManager.feed?.taps ?? 0;
  }

  attach(scene: Scene): void {
    this.#scene = scene;
    this.pressed = false;
  }

  isIdle(): boolean {
    return true;
  }

  update(): void {
    const { camera, input } = this.#scene.runtime;
    const { pointer } = input;
    this.inside = pointer.inside;
    camera.screenToWorld(pointer.x, pointer.y, this);
  }
}
