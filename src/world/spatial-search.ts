import { Area } from './area.js';
import { ACTIVE, VISIBLE } from './flags.js';

/** A sprite with either flag is there to be found. */
export const PRESENT = ACTIVE | VISIBLE;
/** The greatest number that V8 holds as an integer everywhere. */
const NO_LIMIT = 2 ** 30 - 1;
const LEAST_ROOM = 64;

/** A question to the spatial index, and its answer. Each asker keeps one and reuses it. */
export class Search {
  area = new Area();
  /** The first `count` are the sprites found, in no set order. */
  slots = new Int32Array(0);
  count = 0;
  /** How many sprites and cells it looked at. */
  looks = 0;

  /**
   * @param flags A sprite must have one of these.
   * @param maxLooks A search of the grid gives up once it has looked at more.
   */
  constructor(
    readonly flags = PRESENT,
    readonly maxLooks = NO_LIMIT,
  ) {}

  get gaveUp(): boolean {
    return this.looks > this.maxLooks;
  }

  add(slot: number): void {
    if (this.count === this.slots.length) this.#grow();
    this.slots[this.count++] = slot;
  }

  #grow(): void {
    const slots = new Int32Array(Math.max(LEAST_ROOM, this.count * 2));
    slots.set(this.slots);
    this.slots = slots;
  }
}
