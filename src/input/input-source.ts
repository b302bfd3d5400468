import { clamp } from '../math/numbers.js';
import { listenForFiles } from './file-source.js';
import { listen, send, type InputHost } from './input-host.js';
import { KeySource } from './key-source.js';
import { PointerSource } from './pointer-source.js';

/** CSS pixels in each of a wheel's units: pixels, lines and pages. */
const WHEEL_UNITS = [1, 16, 400];
/** A trackpad reports so many pixels for a pinch by a factor of e. A notch of a wheel counts as few. */
const PINCH_PIXELS = 100;
const MAX_PINCH_PIXELS = 25;

/** An element's input: its keys and pointers, its focus, and what it keeps from the page. */
export class InputSource {
  readonly keys: KeySource;
  readonly pointers: PointerSource;
  readonly #element: HTMLElement;
  readonly #surface: HTMLElement;
  readonly #host: InputHost;
  readonly #ownTouchAction: string;
  /** A DOM morph resets the element's attributes to those that the server wrote. */
  readonly #morphs = new MutationObserver(() => this.#restoreAttributes());
  #page: Document | undefined;
  #listening: AbortController | undefined;
  #interactive = false;
  #capturesGestures = false;
  #holdsScroll = false;
  #addedTabIndex = false;
  #lostFocusToMorph = false;

  constructor(element: HTMLElement, host: InputHost, surface: HTMLElement = element) {
    this.#element = element;
    this.#surface = surface;
    this.#host = host;
    this.#ownTouchAction = surface.style.touchAction;
    this.keys = new KeySource(element, host);
    this.pointers = new PointerSource(element, surface, host);
    this.#morphs.observe(element, { attributeFilter: ['tabindex', 'style'] });
    element.addEventListener('wheel', this.#onWheel, { passive: true });
    this.followPage();
  }

  get element(): HTMLElement {
    return this.#element;
  }

  /** Whether the element takes the focus, and with it the keys, the wheel and swipes. */
  get interactive(): boolean {
    return this.#interactive;
  }

  set interactive(interactive: boolean) {
    if (interactive === this.#interactive) return;
    const element = this.#element;
    this.#interactive = interactive;
    this.keys.enabled = interactive;
    if (this.#addedTabIndex && element.tabIndex === 0) element.removeAttribute('tabindex');
    this.#addedTabIndex = false;
    this.#restoreAttributes();
    // The browser looked for `autofocus` before the element could take the focus.
    if (interactive && element.autofocus && this.#isFocusFree) element.focus();
    if (!interactive) this.keys.forget();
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

  /** Listens to the document that the element is in, if it has moved to another. */
  followPage(): void {
    if (this.#element.ownerDocument !== this.#page) this.#listenAnew();
  }

  #listenAnew(): void {
    const element = this.#element;
    if (this.#page) {
      this.keys.forget();
      this.pointers.cancel();
    }
    this.#page = element.ownerDocument;
    this.#listening?.abort();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    this.keys.listen(signal);
    this.pointers.listen(signal);
    listenForFiles(element, this.#host, this.pointers, signal);
    listen(element, ['focus', 'blur'], this.#onFocus, { signal });
    listen(element, ['pointerover'], () => this.followPage(), { signal });
    this.keys.setFocused(this.#hasFocus);
    this.#updateScrollHold();
  }

  /** Stops listening, and leaves the element as it was found. */
  destroy(): void {
    this.interactive = false;
    this.capturesGestures = false;
    this.#morphs.disconnect();
    this.#listening?.abort();
    this.#element.removeEventListener('wheel', this.#onWheel);
  }

  get #hasFocus(): boolean {
    return (this.#element.getRootNode() as Document).activeElement === this.#element;
  }

  get #isFocusFree(): boolean {
    const { activeElement, body } = this.#element.ownerDocument;
    return activeElement === body;
  }

  get #lacksTabIndex(): boolean {
    return this.#interactive && !this.#element.hasAttribute('tabindex');
  }

  #restoreAttributes(): void {
    const { style } = this.#surface;
    if (this.#holdsScroll && style.touchAction !== 'none') style.touchAction = 'none';
    if (this.#lacksTabIndex) {
      this.#element.tabIndex = 0;
      this.#addedTabIndex = true;
    }
    if (!this.#lostFocusToMorph) return;
    this.#lostFocusToMorph = false;
    if (this.#isFocusFree) this.#element.focus({ preventScroll: true });
    this.keys.setFocused(this.#hasFocus);
    this.#updateScrollHold();
  }

  readonly #onFocus = ({ type }: Event): void => {
    // Chromium takes the focus away as soon as the attribute goes.
    this.#lostFocusToMorph = type === 'blur' && this.#lacksTabIndex;
    if (this.#lostFocusToMorph) return;
    this.keys.setFocused(type === 'focus');
    // A window that goes to the back leaves its focus where it is.
    if (type === 'focus') this.keys.enterNodes();
    else if (!this.#hasFocus) this.keys.blurNodes();
    this.#updateScrollHold(type === 'focus');
  };

  /** Holds the page's scrolling, or lets it go. */
  #updateScrollHold(focused = this.#hasFocus): void {
    this.pointers.keepsSelection = this.#interactive || this.#capturesGestures;
    const holds = this.#capturesGestures || (this.#interactive && focused);
    if (holds === this.#holdsScroll) return;
    this.#holdsScroll = holds;
    this.#surface.style.touchAction = holds ? 'none' : this.#ownTouchAction;
    // A listener that may cancel makes scrolling wait for script, so it is passive when it can be.
    this.#element.removeEventListener('wheel', this.#onWheel);
    this.#element.addEventListener('wheel', this.#onWheel, { passive: !holds });
  }

  readonly #onWheel = (event: WheelEvent): void => {
    const place = this.pointers.locate(event);
    // Ctrl and the wheel zoom the page, but it is also how a trackpad reports a pinch.
    if (this.#holdsScroll && !place.overlay && (this.#capturesGestures || !event.ctrlKey)) {
      event.preventDefault();
    }
    const unit = WHEEL_UNITS[event.deltaMode];
    send(this.#host, event, { ...place, deltaX: event.deltaX * unit, deltaY: event.deltaY * unit });
    if (!event.ctrlKey || !event.deltaY) return;
    const pixels = clamp(event.deltaY * unit, -MAX_PINCH_PIXELS, MAX_PINCH_PIXELS);
    send(this.#host, event, { ...place, type: 'pinch', scale: Math.exp(-pixels / PINCH_PIXELS) });
  };
}
