import { grown } from './search.js';

/** Ends a list. It is also the entry of a slot that has not changed. */
export const NONE = 0;
/** The entry of a slot that has lost its sprite. */
const GONE = -1;

/** The slots that changed after a grid was sorted: a list of entries for each of its top cells. */
export class Latecomers {
  /** Whether any slot has changed. Until then the arrays mean nothing. */
  any = false;
  /** For each slot its valid entry. Older ones stay in their lists, and are passed over. */
  entryOf = new Int32Array(0);
  /** For each cell its first entry. */
  heads = new Int32Array(0);
  /** For each entry its slot, and the next in its cell. */
  slots = new Int32Array(0);
  next = new Int32Array(0);
  lastEntry = NONE;

  /** Makes room for changes to so many slots, in so many cells. */
  prepare(slots: number, cells: number): void {
    if (!this.any) {
      this.any = true;
      this.lastEntry = NONE;
      this.entryOf.fill(NONE);
      this.heads.fill(NONE);
    }
    this.entryOf = grown(this.entryOf, slots);
    this.heads = grown(this.heads, cells);
  }

  add(slot: number, cell: number): void {
    const entry = ++this.lastEntry;
    this.slots = grown(this.slots, entry + 1);
    this.next = grown(this.next, entry + 1);
    this.slots[entry] = slot;
    this.next[entry] = this.heads[cell];
    this.heads[cell] = this.entryOf[slot] = entry;
  }

  remove(slot: number): void {
    this.entryOf[slot] = GONE;
  }
}
