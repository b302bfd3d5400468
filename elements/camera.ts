import type { ScenePart } from '../src/scene/part.js';
import type { Scene } from '../src/scene/scene.js';
import { flag, length, number, type Length } from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { valuesOf, withAttributes } from './core/element.js';

const specs = {
  /** The world position of the view's left edge: pixels, or a percentage of the world's width. */
  x: length(0),
  /** The world position of the view's top edge: pixels, or a percentage of the world's height. */
  y: length(0),
  /** Screen pixels for each world pixel. */
  zoom: number(1, 0.01, 100, 'x %'),
  /** Seconds in which the camera covers 63% of the way to a new position or zoom. */
  smoothing: number(0, 0, 60, 's ms'),
  /** Drag to pan, wheel or pinch to zoom; and the arrow keys, + and − if the canvas has the focus. */
  controls: flag(),
};

const toPixels = (value: Length, whole: number): number =>
  typeof value === 'number' ? value : (parseFloat(value) / 100) * whole;

/** Places the camera of its scene, and can let people move it. */
export class VectoriumCamera extends withAttributes(ContentElement, specs) {
  #controls: ScenePart | undefined;
  /** What was last applied, so that an edit keeps the rest of a view that someone has moved. */
  #placed: { x: number; y: number; zoom: number } | undefined;
  readonly #part: ScenePart = { resize: () => this.#place(this.scene!, false) };

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    const { smoothing, controls } = valuesOf(this, specs);
    scene.getCamera().smoothing = smoothing;
    // Easing needs frames: the loop's, or those of a script that steps a paused canvas.
    const hasFrames = scene.runtime.host?.running || this.closest('vectorium-canvas')?.paused;
    this.#place(scene, !!(this.#placed && hasFrames));
    scene.add(this.#part);
    if (!controls) return this.#removeControls(scene);
    return import('../src/scene/camera-controls.js').then(({ CameraControls }) => {
      if (!signal.aborted) this.#controls ??= scene.add(new CameraControls());
    });
  }

  /** @internal */
  protected unmount(scene: Scene): void {
    scene.remove(this.#part);
    this.#removeControls(scene);
    this.#placed = undefined;
    Object.assign(scene.getCamera(), { smoothing: 0, zoom: 1, x: 0, y: 0 });
  }

  #place(scene: Scene, eases: boolean): void {
    const camera = scene.getCamera();
    const values = valuesOf(this, specs);
    const x = toPixels(values.x as Length, scene.getWorldWidth());
    const y = toPixels(values.y as Length, scene.getWorldHeight());
    const before = this.#placed;
    this.#placed = { x, y, zoom: values.zoom };
    if (values.zoom !== before?.zoom) camera.setZoom(values.zoom);
    if (x !== before?.x || y !== before.y) camera.setPosition(x, y);
    if (!eases) camera.arrive();
  }

  #removeControls(scene: Scene): void {
    if (this.#controls) scene.remove(this.#controls);
    this.#controls = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-camera': VectoriumCamera;
  }
}
