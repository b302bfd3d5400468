import { CappedPacing, DEFAULT_FPS, EvenPacing, type Refresh } from './pacing.js';

/** A frame longer than this many seconds moves things as if it took this long. */
const MAX_DT = 0.1;
/** At a low cap, a frame may stand for this many periods, though that is above `MAX_DT`. */
const MAX_PERIODS = 1.25;
/** The longest that a timer is set for, in milliseconds, so that a new cap soon counts. */
const LONGEST_TIMER = 1000;

type View = Pick<Window, 'document' | 'requestAnimationFrame' | 'cancelAnimationFrame'>;

/** Calls a frame function in step with the display, or on a timer where there is none. */
export class Loop {
  running = false;
  /** While asleep it counts as running, but asks for no frames. */
  asleep = false;
  /** Frames since the last call of `wake`. */
  calmFrames = 0;
  /** Milliseconds since the frame before, uncapped; 0 on the first frame after a gap. */
  interval = 0;
  /** The seconds that this frame stands for. */
  dt = 0;
  readonly #frame: () => void;
  readonly #refresh: Refresh = { now: NaN, waited: NaN };
  #capped = new CappedPacing(DEFAULT_FPS);
  /** In force on a display, while there is no cap. */
  #even: EvenPacing | undefined;
  /** The window whose refreshes it follows. Node and workers lack some of these members. */
  #view: Partial<View> = globalThis;
  #request: number | undefined;
  #last = NaN;

  constructor(frame: () => void) {
    this.#frame = frame;
  }

  /** Sets the most frames a second. With no cap, frames are evenly spaced, at 60 or above. */
  cap(fps: number | undefined): void {
    this.#capped = new CappedPacing(fps ?? DEFAULT_FPS);
    const even = fps === undefined && this.#view.requestAnimationFrame;
    this.#even = even ? new EvenPacing() : undefined;
  }

  /** Takes its frames from another window, which may show while ours is hidden. */
  follow(view: View): void {
    const { running } = this;
    this.stop();
    this.#view = view;
    if (running) this.start();
  }

  start(): void {
    if (this.running) return;
    this.running = true;
    this.#forgetLastFrame();
    this.#view.document?.addEventListener('visibilitychange', this.#forgetLastFrame);
    this.#schedule();
  }

  stop(): void {
    if (!this.running) return;
    this.running = false;
    this.asleep = false;
    this.#view.document?.removeEventListener('visibilitychange', this.#forgetLastFrame);
    this.#cancel();
  }

  sleep(): void {
    this.asleep = true;
    this.#cancel();
  }

  wake(): void {
    this.calmFrames = 0;
    if (!this.asleep) return;
    this.asleep = false;
    this.#forgetLastFrame();
    this.#schedule();
  }

  #cancel(): void {
    const view = this.#view;
    if (view.cancelAnimationFrame) view.cancelAnimationFrame(this.#request!);
    else clearTimeout(this.#request);
  }

  readonly #forgetLastFrame = (): void => {
    this.#last = NaN;
  };

  #schedule(): void {
    if (this.#view.requestAnimationFrame) {
      this.#request = this.#view.requestAnimationFrame(this.#tick);
    } else {
      const wait = Math.max(0, Math.min(this.#capped.due - performance.now(), LONGEST_TIMER));
      // Node's timer is an object, which converts to its id.
      this.#request = Number(setTimeout(this.#tick, wait));
    }
  }

  readonly #tick = (now = performance.now()): void => {
    const refresh = this.#refresh;
    refresh.now = now;
    refresh.waited = now - this.#last;
    const isDue = (this.#even ?? this.#capped).isDue(refresh);
    this.#schedule();
    if (!isDue) return;
    this.#last = now;
    this.interval = refresh.waited > 0 ? refresh.waited : 0;
    const longest = Math.max(MAX_DT, (this.#capped.period * MAX_PERIODS) / 1000);
    this.dt = Math.min(this.interval / 1000, longest);
    this.calmFrames++;
    this.#frame();
  };
}
