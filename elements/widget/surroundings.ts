import { magnificationOf } from './magnification.js';

export interface SurroundingsEvents {
  /**
   * Its size, its pixel density, whether it shows, or a setting of the user's has changed. It has
   * `appeared` if it is rendered, or on screen, after a time in which it was not.
   */
  changed(appeared: boolean): void;
  /** It has come on screen. Unlike `changed`, this may alter the layout. */
  entering(): void;
  /** The page is about to be printed. */
  printing(): void;
}

/** Watches what one window does to a widget: its size, whether it shows, and the user's settings. */
export class Surroundings {
  width = 0;
  height = 0;
  magnification = 1;
  /** Whether any of it is in, or near, the viewport. */
  onScreen: boolean;
  readonly view: Window & typeof globalThis;
  readonly #box: HTMLElement;
  readonly #events: SurroundingsEvents;
  readonly #reducedMotion: MediaQueryList;
  readonly #lifetime = new AbortController();
  readonly #observers: (ResizeObserver | IntersectionObserver)[] = [];

  constructor(box: HTMLElement, events: SurroundingsEvents) {
    const view = box.ownerDocument.defaultView ?? window;
    this.view = view;
    this.#box = box;
    this.#events = events;
    this.#reducedMotion = view.matchMedia('(prefers-reduced-motion: reduce)');
    // The observers first report a frame from now; a script may want the world before that.
    const { top, left, bottom, right } = box.getBoundingClientRect();
    this.onScreen = bottom > 0 && right > 0 && top < view.innerHeight && left < view.innerWidth;
    this.#measure();
    this.#watchSize();
    this.#watchVisibility();
    this.#watchPixelRatio();
    this.#watchMagnification();
    this.#watchPrinting();
    this.#listen(this.#reducedMotion, 'change', () => events.changed(false));
  }

  get reducedMotion(): boolean {
    return this.#reducedMotion.matches;
  }

  /** Takes a new size now, which the observer would report with the next frame. */
  checkSize(): void {
    const { clientWidth, clientHeight } = this.#box;
    // Those two are rounded.
    if (Math.abs(clientWidth - this.width) < 1 && Math.abs(clientHeight - this.height) < 1) return;
    const hadWidth = this.width > 0;
    this.#measure();
    this.#events.changed(!hadWidth && this.width > 0);
  }

  destroy(): void {
    this.#lifetime.abort();
    for (const observer of this.#observers) observer.disconnect();
  }

  #listen(target: EventTarget, type: string, listener: (event: Event) => void, once = false): void {
    target.addEventListener(type, listener, { once, capture: true, signal: this.#lifetime.signal });
  }

  #measure(): void {
    const { width, height } = this.#box.getBoundingClientRect();
    const style = getComputedStyle(this.#box);
    this.width = width > 0 ? parseFloat(style.width) || 0 : 0;
    this.height = height > 0 ? parseFloat(style.height) || 0 : 0;
    this.magnification = magnificationOf(this.#box);
  }

  #watchSize(): void {
    const onResize = ([{ contentRect }]: ResizeObserverEntry[]): void => {
      const appears = !this.width && contentRect.width > 0;
      this.width = contentRect.width;
      this.height = contentRect.height;
      this.magnification = magnificationOf(this.#box);
      this.#events.changed(appears);
    };
    const observer = new this.view.ResizeObserver(onResize);
    this.#observers.push(observer);
    try {
      // A change of `zoom` alters this box, and may leave the size in CSS pixels as it is.
      observer.observe(this.#box, { box: 'device-pixel-content-box' });
    } catch {
      observer.observe(this.#box);
    }
  }

  #watchVisibility(): void {
    const setOnScreen = (onScreen: boolean): void => {
      const appears = onScreen && !this.onScreen;
      this.onScreen = onScreen;
      if (appears) {
        this.magnification = magnificationOf(this.#box);
        this.#events.entering();
      }
      this.#events.changed(appears);
    };
    const observer = new this.view.IntersectionObserver(
      (entries) => setOnScreen(entries.at(-1)!.isIntersecting),
      { rootMargin: '50px' },
    );
    this.#observers.push(observer);
    observer.observe(this.#box);
    // A window that is closed, or an iframe that is removed, disconnects nothing.
    this.#listen(this.view, 'pagehide', (event) => {
      if (this.view !== window && !(event as PageTransitionEvent).persisted) setOnScreen(false);
    });
  }

  #watchPixelRatio(): void {
    const query = this.view.matchMedia(`(resolution: ${this.view.devicePixelRatio}dppx)`);
    const onChange = (): void => {
      this.#watchPixelRatio();
      this.#events.changed(false);
    };
    this.#listen(query, 'change', onChange, true);
  }

  /** Nothing reports a change of transform, so it looks at the moments when one is likely. */
  #watchMagnification(): void {
    const look = (): void => {
      const magnification = this.onScreen ? magnificationOf(this.#box) : this.magnification;
      if (magnification === this.magnification) return;
      this.magnification = magnification;
      this.#events.changed(false);
    };
    this.#listen(this.view, 'transitionend', look);
    this.#listen(this.view, 'animationend', look);
    // After the page's own listeners, which may scale it to fit.
    this.#listen(this.view, 'resize', () => this.view.requestAnimationFrame(look));
  }

  /** Observers are silent in the print layout, in which a widget may show for the first time. */
  #watchPrinting(): void {
    const print = this.view.matchMedia('print');
    const onPrint = (): void => {
      if (!this.width) this.#measure();
      this.#events.printing();
    };
    this.#listen(this.view, 'beforeprint', onPrint);
    this.#listen(print, 'change', () => {
      if (print.matches) onPrint();
    });
  }
}
