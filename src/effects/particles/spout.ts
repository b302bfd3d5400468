import { SERIALS, type Births } from './births.js';

/** Steps such as 1 / 60 add up to a hair less than they should. */
export const SLACK = 1e-6;

/** Numbers an emitter's particles and times its stream, so that each is the same at any frame rate. */
export class Spout {
  // What `flow` goes by. As arguments, these would be boxed.
  /** Particles a second. */
  rate = 0;
  /** The seconds that the flow covers, and how long ago they ended. */
  period = 0;
  lag = 0;
  /** Where it was at the start of those seconds, measured from where it is. */
  backX = 0;
  backY = 0;

  #serial = 0;
  #group = 0;
  /** The part of a particle that is due and not yet born. */
  #credit = 0;

  reset(): void {
    this.#serial = this.#group = this.#credit = 0;
  }

  /** Takes the next serial number, for a particle that is queued by other means. */
  nextSerial(): number {
    this.#serial = (this.#serial + 1) & SERIALS;
    return this.#serial;
  }

  /** Particles that are left out for lack of room still use up their serial numbers. */
  burst(births: Births, count: number): void {
    births.queueBurst(this.#serial, this.#group, count);
    this.#serial = (this.#serial + count) & SERIALS;
    this.#group = (this.#group + 1) & SERIALS;
  }

  /**
   * Emits what fell due, each as old as it would be had it been born on time. Those are left out
   * that were due longer ago than the `reach` of a particle and its offspring.
   */
  flow(births: Births, { reach }: { reach: number }): void {
    const { rate, period, lag } = this;
    const { x, y } = births;
    const credit = this.#credit + rate * period;
    const due = Math.floor(credit + SLACK);
    const first = Math.max(0, Math.floor(credit - 1 - rate * (reach - lag)));
    for (let n = first; n < due && births.roomFor(1); n++) {
      const before = Math.max(0, (credit - n - 1) / rate);
      const back = period ? before / period : 0;
      births.age = before + lag;
      births.x = x + this.backX * back;
      births.y = y + this.backY * back;
      births.queue((this.#serial + n) & SERIALS, (this.#group + n) & SERIALS, 0);
    }
    births.x = x;
    births.y = y;
    this.#credit = credit - due;
    this.#serial = (this.#serial + due) & SERIALS;
    this.#group = (this.#group + due) & SERIALS;
  }
}
