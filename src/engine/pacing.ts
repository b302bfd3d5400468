// Two ways to choose which of the display's refreshes get a frame.

/** One refresh, in milliseconds. An object, since numbers passed each frame may be boxed. */
export interface Refresh {
  now: number;
  /** The time since the last frame, or NaN after a gap. */
  waited: number;
}

/** Milliseconds by which a frame may come early, as timestamps jitter. */
const SLACK = 2;

/** Holds a frame rate on average, and never passes it. Frames are uneven unless it divides the display's. */
export class CappedPacing {
  readonly period: number;
  /** When the next frame should come. */
  due = 0;

  constructor(fps: number) {
    this.period = 1000 / fps;
  }

  isDue({ now, waited }: Refresh): boolean {
    const { period } = this;
    // A display that runs a hair faster than the cap never has a frame skipped.
    if (now < this.due - SLACK && waited < period * 0.95) return false;
    // It keeps the beat, but does not rush to make up for a long frame.
    const onBeat = Math.max(this.due + period, now + period / 4);
    this.due = Math.min(onBeat, now + period + SLACK);
    return true;
  }
}

export const DEFAULT_FPS = 60;
// A "120 Hz" display may run at 119.88. Between these two rates the stride stays as it is, so that
// an error in the estimate cannot make it flip to and fro.
const LEAST_FPS_TO_ADOPT = DEFAULT_FPS * 0.99;
const LEAST_FPS_TO_KEEP = DEFAULT_FPS * 0.98;
/** How many refreshes the display's rate is judged by. */
const SAMPLES = 32;

/** A frame on every nth refresh, with the greatest n that gives 60 frames a second or more. */
export class EvenPacing {
  readonly #gaps = new Float64Array(SAMPLES).fill(Infinity);
  readonly #sorted = new Float64Array(SAMPLES);
  #gapCount = 0;
  #lastRefresh = NaN;
  /** The display's period in milliseconds. */
  #period = 1000 / DEFAULT_FPS;
  /** Refreshes to a frame. */
  #stride = 1;

  isDue({ now, waited }: Refresh): boolean {
    const gap = now - this.#lastRefresh;
    this.#lastRefresh = now;
    if (Number.isNaN(waited)) return true;
    if (gap > 0) {
      this.#gaps[this.#gapCount++ % SAMPLES] = gap;
      this.#estimate();
    }
    // By the clock, not by counting calls, so that a missed refresh counts too.
    return this.#stride === 1 || Math.round(waited / this.#period) >= this.#stride;
  }

  /**
   * A busy page misses refreshes, so the short gaps are the true ones. They are averaged, since
   * some browsers round timestamps to a millisecond.
   */
  #estimate(): void {
    const sorted = this.#sorted;
    sorted.set(this.#gaps);
    sorted.sort();
    const lowerQuartile = sorted[Math.min(this.#gapCount, SAMPLES) >> 2];
    let sum = 0;
    let count = 0;
    for (let i = 0; sorted[i] <= lowerQuartile * 1.5; i++) {
      if (sorted[i] < lowerQuartile / 2) continue;
      sum += sorted[i];
      count++;
    }
    this.#period = sum / count;
    const rate = 1000 / this.#period;
    const least = Math.floor(rate / LEAST_FPS_TO_ADOPT);
    const most = Math.floor(rate / LEAST_FPS_TO_KEEP);
    this.#stride = Math.max(1, least, Math.min(this.#stride, most));
  }
}
