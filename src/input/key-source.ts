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
  /** The Tab that the browser is acting on, if any. */
  #tab: KeyboardEvent | undefined;

  constructor(element: HTMLElement, host: InputHost) {
    this.#element = element;
    this.#host = host;
  }

  /** Listens, to the element and its present document, until the signal. */
  listen(signal: AbortSignal): void {
    const page = this.#element.ownerDocument;
    listen(this.#element, ['keydown', 'keyup'], this.#onKey, { signal });
    listen(page, ['keyup'], this.#onPageKeyUp, { signal, capture: true });
    listen(page, ['keydown'], this.#onPageKeyDown, { signal, capture: true });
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

  /** If Tab has brought the focus to the element, passes it on to the first node, or the last. */
  enterNodes(): void {
    if (this.#tab) this.#stepFocus(this.#tab.shiftKey, true);
  }

  /** Takes the focus from the nodes of every scene but one. */
  blurNodes(except?: Receiver): void {
    for (const feed of this.#host.feeds()) if (feed !== except) feed.focus?.clear();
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
    // It went down before the focus came.
    if (event.repeat && isNew) for (const feed of this.#host.feeds()) feed.holdKey(name, key);
    send(this.#host, event, { key, code });
    const isTab = key === 'Tab' && event.type === 'keydown' && !shortcut && !event.defaultPrevented;
    if (isTab && this.#stepFocus(event.shiftKey)) event.preventDefault();
  };

  /** Moves the focus on through the scenes' nodes. Returns false if it should leave the widget. */
  #stepFocus(backwards: boolean, isEntering = false): boolean {
    const scopes = this.#host.feeds().flatMap(({ focus }) => focus ?? []);
    if (backwards) scopes.reverse();
    const held = scopes.findIndex(({ isHeld }) => isHeld);
    // The widget itself comes before its nodes.
    if (held < 0 && backwards && !isEntering) return false;
    if (held >= 0 && isEntering) return true;
    return scopes.slice(Math.max(held, 0)).some((scope) => scope.step(backwards));
  }

  readonly #onPageKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Tab' || !this.enabled) return;
    this.#tab = event;
    setTimeout(() => {
      if (this.#tab === event) this.#tab = undefined;
    });
  };

  readonly #onPageKeyUp = ({ key, code }: KeyboardEvent): void => {
    this.#held.delete(code || key);
    // macOS sends no keyup for a key that was let go while Command was held.
    if (key === 'Meta') this.forget();
  };
}
