import type { Point } from '../../src/math/point.js';
import { CameraControls } from '../../src/scene/camera-controls.js';
import type { ScenePart } from '../../src/scene/part.js';
import type { Scene } from '../../src/scene/scene.js';
import type { Length } from '../../src/effects/options.js';
import { toPixels } from '../core/attributes.js';
import { parentInLayout } from '../widget/magnification.js';

interface Settings {
  x: Length;
  y: Length;
  zoom: number;
  smoothing: number;
  scroll: number;
  controls: boolean;
}

/** How far the page has scrolled, with every scrolling box that an element is in. */
function scrollingAround(element: Element): Point {
  const total = { x: 0, y: 0 };
  for (let box: Element | undefined = element; box; box = parentInLayout(box)) {
    total.x += box.scrollLeft;
    total.y += box.scrollTop;
  }
  return total;
}

/** What `<vectorium-camera>` does to its scene. */
export class CameraRig implements ScenePart {
  readonly #scene: Scene;
  readonly #element: Element;
  readonly #controls = new CameraControls();
  #settings!: Settings;
  /** What was last applied, so that an edit keeps the rest of a view that someone has moved. */
  #placed: { x: number; y: number; zoom: number } | undefined;

  /** How far the page's scrolling has moved the camera, in the world. */
  #scrolled: Point = { x: 0, y: 0 };
  #scrollListening: AbortController | undefined;

  constructor(scene: Scene, element: Element) {
    this.#scene = scene;
    this.#element = element;
  }

  /** Easing needs frames: the loop's, or those of a script when the canvas is `stepped`. */
  set(settings: Settings, stepped: boolean): void {
    const scene = this.#scene;
    this.#settings = settings;
    scene.getCamera().smoothing = settings.smoothing;
    const framesCome = stepped || !!scene.runtime.host?.running;
    this.#place(framesCome && this.#placed !== undefined);
    this.#listenForScrolling(settings.scroll !== 0);
    scene.add(this);
    if (settings.controls) scene.add(this.#controls);
    else scene.remove(this.#controls);
  }

  resize(): void {
    this.#place(false);
  }

  settle(): void {
    this.#place(false);
  }

  destroy(): void {
    this.#listenForScrolling(false);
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
    if (x !== before?.x || y !== before.y) {
      camera.setPosition(x + this.#scrolled.x, y + this.#scrolled.y);
    }
    this.#followScrolling();
    if (!eases) camera.arrive();
  }

  #listenForScrolling(wanted: boolean): void {
    this.#scrollListening?.abort();
    if (!wanted) return;
    this.#scrollListening = new AbortController();
    const options = { signal: this.#scrollListening.signal, capture: true, passive: true };
    const onScroll = (): void => this.#place(!!this.#scene.runtime.host?.running);
    this.#element.ownerDocument.addEventListener('scroll', onScroll, options);
  }

  /** Moves by the difference, so that a view that someone has panned stays panned. */
  #followScrolling(): void {
    const { camera, host } = this.#scene.runtime;
    const { scroll, zoom } = this.#settings;
    const share = host?.still ? 0 : scroll / zoom;
    const before = this.#scrolled;
    const page = share ? scrollingAround(this.#element) : { x: 0, y: 0 };
    const x = page.x * share;
    const y = page.y * share;
    this.#scrolled = { x, y };
    if (x !== before.x || y !== before.y) camera.move(x - before.x, y - before.y);
  }
}
