import { Area } from './area.js';
import type { Columns } from '../columns.js';
import { ACTIVE, VISIBLE } from '../flags.js';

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
  /** The grid may pass over a clump that has no sprite in these groups; 0 if all are wanted. */
  groups = 0;
  /** Counts the calls of `wantOnly`. What the grid knows of a clump's groups lasts for one. */
  round = 0;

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

  /** Begins a round of searches for some groups, during which no sprite may change its group. */
  wantOnly(groups: number): void {
    this.groups = groups;
    this.round = (this.round % NO_LIMIT) + 1;
  }

  /** Adds those of a run of slots that answer it. */
  sift({ x, y, flags }: Columns, candidates: Int32Array, from: number, to: number): void {
    this.looks += to - from + 1;
    if (this.gaveUp) return;
    let { count } = this;
    if (count + to - from > this.slots.length) this.slots = grown(this.slots, count + to - from);
    const { slots, flags: wanted } = this;
    const { left, top, right, bottom, centerX, centerY, radius } = this.area;
    // About half of them pass, so a branch would be guessed wrong so often as to double the time.
    if (radius === Infinity) {
      for (let n = from; n < to; n++) {
        const i = candidates[n];
        const isAcross = Number(x[i] >= left) & Number(x[i] <= right);
        const isDown = Number(y[i] >= top) & Number(y[i] <= bottom);
        slots[count] = i;
        count += isAcross & isDown & Number((flags[i] & wanted) !== 0);
      }
    } else {
      const radiusSquared = radius * Math.abs(radius);
      for (let n = from; n < to; n++) {
        const i = candidates[n];
        const dx = x[i] - centerX;
        const dy = y[i] - centerY;
        slots[count] = i;
        count += Number(dx * dx + dy * dy <= radiusSquared) & Number((flags[i] & wanted) !== 0);
      }
    }
    this.count = count;
  }

  /** Answers it by looking at every slot. */
  scan({ x, y, flags, length }: Columns): void {
    const { area } = this;
    this.count = 0;
    this.looks = length;
    for (let i = 0; i < length; i++) {
      if (!(area.holds(x, y, i) && flags[i] & this.flags)) continue;
      this.slots = grown(this.slots, this.count + 1);
      this.slots[this.count++] = i;
    }
  }
}

/** The array, or if that is too short a longer copy. */
export function grown(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.max(length, array.length + (array.length >> 1), LEAST_ROOM));
  longer.set(array);
  return longer;
}
