import type { Point } from '../../math/point.js';
import type { Rect } from '../../math/rect.js';
import type { Scene } from '../../scene/scene.js';
import type { Effect } from '../effect.js';

/** An element is in view once this share of it shows, or it fills this share of the viewport. */
const SHOWN = 0.5;
/** An observer reports only at these shares, so a tall element needs many. */
const THRESHOLDS = Array.from({ length: 26 }, (_, step) => (step / 25) * SHOWN);
/** Any change in how much of an element lies within a box passes one of these, or nearly. */
const ANY_SHARE = Array.from({ length: 51 }, (_, step) => step / 50);

/** An element of the page that particles come from, and that a trigger listens to. */
export class Anchor {
  /** With none, it only watches for the widget itself to come into view. */
  readonly target: Effect['for'];
  readonly #scene: Scene;
  readonly #trigger: Effect['trigger'];
  readonly #fire: () => void;
  readonly #listening = new AbortController();
  #element: Element | undefined;
  #root: Document | ShadowRoot | undefined;
  #observers: { disconnect(): void }[] = [];
  #shifts: IntersectionObserver | undefined;
  /** In the scene's screen pixels. */
  #box: Rect | undefined;
  readonly #onScreen: Point = { x: 0, y: 0 };
  #hasMoved = true;
  #inView = false;
  /** Whether it came into view and has yet to say so. */
  #appeared = false;

  constructor(scene: Scene, target: Effect['for'], trigger: Effect['trigger'], fire: () => void) {
    this.#scene = scene;
    this.target = target;
    this.#trigger = trigger;
    this.#fire = fire;
    const element =
      typeof target === 'string' ? globalThis.document?.getElementById(target) : target;
    if (element) this.#watch(element);
    else if (target) throw new RangeError(`for names "${target}", but no element has that id`);
  }

  /** Whether it knows where particles come from, which takes a scene that is on the page. */
  get isPlaced(): boolean {
    if (this.#hasMoved) this.measure();
    return !this.target || !!this.#box;
  }

  /** Called on each frame. It reads the layout only after a scroll, a resize or a shift. */
  update(): void {
    const widget = this.#scene.inputManager.feed?.element;
    if (!this.#element && widget) this.#watch(widget);
    if (this.#hasMoved && this.#trigger === 'pointer') this.measure();
    this.#announce();
  }

  measure(): void {
    const { feed } = this.#scene.inputManager;
    const element = this.#present();
    if (!this.target || !element || !feed) return;
    const rect = element.getBoundingClientRect();
    const { left, top, right, bottom } = rect;
    const { innerHeight = Infinity } = element.ownerDocument.defaultView ?? {};
    // A tall section emits from the part of it that shows.
    const shows = top < innerHeight && bottom > 0;
    const from = feed.locate(left, shows ? Math.max(top, 0) : top);
    const to = feed.locate(right, shows ? Math.min(bottom, innerHeight) : bottom);
    if (!from || !to) return;
    this.#box = { x: from.x, y: from.y, width: to.x - from.x, height: to.y - from.y };
    this.#hasMoved = false;
    // A click measures anew in any case.
    if (this.#trigger !== 'click') this.#watchForShift(element, rect);
  }

  /** Gives the middle and the size of the element's box, in the world. */
  aim(out: Rect): void {
    const box = this.#box;
    if (!box) return;
    const { camera } = this.#scene.runtime;
    camera.screenToWorld(box.x + box.width / 2, box.y + box.height / 2, out);
    out.width = box.width / camera.zoomX;
    out.height = box.height / camera.zoomY;
  }

  /** Whether a point of the world lies over the element. */
  contains(point: Point): boolean {
    const box = this.#box;
    if (!box) return false;
    const { x, y } = this.#scene.runtime.camera.worldToScreen(point.x, point.y, this.#onScreen);
    const across = x - box.x;
    const down = y - box.y;
    return across >= 0 && across <= box.width && down >= 0 && down <= box.height;
  }

  destroy(): void {
    this.#listening.abort();
    this.#shifts?.disconnect();
    for (const observer of this.#observers) observer.disconnect();
  }

  /** The element, or the one with its id that a framework has put in its place. */
  #present(): Element | undefined {
    const element = this.#element;
    if (!element?.id || element.isConnected) return element;
    this.#element = this.#root?.getElementById?.(element.id) ?? element;
    return this.#element;
  }

  #watch(element: Element): void {
    const page = element.ownerDocument;
    const options = { signal: this.#listening.signal, capture: true, passive: true };
    const onMove = (): void => void (this.#hasMoved = true);
    const sizes = new ResizeObserver(onMove);
    this.#element = element;
    this.#root = element.getRootNode() as Document | ShadowRoot;
    this.#observers = [sizes];
    sizes.observe(element);
    sizes.observe(page.documentElement);
    page.addEventListener('scroll', onMove, options);
    page.defaultView?.addEventListener('resize', onMove, options);
    // A click, and not a press, so that the keyboard works too.
    if (this.#trigger === 'click') this.#root.addEventListener('click', this.#onClick, options);
    if (this.#trigger !== 'visible') return;
    const views = new IntersectionObserver(this.#onView, { threshold: THRESHOLDS });
    views.observe(element);
    this.#observers.push(views);
  }

  /** No event tells that the layout has moved an element; but it then leaves the box that it had. */
  #watchForShift(element: Element, { left, top, right, bottom }: DOMRect): void {
    const root = element.ownerDocument;
    const { clientWidth, clientHeight } = root.scrollingElement ?? root.documentElement;
    const insets = [top, clientWidth - right, clientHeight - bottom, left];
    const rootMargin = insets.map((inset) => `${-Math.floor(inset)}px`).join(' ');
    const onChange = (entries: IntersectionObserverEntry[]): void => {
      const { x, y } = entries[entries.length - 1].boundingClientRect;
      if (Math.abs(x - left) + Math.abs(y - top) > 0.5) this.#hasMoved = true;
    };
    this.#shifts?.disconnect();
    this.#shifts = new IntersectionObserver(onChange, { root, rootMargin, threshold: ANY_SHARE });
    this.#shifts.observe(element);
  }

  readonly #onClick = (event: Event): void => {
    if (!event.composedPath().includes(this.#present()!)) return;
    this.#hasMoved = true;
    if (this.#mayFire) this.#fire();
  };

  readonly #onView = (entries: IntersectionObserverEntry[]): void => {
    for (const { isIntersecting, intersectionRatio, intersectionRect, target } of entries) {
      const viewHeight = target.ownerDocument.documentElement.clientHeight;
      const shows = intersectionRatio >= SHOWN || intersectionRect.height >= viewHeight * SHOWN;
      // It must leave the view wholly before it can come into it again.
      if (!isIntersecting) this.#inView = false;
      else if (shows && !this.#inView) this.#inView = this.#appeared = true;
    }
    this.#hasMoved = true;
    this.#announce();
  };

  get #mayFire(): boolean {
    const { sized, host } = this.#scene.runtime;
    return sized && !host?.still && this.isPlaced;
  }

  #announce(): void {
    if (this.#scene.runtime.host?.still) this.#appeared = false;
    if (!this.#appeared || !this.#mayFire) return;
    this.#appeared = false;
    this.#fire();
  }
}
