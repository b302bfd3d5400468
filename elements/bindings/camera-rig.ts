import { CameraControls } from '../../src/scene/camera-controls.js';
import type { ScenePart } from '../../src/scene/part.js';
import type { Scene } from '../../src/scene/scene.js';
import type { Length } from '../../src/effects/options.js';
import { toPixels } from '../core/attributes.js';

interface Settings {
  x: Length;
  y: Length;
  zoom: number;
  smoothing: number;
  controls: boolean;
}

/** What `<vectorium-camera>` does to its scene. */
export class CameraRig implements ScenePart {
  readonly #scene: Scene;
  readonly #controls = new CameraControls();
  #settings!: Settings;
  /** What was last applied, so that an edit keeps the rest of a view that someone has moved. */
  #placed: { x: number; y: number; zoom: number } | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Easing needs frames: the loop's, or those of a script when the canvas is `stepped`. */
  set(settings: Settings, stepped: boolean): void {
    const scene = this.#scene;
    this.#settings = settings;
    scene.getCamera().smoothing = settings.smoothing;
    const framesCome = stepped || !!scene.runtime.host?.running;
    this.#place(framesCome && this.#placed !== undefined);
    scene.add(this);
    if (settings.controls) scene.add(this.#controls);
    else scene.remove(this.#controls);
  }

  resize(): void {
    this.#place(false);
  }

  destroy(): void {
    this.#scene.remove(this);
    this.#scene.remove(this.#controls);
    Object.assign(this.#scene.getCamera(), { smoothing: 0, zoom: 1, x: 0, y: 0 });
  }

  #place(eases: boolean): void {
    const { camera, world } = this.#scene.runtime;
    const { zoom } = this.#settings;
    const x = toPixels(this.#settings.x, world.width);
    const y = toPixels(this.#settings.y, world.height);
    const before = this.#placed;
    this.#placed = { x, y, zoom };
    if (zoom !== before?.zoom) camera.setZoom(zoom);
    if (x !== before?.x || y !== before.y) camera.setPosition(x, y);
    if (!eases) camera.arrive();
  }
}
