import { COLUMNS } from './column-table.js';

/** Changes are also noted for each page of 2 to this power of slots. */
export const PAGE_SHIFT = 12;

/** Which slots of which columns a backend has yet to copy. */
export class Changes {
  /** By `Column.index`: the first changed slot, and one past the last. */
  readonly from = new Int32Array(COLUMNS.length);
  readonly to = new Int32Array(COLUMNS.length);
  /** For each page, the set of columns that changed in it. It spares what lies between two edits. */
  readonly pages: Int32Array;
  /** The columns that changed since `markClean`, and those that ever did. */
  pending = 0;
  ever = 0;
  /** The slots whose `frame` was written by anything but an animation, which keeps to images. */
  kindsFrom = 0;
  kindsTo = 0;
  /** Whoever last called `markClean`; anyone else must take every slot as changed. */
  cleanFor: object | undefined;
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
    this.pages = new Int32Array((capacity >> PAGE_SHIFT) + 1);
  }

  mark(set: number, from: number, to: number): void {
    if (!set || from >= to) return;
    this.pending |= set;
    this.ever |= set;
    for (let rest = set; rest; rest &= rest - 1) {
      const index = 31 - Math.clz32(rest & -rest);
      if (from < this.from[index]) this.from[index] = from;
      if (to > this.to[index]) this.to[index] = to;
    }
    for (let page = from >> PAGE_SHIFT; page << PAGE_SHIFT < to; page++) this.pages[page] |= set;
  }

  markKinds(from: number, to: number): void {
    this.kindsFrom = this.kindsTo ? Math.min(this.kindsFrom, from) : from;
    this.kindsTo = Math.max(this.kindsTo, to);
  }

  /** Called by a backend once its copy is up to date. */
  markClean(consumer: object): void {
    if (consumer === this.cleanFor && !this.pending) return;
    this.cleanFor = consumer;
    this.pending = 0;
    this.kindsTo = 0;
    this.from.fill(this.#capacity);
    this.to.fill(0);
    this.pages.fill(0);
  }
}
