import { checkCount } from '../support/checks.js';
import type { Block, SlotWatcher } from './block.js';
import { Bit, DRAWN, setOf } from './column-table.js';
import { Columns } from './columns.js';
import { Run } from './run.js';
import { Slots } from './slots.js';

/** The most sprites that a world holds. */
export const MAX_CAPACITY = 16_777_216;
/** With 24 bits of index, this many generations keep a handle an exact integer. */
const GENERATIONS = 2 ** 29 - 1;
const LARGE_WORLD = 65_536;

/** Knows which slots hold a sprite and which belong to a block, and makes room for more. */
export class Population {
  columns: Columns;
  /** In slot order. */
  readonly blocks: Block[] = [];
  readonly watchers: SlotWatcher[] = [];
  readonly #onChange: () => void;
  readonly #fixed: boolean;
  /** Slots that are not to be handed out: living sprites, and the whole of each block. */
  readonly #taken = new Slots();
  readonly #alive = new Slots();
  /** Optional columns that any sprite but a particle brings in. */
  #forLasting = 0;

  /** With a capacity the columns never move; without one they grow. */
  constructor(capacity: number | undefined, onChange: () => void) {
    this.#onChange = onChange;
    this.#fixed = capacity !== undefined;
    // Columns that may never move cannot make room later, so all of it is set aside now.
    const roomFor = this.#fixed ? setOf(({ optional }) => optional) : 0;
    this.columns = new Columns(checkCount('capacity', capacity ?? 0, MAX_CAPACITY), { roomFor });
    this.#followColumns();
  }

  get count(): number {
    return this.#alive.count;
  }

  reserve(capacity: number): void {
    checkCount('capacity', capacity, MAX_CAPACITY);
    this.#makeRoom(capacity, capacity, this.#forLasting);
  }

  /** Brings in a set of optional columns. */
  useColumns(set: number): void {
    this.#makeRoom(0, 0, set);
  }

  /** As `useColumns`; but in a world that is all particles, it waits for the first other sprite. */
  useColumnsForLasting(set: number): void {
    const particles = this.blocks.reduce((sum, { mortal, count }) => sum + (mortal ? count : 0), 0);
    this.#forLasting |= set;
    if (this.columns.capacity > particles) this.useColumns(set);
  }

  isAlive(index: number): boolean {
    return index >= 0 && index < this.columns.length && this.#alive.has(index);
  }

  handle(index: number): number {
    if (!this.isAlive(index)) return -1;
    this.useColumns(Bit.generation);
    // Counting from 1 puts every handle above every index.
    return (this.columns.generation[index] + 1) * MAX_CAPACITY + index;
  }

  /** The slot of a living sprite, given its handle or its index; otherwise -1. */
  indexOf(handle: number): number {
    const index = handle % MAX_CAPACITY;
    if (!Number.isInteger(handle) || !this.isAlive(index)) return -1;
    return handle === index || handle === this.handle(index) ? index : -1;
  }

