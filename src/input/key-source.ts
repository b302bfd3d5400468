import { listen, send, type InputHost, type Receiver } from './input-host.js';

const SCROLL_KEYS = /^( |Arrow.*|Page.*|Home|End)$/;

/** Passes an element's keys to the scenes, and knows which are held when a scene could not hear. */
export class KeySource {
  /** Whether the element takes keys at all. */
  enabled = false;
  readonly #element: HTMLElement;
  readonly #host: InputHost;
  /** The `key` of each `code` that went down on the element and has not come up anywhere. */
  readonly #held = new Map<string, string>();
  #focused = false;

  constructor(element: HTMLElement, host: InputHost) {
    this.#element = element;
    this.#host = host;
  }

  /** Listens, to the element and its present document, until the signal. */
  listen(signal: AbortSignal): void {
    const page = this.#element.ownerDocument;
    listen(this.#element, ['keydown', 'keyup'], this.#onKey, { signal });
    listen(page, ['keyup'], this.#onPageKeyUp, { signal, capture: true });
    // What comes up in another window is never heard of.
    page.defaultView?.addEventListener('blur', () => this.forget(), { signal });
  }

  /** Keys read as up without the focus; those still held read as down when it returns. */
  setFocused(focused: boolean): void {
    this.#focused = focused;
    for (const feed of this.#host.feeds()) {
      if (focused) this.restore(feed);
      else feed.releaseKeys();
    }
  }

  /** Tells a scene of the keys that are held. */
  restore(feed: Receiver): void {
    if (this.#focused) this.#held.forEach((key, code) => feed.holdKey(code, key));
  }

  /** Takes every key for up. */
  forget(): void {
    this.#held.clear();
    for (const feed of this.#host.feeds()) feed.releaseKeys();
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    if (!this.enabled || event.composedPath()[0] !== this.#element) return;
    const { key, code } = event;
    const name = code || key;
    const shortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!shortcut && SCROLL_KEYS.test(key)) event.preventDefault();
    const isNew = event.type === 'keydown' && !this.#held.has(name);
    if (isNew) this.#held.set(name, key);
    else if (event.type === 'keyup') this.#held.delete(name);
    if (!event.repeat) send(this.#host, event, { key, code });
    // It went down before the focus came.
    else if (isNew) for (const feed of this.#host.feeds()) feed.holdKey(name, key);
  };

  readonly #onPageKeyUp = ({ key, code }: KeyboardEvent): void => {
    this.#held.delete(code || key);
    // macOS sends no keyup for a key that was let go while Command was held.
    if (key === 'Meta') this.forget();
  };
}
