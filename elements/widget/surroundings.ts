/** Watches what the page does to a widget: its size, whether it shows, and the user's settings. */
export class Surroundings {
  width = 0;
  height = 0;
  /** Whether any of it is in, or near, the viewport. */
  onScreen: boolean;
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  readonly #lifetime = new AbortController();
  readonly #observers: (ResizeObserver | IntersectionObserver)[];

  constructor(box: HTMLElement, onChange: () => void) {
    const { signal } = this.#lifetime;
    // The observers first report a frame from now; a script may want the world before that.
    const { top, left, bottom, right } = box.getBoundingClientRect();
    const style = getComputedStyle(box);
    this.width = right > left ? parseFloat(style.width) || 0 : 0;
    this.height = bottom > top ? parseFloat(style.height) || 0 : 0;
    this.onScreen = bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
    this.#observers = [
      new ResizeObserver(([{ contentRect }]) => {
        this.width = contentRect.width;
        this.height = contentRect.height;
        onChange();
      }),
      new IntersectionObserver(
        (entries) => {
          this.onScreen = entries.at(-1)!.isIntersecting;
          onChange();
        },
        { rootMargin: '50px' },
      ),
    ];
    for (const observer of this.#observers) observer.observe(box);
    this.#reducedMotion.addEventListener('change', onChange, { signal });
    const watchPixelRatio = (): void =>
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
        'change',
        () => {
          watchPixelRatio();
          onChange();
        },
        { once: true, signal },
      );
    watchPixelRatio();
  }

  get reducedMotion(): boolean {
    return this.#reducedMotion.matches;
  }

  destroy(): void {
    this.#lifetime.abort();
    for (const observer of this.#observers) observer.disconnect();
  }
}
