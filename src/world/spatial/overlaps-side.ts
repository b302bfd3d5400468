import type { Columns } from '../columns.js';
import { groupIn } from '../groups.js';
import { grown, PRESENT } from './search.js';

/** A sprite is a giant at more than this many times the mean size of those that are not. */
const GIANT = 2.5;
/** A giant raises the mean and hides lesser ones, so it is worked out up to this many times. */
const ROUNDS = 4;

/** The sprites of some groups: one side of the pairs that `overlaps` looks for. */
export class Side {
  groups = 0;
  /** The first `count` are its sprites. */
  slots = new Int32Array(0);
  count = 0;
  largestSize = 0;
  /** The largest size but for giants, which would widen every search. */
  usualSize = 0;

  gather(columns: Columns, groups: number): void {
    const { flags, group, size, length } = columns;
    const slots = (this.slots = grown(this.slots, length));
    let count = 0;
    let largest = 0;
    let sum = 0;
    for (let i = 0; i < length; i++) {
      if (!(groupIn(group, i) & groups && flags[i] & PRESENT)) continue;
      const diameter = Math.abs(size[i]);
      if (Number.isNaN(diameter)) continue;
      if (diameter > largest) largest = diameter;
      sum += diameter;
      slots[count++] = i;
    }
    this.groups = groups;
    this.count = count;
    this.largestSize = this.usualSize = largest;
    if (!(largest * count < sum * GIANT)) this.#setGiantsAside(size);
  }

  #setGiantsAside(size: Float32Array): void {
    let limit = Number.MAX_VALUE;
    for (let round = 0; round < ROUNDS; round++) {
      let count = 0;
      let largest = 0;
      let sum = 0;
      for (let n = 0; n < this.count; n++) {
        const diameter = Math.abs(size[this.slots[n]]);
        if (diameter > limit) continue;
        if (diameter > largest) largest = diameter;
        sum += diameter;
        count++;
      }
      this.usualSize = largest;
      limit = (sum / count) * GIANT;
      if (!(largest > limit)) return;
    }
  }
}
