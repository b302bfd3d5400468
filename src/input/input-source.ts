import type { Point } from '../math/point.js';
import type { RawEvent } from './events.js';

/** Where one scene takes its input. */
interface Receiver {
  receive(event: RawEvent, stopped: boolean): void;
  releaseKeys(): void;
}

/** What an `InputSource` feeds. */
export interface InputHost {
  /** Maps a place on the canvas, 0 to 1 each way, to the scene's screen pixels. */
  toScene(u: number, v: number, out: Point): void;
  /** The scenes' feeds, top first. */
  feeds(): readonly Receiver[];
}

const SCROLL_KEYS = /^( |Arrow.*|Page.*|Home|End)$/;
const DRAG_EVENTS = ['pointermove', 'pointerup', 'pointercancel'];
/** CSS pixels in each of a wheel's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 16, 400];

/** Where a client coordinate lies across a content box, 0 to 1, whatever its CSS scale. */
function across(
  offset: number,
  shown: number,
  laidOut: number,
  start: number,
  end: number,
): number {
  const scale = shown / laidOut || 0;
  return (offset - start * scale) / (shown - (start + end) * scale || 1);
}

/** Listens to one element and passes what happens to the scenes, leaving the page its own input. */
export class InputSource {
  readonly #element: HTMLElement;
  readonly #surface: HTMLElement;
  readonly #host: InputHost;
  readonly #ownTouchAction: string;
  readonly #pressedIds = new Set<number>();
  readonly #lifetime = new AbortController();
  #drag: AbortController | undefined;
  #lastEvent: Event | undefined;
  #interactive = false;
  #capturesGestures = false;
  #holdsScroll = false;
  #addedTabIndex = false;