  /** Returns a function that removes the sprites of all slots taken from now on. */
  checkpoint(): () => void {
    this.#taken.mark();
    return () => {
      for (let i = this.columns.length - 1; i >= 0; i--) {
        if (!this.#taken.isMarked(i)) this.removeAt(i);
      }
    };
  }

  removeRange(first: number, count: number): void {
    const end = checkCount('first', first, MAX_CAPACITY) + checkCount('count', count, MAX_CAPACITY);
    for (let i = Math.min(end, this.columns.length) - 1; i >= first; i--) this.removeAt(i);
  }

  clear(): void {
    while (this.blocks.length) this.release(this.blocks[0]);
    this.removeRange(0, this.columns.length);
  }

  removeAt(index: number): boolean {
    if (!this.isAlive(index)) return false;
    const { columns, watchers } = this;
    const block = this.#blockAt(index);
    this.#alive.free(index);
    if (block) block.alive--;
    columns.flags[index] = 0;
    columns.touch(Bit.flags, index, index + 1);
    this.#onChange();
    const { generation } = columns;
    if (generation.length) generation[index] = (generation[index] + 1) % GENERATIONS;
    for (let i = 0; i < watchers.length; i++) watchers[i].removed(index);
    // Freed last, so that what a watcher spawns does not land on data that others have yet to read.
    if (!block) this.#taken.free(index);
    this.columns.length = this.#taken.length;
    return true;
  }

  /** Takes a run of slots as living sprites; the caller writes their columns. */
  allocate(count: number, optional: number): number {
    const first = this.#take(count, optional | this.#forLasting);
    this.#alive.take(first, count);
    this.#onChange();
    return first;
  }

  /** The same for slots that may lie anywhere, the lowest first. It writes their indices. */
  allocateInto(out: Uint32Array, optional: number): void {
    const taken = this.#taken;
    this.#growTo(taken.count + out.length, optional | this.#forLasting);
    for (let i = 0; i < out.length; i++) {
      const index = taken.find(1);
      taken.take(index, 1);
      this.#alive.take(index, 1);
      out[i] = index;
    }
    this.columns.length = taken.length;
    this.#onChange();
  }

  /** Sets slots aside, all dead; and brings in a set of optional columns: with `life`, for particles. */
  hold(count: number, optional: number): Block {
    const mortal = (optional & Bit.life) !== 0;
    const first = this.#take(count, mortal || !count ? optional : optional | this.#forLasting);
    const block: Block = {
      first,
      count,
      alive: 0,
      blend: 'normal',
      motion: undefined,
      course: undefined,
      mortal,
      run: new Run(first),
      released: false,
    };
    const { columns } = this;
    // The owner writes the columns that it knows of; others must not hold a former sprite's values.
    for (const { index, initial } of columns.presentOptional) {
      if (initial !== undefined) columns.arrays[index].fill(initial, first, first + count);
    }
    columns.flags.fill(0, first, first + count);
    columns.touch(DRAWN, first, first + count);
    if (count) this.blocks.push(block);
    this.blocks.sort((a, b) => a.first - b.first);
    return block;
  }

  /** Brings dead slots of a block to life; the caller writes and touches their columns. */
  revive(block: Block, first: number, count: number): void {
    this.#alive.take(first, count);
    block.alive += count;
  }

  /** Removes a block's sprites and gives its slots back. */
  release(block: Block): void {
    if (block.released) return;
    block.released = true;
    if (!block.count) return;
    if (this.watchers.length) this.removeRange(block.first, block.count);
    else this.#emptyUnwatched(block);
    this.blocks.splice(this.blocks.indexOf(block), 1);
    this.#taken.freeRun(block.first, block.count, block.count);
    this.columns.length = this.#taken.length;
  }

  /** Removes a block's sprites all at once, which nobody needs to hear of one by one. */
  #emptyUnwatched(block: Block): void {
    const { first, count } = block;
    const { columns } = this;
    const { generation } = columns;
    const end = first + count;
    this.#alive.freeRun(first, count, block.alive);
    block.alive = 0;
    columns.flags.fill(0, first, end);
    columns.touch(Bit.flags, first, end);
    this.#onChange();
    if (!generation.length) return;
    for (let i = first; i < end; i++) generation[i] = (generation[i] + 1) % GENERATIONS;
  }

  #blockAt(index: number): Block | undefined {
    const { blocks } = this;
    for (let i = 0; i < blocks.length && blocks[i].first <= index; i++) {
      if (index < blocks[i].first + blocks[i].count) return blocks[i];
    }
    return undefined;
  }

  #take(count: number, optional: number): number {
    const first = this.#taken.find(checkCount('count', count, MAX_CAPACITY));
    const { capacity } = this.columns;
    const free = capacity - this.#taken.count;
    if (this.#fixed && first + count > capacity && count <= free) {
      throw new RangeError(
        `No room for ${count} sprites side by side, though ${free} of the world's ${capacity} slots are free. world.spawnInto uses slots wherever they are`,
      );
    }
    this.#growTo(first + count, optional);
    this.#taken.take(first, count);
    this.columns.length = this.#taken.length;
    return first;
  }

  /** Sees to `needed` slots, with more to spare if it must grow, and to a set of optional columns. */
  #growTo(needed: number, optional: number): void {
    const { capacity } = this.columns;
    if (needed <= capacity && !optional) return;
    // Large worlds grow by a quarter, which keeps them under 48 bytes a sprite.
    const ample = capacity < LARGE_WORLD ? capacity * 2 + 64 : Math.ceil(capacity * 1.25);
    this.#makeRoom(needed, Math.min(Math.max(ample, needed), MAX_CAPACITY), optional);
  }

  /** Sees to `needed` slots, taking `wanted` if it must grow, and to a set of optional columns. */
  #makeRoom(needed: number, wanted: number, optional: number): void {
    const { columns } = this;
    const grows = needed > columns.capacity;
    if (!grows && columns.has(optional)) return;
    if (!grows && columns.hasRoomFor(optional)) return columns.use(optional);
    const limit = this.#fixed ? columns.capacity : MAX_CAPACITY;
    if (needed > limit) {
      throw new RangeError(
        `No room: that needs ${needed} slots, and the world's capacity is ${limit}`,
      );
    }
    this.columns = columns.resized(grows ? wanted : columns.capacity, optional);
    this.#followColumns();
  }

  #followColumns(): void {
    const { capacity } = this.columns;
    this.#taken.reserve(capacity);
    this.#alive.reserve(capacity);
    for (const watcher of this.watchers) watcher.resized?.();
  }
}
