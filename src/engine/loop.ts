/** A frame longer than this many seconds moves things as if it took this long. */
const MAX_DT = 0.1;
/** Milliseconds by which a frame may come early, as timestamps jitter. */
const SLACK = 2;
/** At a low `targetFPS`, a frame may stand for this many periods, though that is above `MAX_DT`. */
const MAX_PERIODS = 1.25;
/** The longest that a timer is set for, in milliseconds, so that a new `targetFPS` soon counts. */
const LONGEST_TIMER = 1000;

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
    this.#forgetLastFrame();
    globalThis.document?.addEventListener('visibilitychange', this.#forgetLastFrame);
    this.#schedule();
  }

  stop(): void {
    if (!this.running) return;
    this.running = false;
    globalThis.document?.removeEventListener('visibilitychange', this.#forgetLastFrame);
    if (typeof cancelAnimationFrame === 'function') cancelAnimationFrame(this.#request!);
    else clearTimeout(this.#request);
  }

  readonly #forgetLastFrame = (): void => {
    this.#last = NaN;
  };

  #schedule(): void {
    if (typeof requestAnimationFrame === 'function') {
      this.#request = requestAnimationFrame(this.#tick);
    } else {
      const wait = Math.max(0, Math.min(this.#due - performance.now(), LONGEST_TIMER));
      // Node's timer is an object, which converts to its id.
      this.#request = Number(setTimeout(this.#tick, wait));
    }
  }

  readonly #tick = (now = performance.now()): void => {
    const period = 1000 / this.targetFPS;
    const interval = now - this.#last;
    // A display that runs a hair faster than the target never has a frame skipped.
    const early = now < this.#due - SLACK && interval < period * 0.95;
    if (!early) {
      // It keeps the beat, but does not rush to make up for a long frame.
      const onBeat = Math.max(this.#due + period, now + period / 4);
      this.#due = Math.min(onBeat, now + period + SLACK);
    }
    this.#schedule();
    if (early) return;
    this.#last = now;
    this.interval = interval > 0 ? interval : 0;
    this.dt = Math.min(this.interval / 1000, Math.max(MAX_DT, (period * MAX_PERIODS) / 1000));
    this.#frame();
  };
}
