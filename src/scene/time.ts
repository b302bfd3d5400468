import { checkRange } from '../support/checks.js';
import { ALLOWANCE, SHORTEST_INTERVAL } from '../support/seconds.js';

interface Timer {
  due: number;
  /** 0 if it calls back only once. */
  interval: number;
  callback: () => void;
}

/** A scene's clock, in seconds. It stands still while the scene is paused. */
export class Time {
  /** The length of this frame, scaled. */
  delta = 0;
  /** Scaled time since the scene was loaded. */
  elapsed = 0;
  /** @internal Called when a timer is set, which needs frames. */
  onChange: (() => void) | undefined;
  #scale = 1;
  /** Soonest first. */
  #timers: Timer[] = [];

  /** How fast the scene runs: 0.5 is slow motion. */
  get scale(): number {
    return this.#scale;
  }

  set scale(scale: number) {
    this.#scale = checkRange('The time scale', scale, 0);
  }

  /** @internal */
  get hasTimers(): boolean {
    return this.#timers.length > 0;
  }

  /** Calls back once. Returns a function that cancels it. */
  after(seconds: number, callback: () => void): () => void {
    // Never due at once, or a callback that sets itself again would keep the frame from ending.
    const delay = Math.max(checkRange('The delay', seconds, 0), 2 * ALLOWANCE);
    return this.#start(delay, 0, callback);
  }

  /** Calls back again and again, the same number of times at any frame rate. */
  every(seconds: number, callback: () => void): () => void {
    return this.#start(checkRange('The interval', seconds, SHORTEST_INTERVAL), seconds, callback);
  }

  /** @internal */
  runTimers(onError: (error: unknown) => void): void {
    while (this.#timers.length && this.#timers[0].due <= this.elapsed + ALLOWANCE) {
      const timer = this.#timers.shift()!;
      if (timer.interval) this.#schedule(timer, timer.due + timer.interval);
      try {
        timer.callback();
      } catch (error) {
        onError(error);
      }
    }
  }

  /** @internal Returns a function that undoes later timers and scales, and rewinds. */
  checkpoint(): () => void {
    const before = [...this.#timers];
    const scale = this.#scale;
    return () => {
      this.#scale = scale;
      this.#timers = this.#timers.filter((timer) => before.includes(timer));
      for (const timer of this.#timers) timer.due -= this.elapsed;
      this.elapsed = this.delta = 0;
    };
  }

  #start(delay: number, interval: number, callback: () => void): () => void {
    const timer = { due: 0, interval, callback };
    this.#schedule(timer, this.elapsed + delay);
    this.onChange?.();
    return () => {
      this.#timers = this.#timers.filter((other) => other !== timer);
    };
  }

  #schedule(timer: Timer, due: number): void {
    const timers = this.#timers;
    let place = timers.push(timer) - 1;
    while (place > 0 && timers[place - 1].due > due) {
      timers[place] = timers[place - 1];
      place--;
    }
    timers[place] = timer;
    timer.due = due;
  }
}
