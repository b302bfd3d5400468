import { VISIBLE } from '../world/flags.js';
import type { Columns } from '../world/columns.js';

/** Its presence comes and goes by a factor of e this many times a second. */
const EASING = 10;
/** A presence nearer than this to none or to all is that. */
const SETTLED = 0.004;
const LEAST_ROOM = 256;

/** The circle round the pointer, which fades in and out, and the sprites that are in it. */
export class Reach {
  x = 0;
  y = 0;
  radius = 0;
  strength = 1;
  /** From 0, with the pointer long gone, to 1. */
  presence = 0;
  /** The sprites that `find` found, in slot order. */
  slots = new Int32Array(0);
  count = 0;

  ease(inside: boolean, dt: number): void {
    const goal = inside ? 1 : 0;
    const left = (this.presence - goal) * Math.exp(-EASING * dt);
    this.presence = Math.abs(left) < SETTLED ? goal : goal + left;
  }

  find({ x, y, flags, length }: Columns): void {
    const { x: centerX, y: centerY } = this;
    const reach = this.radius * this.radius;
    this.count = 0;
    for (let i = 0; i < length; i++) {
      const dx = x[i] - centerX;
      const dy = y[i] - centerY;
      if (!(dx * dx + dy * dy < reach && flags[i] & VISIBLE)) continue;
      if (this.count === this.slots.length) this.#grow();
      this.slots[this.count++] = i;
    }
  }

  #grow(): void {
    const slots = new Int32Array(Math.max(LEAST_ROOM, this.count * 2));
    slots.set(this.slots);
    this.slots = slots;
  }
}
