import { clamp } from '../math/numbers.js';

/** An easing ends once no part of the view is this many pixels from its goal. */
const NEAR_ENOUGH = 1e-3;

/** A stretch of the world: its least coordinate, and the screen pixels for each unit. */
interface Stretch {
  start: number;
  zoom: number;
}

/** What a camera shows across, or down, and where that is going. */
export class CameraAxis {
  readonly now: Stretch = { start: 0, zoom: 1 };
  readonly goal: Stretch = { start: 0, zoom: 1 };
  /** The length of the view, in screen pixels. */
  pixels = 0;

  get isEasing(): boolean {
    return this.now.start !== this.goal.start || this.now.zoom !== this.goal.zoom;
  }

  /** Sets the goal's zoom, and keeps in place what lies so many pixels from its start. */
  zoomAbout(zoom: number, pixel: number): void {
    const { goal } = this;
    goal.start += pixel * (1 / goal.zoom - 1 / zoom);
    goal.zoom = zoom;
  }

  /** Goes a share of the way to the goal. */
  approach(share: number): void {
    const { now, goal } = this;
    const rest = 1 - share;
    const start = goal.start + (now.start - goal.start) * rest;
    // Easing the view's size, not the zoom, holds the point zoomed about still all the way.
    const zoom = now.zoom === goal.zoom ? now.zoom : 1 / (share / goal.zoom + rest / now.zoom);
    const zoomGap = Math.abs(goal.zoom / zoom - 1) * this.pixels;
    // Far from zero, rounding can leave a step with no effect.
    const startGap = start === now.start ? 0 : Math.abs(start - goal.start) * goal.zoom;
    const arrives = this.pixels > 0 && startGap + zoomGap < NEAR_ENOUGH;
    now.start = arrives ? goal.start : start;
    now.zoom = arrives ? goal.zoom : zoom;
  }

  arrive(): void {
    this.now.start = this.goal.start;
    this.now.zoom = this.goal.zoom;
  }

  /** Keeps the view within a range, or centres it when it is the longer. */
  confine(from: number, length: number): void {
    this.#confine(this.goal, from, length);
    this.#confine(this.now, from, length);
  }

  #confine(stretch: Stretch, from: number, length: number): void {
    const slack = length - this.pixels / stretch.zoom;
    stretch.start = from + (slack < 0 ? slack / 2 : clamp(stretch.start - from, 0, slack));
  }
}
