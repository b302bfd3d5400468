// Sorts slots as order.ts says. It is a radix sort, which is stable and takes the same time however
// the values lie.
import { Bit } from './column-table.js';
import type { Columns } from './columns.js';
import { VISIBLE } from './flags.js';
import type { DrawOrder } from './order.js';

/** A key of 32 bits is sorted by three digits, from the lowest. */
const DIGITS = 3;
const DIGIT_BITS = 11;
const RADIX = 1 << DIGIT_BITS;
// The parts of a 32-bit float.
const SIGN_SHIFT = 31;
const MAGNITUDE = 0x7fffffff;
const INFINITY = 0x7f800000;

type SortedOrder = Exclude<DrawOrder, 'slot'>;

/** For each digit, how many keys have each value of it. */
let tallies: Int32Array | undefined;
/** Views of columns as integers. A list that kept one would keep a world that is gone. */
const bitsOf = /* @__PURE__ */ new WeakMap<Float32Array, Int32Array>();

/** Some of a world's slots, in the order in which they are drawn. */
export class OrderList {
  slots = new Uint32Array(0);
  count = 0;
  /** Goes up with each sort. */
  version = 0;
  #keys = new Int32Array(0);
  #spareKeys = new Int32Array(0);
  #spareSlots = new Uint32Array(0);
  /** The column that `follow` last sorted by. */
  #values: Float32Array | undefined;

  /** Makes room for so many slots in all. */
  reserve(room: number): void {
    if (room <= this.slots.length) return;
    const grown = new Uint32Array(Math.max(room, this.slots.length * 2));
    grown.set(this.slots);
    this.slots = grown;
  }

  /** Holds the visible sprites of a world in order, and sorts again only when that may differ. */
  follow(columns: Columns, order: SortedOrder): void {
    const { flags, length, touched } = columns;
    const values = columns[order];
    columns.touched = 0;
    if (values === this.#values && !(touched & (Bit[order] | Bit.flags))) return;
    this.#values = values;
    this.reserve(length);
    const { slots } = this;
    let count = 0;
    for (let i = 0; i < length; i++) if (flags[i] & VISIBLE) slots[count++] = i;
    this.count = count;
    this.sortBy(values);
  }

  /** Sorts the slots by their values in a column, and leaves equals in the order that they have. */
  sortBy(values: Float32Array): void {
    if (!bitsOf.has(values)) {
      bitsOf.set(values, new Int32Array(values.buffer, values.byteOffset, values.length));
    }
    const { length } = this.slots;
    if (this.#keys.length < length) {
      this.#keys = new Int32Array(length);
      this.#spareKeys = new Int32Array(length);
      this.#spareSlots = new Uint32Array(length);
    }
    tallies ??= new Int32Array(DIGITS * RADIX);
    this.#makeKeys(bitsOf.get(values)!, tallies.fill(0));
    for (let digit = 0; digit < DIGITS; digit++) this.#sortByDigit(tallies, digit);
    this.version++;
  }

  /** A key has the order of its float, when it is read without a sign. */
  #makeKeys(bits: Int32Array, tallies: Int32Array): void {
    const { slots, count } = this;
    const keys = this.#keys;
    for (let i = 0; i < count; i++) {
      const float = bits[slots[i]];
      const sign = float >> SIGN_SHIFT;
      const magnitude = float & MAGNITUDE;
      const signed = magnitude > INFINITY ? 0 : (magnitude ^ sign) - sign;
      const key = signed ^ (1 << SIGN_SHIFT);
      keys[i] = key;
      tallies[key & (RADIX - 1)]++;
      tallies[RADIX + ((key >>> DIGIT_BITS) & (RADIX - 1))]++;
      tallies[2 * RADIX + (key >>> (2 * DIGIT_BITS))]++;
    }
  }

  #sortByDigit(tallies: Int32Array, digit: number): void {
    const { slots, count } = this;
    const first = digit * RADIX;
    let place = 0;
    for (let value = first; value < first + RADIX; value++) {
      const tally = tallies[value];
      // All keys have this digit alike, as small whole numbers have their lowest.
      if (tally === count) return;
      tallies[value] = place;
      place += tally;
    }
    const shift = digit * DIGIT_BITS;
    const keys = this.#keys;
    const sortedKeys = this.#spareKeys;
    const sortedSlots = this.#spareSlots;
    for (let i = 0; i < count; i++) {
      const key = keys[i];
      const to = tallies[first + ((key >>> shift) & (RADIX - 1))]++;
      sortedKeys[to] = key;
      sortedSlots[to] = slots[i];
    }
    this.#spareKeys = keys;
    this.#spareSlots = slots;
    this.#keys = sortedKeys;
    this.slots = sortedSlots;
  }
}

/** One for each set of columns, whoever draws them, since `follow` uses up their `touched`. */
const lists = /* @__PURE__ */ new WeakMap<Columns, OrderList>();

/** The visible sprites, from the bottom up. */
export function slotsInOrder(columns: Columns, order: SortedOrder): OrderList {
  let list = lists.get(columns);
  if (!list) {
    list = new OrderList();
    lists.set(columns, list);
  }
  list.follow(columns, order);
  return list;
}
