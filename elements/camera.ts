import { FIT_MODES } from '../src/scene/camera-fit.js';
import { MAX_ZOOM, MIN_ZOOM } from '../src/scene/camera.js';
import type { Scene } from '../src/scene/scene.js';
import type { CameraRig } from './bindings/camera-rig.js';
import { loadCamera } from './chunks/load.js';
import { choice, flag, length, number, text, type Attribute } from './core/attributes.js';
import { ContentElement } from './core/child.js';
import { valuesOf, withAttributes, type Values } from './core/element.js';

const LEAST_ZOOM = 1e-15;
const MOST_ZOOM = 1e15;

/** One to four numbers, as in CSS. */
function sides(): Attribute<string> {
  const isPixels = (part: string): boolean => /^\d{1,9}(\.\d+)?(px)?$/i.test(part);
  return {
    ...text('0'),
    accepts: 'one to four numbers of pixels: top, right, bottom and left',
    parse(list) {
      const parts = list.split(/[\s,]+/);
      return parts.length <= 4 && parts.every(isPixels) ? list : undefined;
    },
  };
}

const specs = {
  /** The world position of the view's left edge: pixels, or a percentage of the world's width. */
  x: length(0),
  /** The least y in view, at its top edge or with `y-up` its bottom: pixels, or a percentage of the world's height. */
  y: length(0),
  /** Screen pixels for each world pixel. */
  zoom: number(1, LEAST_ZOOM, MOST_ZOOM, 'x %'),
  /** The lowest zoom; 0.01 by default. */
  minZoom: number(undefined, LEAST_ZOOM, MOST_ZOOM, 'x %'),
  /** The highest zoom; 100 by default. */
  maxZoom: number(undefined, LEAST_ZOOM, MOST_ZOOM, 'x %'),
  /** Has y grow upwards, as in a plot. Text and images stay upright. */
  yUp: flag(),
  /** In place of `x`, `y` and `zoom`: shows every sprite, until someone moves the view. */
  fit: flag(),
  /** Whether `fit` zooms each axis by itself, or both alike. */
  fitMode: choice(FIT_MODES, 'fill'),
  /** Screen pixels that `fit` leaves free at the edges, as in CSS. */
  padding: sides(),
  /** Seconds in which the camera covers 63% of the way to a new position or zoom. */
  smoothing: number(0, 0, 60, 's ms'),
  /** The share of the page's scrolling that it follows, but not for users who ask for reduced motion. */
  scroll: number(0, -100, 100, 'x %'),
  /** Drag to pan, wheel or pinch to zoom; and the arrow keys, + and − if the canvas has the focus. */
  controls: flag(),
  /** The axes that the controls pan and zoom. */
  axes: choice(['both', 'x', 'y'], 'both'),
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
    const values = this.#agreeing(valuesOf(this, specs));
    if (this.#rig) return this.#rig.set(values);
    return loadCamera().then(({ CameraRig }) => {
      if (signal.aborted) return;
      this.#rig = new CameraRig(scene, this);
      this.#rig.set(values);
    });
  }

  /** @internal */
  protected unmount(): void {
    this.#rig?.destroy();
    this.#rig = undefined;
  }

  /** Refuses zooms that cannot hold together. */
  #agreeing(values: Values<typeof specs>): Values<typeof specs> {
    const { zoom, minZoom, maxZoom } = values;
    if (minZoom && maxZoom && maxZoom < minZoom) {
      this.refuse('maxZoom', 'a number that is not below min-zoom');
      return this.#agreeing({ ...values, maxZoom: undefined });
    }
    if ((minZoom || zoom >= MIN_ZOOM) && (maxZoom || zoom <= MAX_ZOOM)) return values;
    this.refuse('zoom', `a number from ${MIN_ZOOM} to ${MAX_ZOOM}, or a min-zoom or max-zoom`);
    return { ...values, zoom: 1 };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-camera': VectoriumCamera;
  }
}
