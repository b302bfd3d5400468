import type { Point } from '../math/point.js';
import { BUTTON_BITS, MAIN_BUTTON } from './events.js';
import { Gestures } from './gestures.js';
import { listen, send, type InputHost, type Place, type Press } from './input-host.js';
import { isNear, locate, type ClientPoint } from './locate.js';

const DRAG_EVENTS = ['pointermove', 'pointerup', 'pointercancel'];
/** CSS pixels that a finger may wander and still tap. */
const TAP_DISTANCE = 10;

/**
 * Follows the pointers for an element. Events on the element, and the drags that they begin, go to
 * the scenes. Position and taps are taken from the whole page, which may lie over the element.
 */
export class PointerSource {
  /** The pointers that went down on the element, by id. */
  readonly presses = new Map<number, Press>();
  /** Whether a drag that begins on the canvas is kept from selecting text. */
  keepsSelection = false;
  /** Where the pointer is, while it is over the element. */
  place: Place | undefined;
  readonly #element: HTMLElement;
  readonly #surface: HTMLElement;
  readonly #host: InputHost;
  readonly #gestures: Gestures;
  #dragsCanvas = false;
  #lastSent: Event | undefined;
  /** The last event of the first pointer, while that is on the page. */
  #lastOnPage: PointerEvent | undefined;
  /** Where a finger or pen went down, while that may yet be a tap. */
  #tapStart: PointerEvent | undefined;

  constructor(element: HTMLElement, surface: HTMLElement, host: InputHost) {
    this.#element = element;
    this.#surface = surface;
    this.#host = host;
    this.#gestures = new Gestures(host, this.presses);
  }

  /** Listens, to the element and its present document, until the signal. */
  listen(signal: AbortSignal): void {
    const page = this.#element.ownerDocument;
    const types = ['pointerdown', ...DRAG_EVENTS];
    const onPage = { signal, capture: true, passive: true };
    listen(this.#element, [...types, 'pointerleave'], this.#send, { signal });
    listen(page, [...types, 'pointerout'], this.#onPage, onPage);
    // Scrolling moves the widget under a pointer that holds still.
    listen(page, ['scroll'], () => this.#hover(), onPage);
    listen(page, ['selectstart'], this.#onSelect, { signal, capture: true });
  }

  /** Ends every press, as the element leaves the document in which they would have ended. */
  cancel(): void {
    for (const { id, place } of [...this.presses.values()]) {
      this.presses.delete(id);
      const native = new PointerEvent('pointercancel', { pointerId: id });
      send(this.#host, native, { ...place, inside: false, overlay: false, id, button: -1 });
    }
    this.#lastOnPage = undefined;
    this.#hover();
  }

  /** Where a point of the viewport lies in the scenes' screen pixels. */
  toScene(point: ClientPoint): Point {
    const place = locate(this.#surface, point);
    this.#host.toScene(place.x, place.y, place);
    return place;
  }

  /** Where an event lies in the scenes' screen pixels. */
  locate(event: MouseEvent): Place & { overlay: boolean } {
    const { x: u, y: v } = locate(this.#surface, event);
    const gone = event.type.endsWith('leave') || event.type.endsWith('cancel');
    const inside = u >= 0 && u <= 1 && v >= 0 && v <= 1 && !gone;
    const [target] = event.composedPath();
    const overlay = target !== this.#surface && target !== this.#element;
    const place = { x: 0, y: 0, inside, overlay };
    this.#host.toScene(u, v, place);
    return place;
  }

  readonly #send = (event: PointerEvent): void => {
    // During a drag, the document and the element both hear it.
    if (event === this.#lastSent) return;
    this.#lastSent = event;
    const { pointerId: id, button, buttons } = event;
    const press = this.presses.get(id);
    const place = this.locate(event);
    let { type } = event;
    this.place = place.inside ? place : undefined;
    if (press && type === 'pointermove') {
      press.place = place;
      if (buttons && buttons !== press.buttons) return this.#sendChord(event, press);
      // A context menu swallows the release, and then the pointer just moves on with no button held.
      if (!buttons && event.isTrusted) type = 'pointercancel';
    }
    if (type === 'pointerdown') {
      if (!this.presses.size) this.#dragsCanvas = !place.overlay;
      this.presses.set(id, { id, place, buttons: buttons || BUTTON_BITS[button] });
    } else if (type === 'pointerup' || type === 'pointercancel') this.presses.delete(id);
    this.#gestures.follow(type, event, place);
    send(this.#host, event, { ...place, type, id, button });
  };

  /** While one button is held, the browser tells of the others by moves. */
  #sendChord(event: PointerEvent, press: Press): void {
    const changed = press.buttons ^ event.buttons;
    press.buttons = event.buttons;
    BUTTON_BITS.forEach((bit, button) => {
      const type = event.buttons & bit ? 'pointerdown' : 'pointerup';
      if (changed & bit) send(this.#host, event, { ...press.place, type, id: press.id, button });
    });
  }

  readonly #onPage = (event: PointerEvent): void => {
    const { type } = event;
    // A drag is followed here: capturing the pointer would take clicks from overlays.
    if (this.presses.has(event.pointerId) && DRAG_EVENTS.includes(type)) this.#send(event);
    if (event.isTrusted && !event.isPrimary) return;
    const isGone = type === 'pointercancel' || (type === 'pointerout' && !event.relatedTarget);
    this.#lastOnPage = isGone ? undefined : event;
    if (event !== this.#lastSent && !event.composedPath().includes(this.#element)) this.#hover();
    if (this.#isTap(event) && isNear(this.#surface, event) && this.locate(event).inside) {
      for (const feed of this.#host.feeds()) feed.taps++;
    }
  };

  /** Moves the scenes' pointer to where the page last saw it, if that is over the element. */
  #hover(): void {
    const event = this.#lastOnPage;
    if (this.presses.size) return;
    const place = event && isNear(this.#surface, event) ? this.locate(event) : undefined;
    if (!place?.inside && !this.place) return;
    this.place = place?.inside ? place : undefined;
    for (const feed of this.#host.feeds()) feed.hover(this.place);
  }

  /** A mouse clicks as it goes down. A finger or a pen may be starting to scroll, until it lifts. */
  #isTap(event: PointerEvent): boolean {
    const { type, pointerType, clientX, clientY } = event;
    if (type === 'pointerdown') {
      const isMain = event.button === MAIN_BUTTON;
      const canScroll = pointerType === 'touch' || pointerType === 'pen';
      this.#tapStart = isMain && canScroll ? event : undefined;
      return isMain && !canScroll;
    }
    const start = this.#tapStart;
    if (!start || start.pointerId !== event.pointerId) return false;
    const stays = Math.hypot(clientX - start.clientX, clientY - start.clientY) <= TAP_DISTANCE;
    if (!stays || type === 'pointerup' || type === 'pointercancel') this.#tapStart = undefined;
    return stays && type === 'pointerup';
  }

  readonly #onSelect = (event: Event): void => {
    if (this.keepsSelection && this.#dragsCanvas && this.presses.size) event.preventDefault();
  };
}
