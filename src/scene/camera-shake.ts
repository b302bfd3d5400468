/** Radians a second. They have no common period, so the path does not repeat. */
const SLOW_X = 61;
const FAST_X = 107.3;
const SLOW_Y = 73.7;
const FAST_Y = 94.1;
/** The share of the swing that the slower wave has. */
const SLOW_SHARE = 0.6;

/** A tremor that dies away. It is a function of time alone, and so alike at any frame rate. */
export class Shake {
  /** How far the picture is shifted, in screen pixels. */
  x = 0;
  y = 0;
  /** Seconds until it is over. */
  left = 0;
  #strength = 0;
  #duration = 1;
  /** Seconds of shaking so far, through which each shake takes another path than the last. */
  #time = 0;

  /** One that is under way is never made weaker or shorter. */
  start(strength: number, seconds: number): void {
    this.#strength = Math.max(strength, this.#reach);
    this.#duration = this.left = Math.max(seconds, this.left);
  }

  advance(dt: number): void {
    this.#time += Math.min(dt, this.left);
    this.left = Math.max(this.left - dt, 0);
    const time = this.#time;
    const slow = this.#reach * SLOW_SHARE;
    const fast = this.#reach - slow;
    this.x = slow * Math.sin(time * SLOW_X) + fast * Math.sin(time * FAST_X);
    this.y = slow * Math.cos(time * SLOW_Y) + fast * Math.cos(time * FAST_Y);
  }

  get #reach(): number {
    return (this.#strength * this.left) / this.#duration;
  }
}
