import type { Scene } from '../src/scene/scene.js';
import type { CameraRig } from './bindings/camera-rig.js';
import { loadCamera } from './chunks/load.js';
import { flag, length, number } from './core/attributes.js';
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
  /** The share of the page's scrolling that it follows, but not for users who ask for reduced motion. */
  scroll: number(0, -100, 100, 'x %'),
  /** Drag to pan, wheel or pinch to zoom; and the arrow keys, + and − if the canvas has the focus. */
  controls: flag(),
};

/** Places the camera of its scene, and can let people move it. */
export class VectoriumCamera extends withAttributes(ContentElement, specs) {
  #rig: CameraRig | undefined;

  /** The share of the page's scrolling that it follows. It takes the place of the DOM's method. */
  override get scroll(): number & HTMLElement['scroll'] {
    return this.read('scroll') as number & HTMLElement['scroll'];
  }

  override set scroll(share: number | string | null | undefined | HTMLElement['scroll']) {
    if (share == null) this.removeAttribute('scroll');
    else this.setAttribute('scroll', `${share}`);
  }

  /** @internal */
  protected apply(scene: Scene, signal: AbortSignal): void | Promise<void> {
    const values = valuesOf(this, specs);
    if (this.#rig) return this.#rig.set(values, !!this.closest('vectorium-canvas')?.paused);
    return loadCamera().then(({ CameraRig }) => {
      if (signal.aborted) return;
      this.#rig = new CameraRig(scene, this);
      this.#rig.set(values, false);
    });
  }

  /** @internal */
  protected unmount(): void {
    this.#rig?.destroy();
    this.#rig = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-camera': VectoriumCamera;
  }
}
