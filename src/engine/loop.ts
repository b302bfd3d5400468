/** A frame longer than this many seconds moves things as if it took this long. */
const MAX_DT = 0.1;
/** Milliseconds by which a frame may come early, as timestamps jitter. */
const SLACK = 2;

/** Calls a frame function at the display's pace, or at `targetFPS` if that is lower. */
export class Loop {
  targetFPS = 60;
  running = false;
  /** Milliseconds since the frame before, uncapped; 0 on the first frame after a gap. */
  interval = 0;
  /** The seconds that this frame stands for. */
  dt = 0;
  readonly #frame: () => void;
  #request: number | undefined;
  #last = NaN;
  #due = 0;

  constructor(frame: () => void) {
    this.#frame = frame;
  }

  start(): void {
    if (this.running) return;
    this.running = true;
    this.#forget();
    globalThis.document?.addEventListener('visibilitychange', this.#forget);
    this.#schedule();
  }

  stop(): void {
    if (!this.running) return;
    this.running = false;
    globalThis.document?.removeEventListener('visibilitychange', this.#forget);
    (globalThis.cancelAnimationFrame ?? clearTimeout)(this.#request!);
  }

  readonly #forget = (): void => {
    this.#last = NaN;
  };

  #schedule(): void {
    this.#request =
      typeof requestAnimationFrame === 'function'
        ? requestAnimationFrame(this.#tick)
        : +setTimeout(this.#tick, Math.max(0, Math.min(this.#due - performance.now(), 1000)));
  }

  readonly #tick = (now = performance.now()): void => {
    const period = 1000 / this.targetFPS;
    const interval = now - this.#last;
    // A display that runs a hair faster than the target never has a frame skipped.
    const early = now < this.#due - SLACK && interval < period * 0.95;
    if (!early)
      this.#due = Math.min(Math.max(this.#due + period, now + period / 4), now + period + SLACK);
    this.#schedule();
    if (early) return;
    this.#last = now;
    this.interval = interval > 0 ? interval : 0;
    this.dt = Math.min(this.interval / 1000, Math.max(MAX_DT, period / 800));
    this.#frame();
  };
}