  constructor(element: HTMLElement, host: InputHost, surface: HTMLElement = element) {
    this.#element = element;
    this.#surface = surface;
    this.#host = host;
    this.#ownTouchAction = surface.style.touchAction;
    const { signal } = this.#lifetime;
    const listen = (types: string[], listener: (event: never) => void): void => {
      for (const type of types)
        element.addEventListener(type, listener as EventListener, { signal });
    };
    listen(['pointerdown', 'pointerleave', ...DRAG_EVENTS], this.#onPointer);
    listen(['keydown', 'keyup'], this.#onKey);
    listen(['focus', 'blur'], (event: Event) => {
      this.#releaseKeys();
      this.#updateScrollHold(event.type === 'focus');
    });
    element.addEventListener('wheel', this.#onWheel, { passive: true });
  }

  /** Whether the element takes the focus, and with it the keys, the wheel and swipes. */
  get interactive(): boolean {
    return this.#interactive;
  }

  set interactive(interactive: boolean) {
    if (interactive === this.#interactive) return;
    const element = this.#element;
    this.#interactive = interactive;
    if (this.#addedTabIndex) element.removeAttribute('tabindex');
    this.#addedTabIndex = interactive && !element.hasAttribute('tabindex');
    if (this.#addedTabIndex) element.tabIndex = 0;
    // The browser looked for `autofocus` before the element could take the focus.
    const { activeElement, body } = this.page;
    if (interactive && element.autofocus && activeElement === body) element.focus();
    if (!interactive) this.#releaseKeys();
    this.#updateScrollHold();
  }

  /** Whether the wheel and swipes are kept from the page even without the focus. */
  get capturesGestures(): boolean {
    return this.#capturesGestures;
  }

  set capturesGestures(captures: boolean) {
    if (captures === this.#capturesGestures) return;
    this.#capturesGestures = captures;
    this.#updateScrollHold();
  }

  /** The document that the element is in. */
  get page(): Document {
    return this.#element.ownerDocument;
  }

  /** Stops listening, and leaves the element as it was found. */
  destroy(): void {
    this.interactive = this.capturesGestures = false;
    this.#lifetime.abort();
    this.#drag?.abort();
    this.#element.removeEventListener('wheel', this.#onWheel);
  }

  /** Holds the page's scrolling, or lets it go. */
  #updateScrollHold(
    focused = (this.#element.getRootNode() as Document).activeElement === this.#element,
  ): void {
    const holds = this.#capturesGestures || (this.#interactive && focused);
    if (holds === this.#holdsScroll) return;
    this.#holdsScroll = holds;
    this.#surface.style.touchAction = holds ? 'none' : this.#ownTouchAction;
    // A listener that may cancel makes scrolling wait for script, so it is passive when it can be.
    this.#element.removeEventListener('wheel', this.#onWheel);
    this.#element.addEventListener('wheel', this.#onWheel, { passive: !holds });
  }

  #releaseKeys(): void {
    for (const feed of this.#host.feeds()) feed.releaseKeys();
  }

  #hitsOverlay(event: Event): boolean {
    const [target] = event.composedPath();
    return target !== this.#surface && target !== this.#element;
  }

  /** Where an event lies in the scenes' screen pixels. */
  locate(event: MouseEvent): Point & { inside: boolean; overlay: boolean } {
    const surface = this.#surface;
    const box = surface.getBoundingClientRect();
    const style = getComputedStyle(surface);
    const inset = (side: 'Left' | 'Right' | 'Top' | 'Bottom'): number =>
      parseFloat(style[`border${side}Width`]) + parseFloat(style[`padding${side}`]) || 0;
    const { clientX, clientY, type } = event;
    const u = across(
      clientX - box.x,
      box.width,
      surface.offsetWidth,
      inset('Left'),
      inset('Right'),
    );
    const v = across(
      clientY - box.y,
      box.height,
      surface.offsetHeight,
      inset('Top'),
      inset('Bottom'),
    );
    const gone = type.endsWith('leave') || type.endsWith('cancel');
    const inside = u >= 0 && u <= 1 && v >= 0 && v <= 1 && !gone;
    const place = { x: 0, y: 0, inside, overlay: this.#hitsOverlay(event) };
    this.#host.toScene(u, v, place);
    return place;
  }

  #send(native: Event, fields: object): void {
    let stopped = false;
    const stop = (): void => {
      stopped = true;
    };
    const event = { type: native.type, native, stop, ...fields } as RawEvent;
    // Copied, because a listener may switch scenes.
    for (const feed of [...this.#host.feeds()]) feed.receive(event, stopped);
  }

  readonly #onPointer = (event: PointerEvent): void => {
    // During a drag, the document and the element both hear it.
    if (event === this.#lastEvent) return;
    this.#lastEvent = event;
    const { pointerId: id, button } = event;
    const pressed = this.#pressedIds;
    // A context menu swallows the release, and then the pointer just moves on with no button held.
    const lost =
      event.type === 'pointermove' && event.isTrusted && !event.buttons && pressed.has(id);
    const type = lost ? 'pointercancel' : event.type;
    const place = this.locate(event);
    if (type === 'pointerdown') {
      if (!pressed.size) this.#followDrag(place.overlay);
      pressed.add(id);
    } else if (type === 'pointerup' || type === 'pointercancel') {
      pressed.delete(id);
      if (!pressed.size) this.#drag?.abort();
    }
    this.#send(event, { ...place, type, id, button });
  };

  /** A drag is followed on the document: capturing the pointer would take clicks from overlays. */
  #followDrag(onOverlay: boolean): void {
    const { page } = this;
    this.#drag = new AbortController();
    const options = { signal: this.#drag.signal, capture: true };
    for (const type of DRAG_EVENTS) page.addEventListener(type, this.#onDrag, options);
    if (onOverlay || !(this.#interactive || this.#capturesGestures)) return;
    page.addEventListener('selectstart', (event) => event.preventDefault(), options);
  }

  readonly #onDrag = (event: Event): void => {
    if (this.#pressedIds.has((event as PointerEvent).pointerId)) {
      this.#onPointer(event as PointerEvent);
    }
  };

  readonly #onWheel = (event: WheelEvent): void => {
    const place = this.locate(event);
    // Ctrl and the wheel zoom the page, but it is also how a trackpad reports a pinch.
    if (this.#holdsScroll && !place.overlay && (this.#capturesGestures || !event.ctrlKey)) {
      event.preventDefault();
    }
    const unit = WHEEL_UNITS[event.deltaMode];
    this.#send(event, { ...place, deltaX: event.deltaX * unit, deltaY: event.deltaY * unit });
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (!this.#interactive || this.#hitsOverlay(event)) return;
    const { key, code } = event;
    const shortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!shortcut && SCROLL_KEYS.test(key)) event.preventDefault();
    if (!event.repeat) this.#send(event, { key, code });
    // macOS sends no keyup for a key that was let go while Command was held.
    if (key === 'Meta' && event.type === 'keyup') this.#releaseKeys();
  };
}
