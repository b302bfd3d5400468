import type { Point } from '../../src/math/point.js';
import { CameraControls, type CameraAxes } from '../../src/scene/camera-controls.js';
import type { FitMode } from '../../src/scene/camera-fit.js';
import { MAX_ZOOM, MIN_ZOOM } from '../../src/scene/camera.js';
import type { ScenePart } from '../../src/scene/part.js';
import type { Scene } from '../../src/scene/scene.js';
import type { Length } from '../../src/effects/options.js';
import { Applied } from '../core/applied.js';
import { toPixels } from '../core/attributes.js';
import { createEvent } from '../core/events.js';
import { parentInLayout } from '../widget/magnification.js';
import { CameraFitter } from './camera-fitter.js';

interface Settings {
  x: Length;
  y: Length;
  zoom: number;
  minZoom: number | undefined;
  maxZoom: number | undefined;
  yUp: boolean;
  fit: boolean;
  fitMode: FitMode;
  padding: string;
  axes: CameraAxes;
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
  readonly #applied = new Applied();
  readonly #stopReporting: () => void;
  #settings!: Settings;
  #fitter: CameraFitter | undefined;
  #limits: Partial<Pick<Settings, 'minZoom' | 'maxZoom'>> = {};
  /** What was last applied, so that an edit keeps the rest of a view that someone has moved. */
  #placed: { x: number; y: number; zoom: number } | undefined;

  /** How far the page's scrolling has moved the camera, in the world. */
  #scrolled: Point = { x: 0, y: 0 };
  #scrollListening: AbortController | undefined;

  constructor(scene: Scene, element: Element) {
    this.#scene = scene;
    this.#element = element;
    this.#stopReporting = scene.getCamera().on('view-change', (camera) => {
      element.dispatchEvent(createEvent('view-change', { camera, view: camera.getView() }));
    });
  }

  set(settings: Settings): void {
    const scene = this.#scene;
    const camera = scene.getCamera();
    const before: Settings | undefined = this.#settings;
    this.#settings = settings;
    camera.smoothing = settings.smoothing;
    if (settings.yUp !== before?.yUp && (before || settings.yUp)) camera.yUp = settings.yUp;
    if (this.#fitter && !settings.fit) this.#stopFitting();
    this.#quietly(() => this.#limitZoom());
    this.#place(before !== undefined);
    this.#fit();
    this.#controls.set({ axes: settings.axes });
    this.#listenForScrolling(settings.scroll !== 0);
    scene.add(this);
    if (settings.controls) scene.add(this.#controls);
    else scene.remove(this.#controls);
  }

  resize(): void {
    this.#place(false);
    this.#fitter?.resize();
  }

  settle(): void {
    this.#place(false);
  }

  destroy(): void {
    this.#listenForScrolling(false);
    this.#scene.remove(this);
    this.#scene.remove(this.#controls);
    this.#stopFitting();
    this.#stopReporting();
    const camera = this.#scene.getCamera();
    if (this.#limits.minZoom) camera.minZoom = MIN_ZOOM;
    if (this.#limits.maxZoom) camera.maxZoom = MAX_ZOOM;
    Object.assign(camera, { smoothing: 0, yUp: false, zoom: 1, x: 0, y: 0 });
  }

  /** A limit that the markup has never stated is left as a script has set it. */
  #limitZoom(): void {
    const camera = this.#scene.getCamera();
    const { minZoom, maxZoom } = this.#settings;
    const before = this.#limits;
    if (minZoom === before.minZoom && maxZoom === before.maxZoom) return;
    this.#limits = { minZoom, maxZoom };
    if (minZoom !== before.minZoom) camera.minZoom = minZoom ?? MIN_ZOOM;
    if (maxZoom !== before.maxZoom) camera.maxZoom = maxZoom ?? MAX_ZOOM;
    if (minZoom) camera.maxZoom = Math.max(camera.maxZoom, minZoom);
    if (maxZoom) camera.minZoom = Math.min(camera.minZoom, maxZoom);
    if (this.#placed) camera.zoomBy(1, camera.viewWidth / 2, camera.viewHeight / 2);
  }

  #fit(): void {
    const { fit, fitMode, padding, yUp } = this.#settings;
    if (!this.#applied.changes('fit', `${[fit, fitMode, padding, yUp]}`) || !fit) return;
    this.#fitter ??= new CameraFitter(this.#scene.runtime);
    this.#fitter.set(padding, fitMode);
  }

  #stopFitting(): void {
    this.#fitter?.destroy();
    this.#fitter = undefined;
    this.#placed &&= { x: NaN, y: NaN, zoom: NaN };
  }

  /** Moves the camera without ending a `fit`. */
  #quietly(move: () => void): void {
    if (this.#fitter) this.#fitter.overlook(move);
    else move();
  }

  #place(eases: boolean): void {
    const { camera, world } = this.#scene.runtime;
    const { zoom, fit } = this.#settings;
    const x = toPixels(this.#settings.x, world.width);
    const y = toPixels(this.#settings.y, world.height);
    const before = this.#placed;
    this.#placed = { x, y, zoom };
    if (fit) return;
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
    const y = page.y * (camera.yUp ? -share : share);
    this.#scrolled = { x, y };
    if (x !== before.x || y !== before.y) camera.move(x - before.x, y - before.y);
  }
}
