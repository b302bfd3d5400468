import { checkCount } from '../support/checks.js';
import type { Block, SlotWatcher } from './block.js';
import { Columns, FLAGS } from './columns.js';
import { Slots } from './slots.js';

/** The most sprites that a world holds. */
export const MAX_CAPACITY = 16_777_216;
/** With 24 bits of index, this many generations keep a handle an exact integer. */
const GENERATIONS = 2 ** 29;

/** The half of a world that knows which slots hold a sprite, and makes room for more. */
export class Population {
  /** @internal */
  columns: Columns;
  /** @internal In slot order. */
  readonly blocks: Block[] = [];
  /** @internal */
  readonly watchers: SlotWatcher[] = [];
  /** @internal Told of changes that a stopped scene should be redrawn for. */
  onChange: (() => void) | undefined;
  readonly #fixed: boolean;
  readonly #taken = new Slots();
  readonly #alive = new Slots();
  /** Made by the first `handle`, so that a world without handles does not pay for them. */
  #generations: Uint32Array | undefined;

  /** With a capacity the columns never move; without one the world grows. */
  constructor(capacity?: number) {
    this.#fixed = capacity !== undefined;
    this.columns = new Columns(checkCount('capacity', capacity ?? 0, MAX_CAPACITY), this.#fixed);
    this.#follow();
  }

  /** How many sprites are alive. */
  get count(): number {
    return this.#alive.count;
  }

  /** The bound for a loop over the columns; slots below it may be free. */
  get length(): number {
    return this.columns.length;
  }

  /** How many slots the columns have. */
  get capacity(): number {
    return this.columns.capacity;
  }

  /** Makes room for `capacity` sprites in all. Fetch the columns again afterwards. */
  reserve(capacity: number): void {
    checkCount('capacity', capacity, MAX_CAPACITY);
    this.#makeRoom(capacity, capacity, false);
  }

  /** Whether a slot holds a sprite. */
  isAlive(index: number): boolean {
    return index >= 0 && index < this.columns.length && this.#alive.has(index);
  }

  /** A number that names this sprite, and no later one in the same slot; -1 for a free slot. */
  handle(index: number): number {
    if (!this.isAlive(index)) return -1;
    this.#generations ??= new Uint32Array(this.capacity);
    return this.#generations[index] * MAX_CAPACITY + index;
  }

  /** The slot of a handle's sprite, or -1 once it is gone. */
  indexOf(handle: number): number {
    const index = handle % MAX_CAPACITY;
    return this.handle(index) === handle ? index : -1;
  }

  /** Removes a handle's sprite. Returns false, and does nothing, if it is already gone. */
  remove(handle: number): boolean {
    return this.removeAt(this.indexOf(handle));
  }

  /** Removes the sprites in a run of slots, passing over free ones. */
  removeRange(first: number, count: number): void {
    const end = checkCount('first', first, MAX_CAPACITY) + checkCount('count', count, MAX_CAPACITY);
    for (let i = Math.min(end, this.length) - 1; i >= first; i--) this.removeAt(i);
  }

  /** Removes every sprite. The capacity stays. */
  clear(): void {
    while (this.blocks.length) this.release(this.blocks[0]);
    this.removeRange(0, this.length);
  }

  /** @internal */
  removeAt(index: number): boolean {
    if (!this.isAlive(index)) return false;
    const { columns, watchers } = this;
    const block = this.#blockAt(index);
    this.#alive.free(index);
    if (block) block.alive--;
    columns.flags[index] = 0;
    columns.touch(FLAGS, index, index + 1);
    this.onChange?.();
    const generations = this.#generations;
    if (generations) generations[index] = (generations[index] + 1) % GENERATIONS;
    for (let i = 0; i < watchers.length; i++) watchers[i].removed(index);
    // Freed last, so that what a watcher spawns does not land on data that others have yet to read.
    if (!block) this.#taken.free(index);
    this.columns.length = this.#taken.length;
    return true;
  }

  /** @internal Takes a run of slots as living sprites; the caller writes their columns. */
  allocate(count: number): number {
    const first = this.#take(count, false);
    this.#alive.take(first, count);
    this.onChange?.();
    return first;
  }

  /** @internal Sets slots aside, all dead; `withLife` also brings the particle columns. */
  hold(count: number, withLife = false): Block {
    const first = this.#take(count, withLife);
    const block: Block = {
      first,
      count,
      alive: 0,
      blend: 'normal',
      motion: undefined,
      released: false,
    };
    this.columns.flags.fill(0, first, first + count);
    this.columns.touch(FLAGS, first, first + count);
    if (count) this.blocks.push(block);
    this.blocks.sort((a, b) => a.first - b.first);
    return block;
  }

  /** @internal Brings dead slots of a block to life; the caller writes and touches their columns. */
  revive(block: Block, first: number, count: number): void {
    this.#alive.take(first, count);
    block.alive += count;
  }

  /** @internal Removes a block's sprites and gives its slots back. */
  release(block: Block): void {
    if (block.released) return;
    block.released = true;
    if (!block.count) return;
    this.removeRange(block.first, block.count);
    this.blocks.splice(this.blocks.indexOf(block), 1);
    for (let i = 0; i < block.count; i++) this.#taken.free(block.first + i);
    this.columns.length = this.#taken.length;
  }

  #blockAt(index: number): Block | undefined {
    const { blocks } = this;
    for (let i = 0; i < blocks.length && blocks[i].first <= index; i++) {
      if (index < blocks[i].first + blocks[i].count) return blocks[i];
    }
    return undefined;
  }

  #take(count: number, withLife: boolean): number {
    const first = this.#taken.find(checkCount('count', count, MAX_CAPACITY));
    const { capacity } = this.columns;
    if (first + count > capacity || withLife) {
      // Large worlds grow by a quarter, which keeps them under 48 bytes a sprite.
      const ample = capacity < 65536 ? capacity * 2 + 64 : Math.ceil(capacity * 1.25);
      this.#makeRoom(
        first + count,
        Math.min(Math.max(ample, first + count), MAX_CAPACITY),
        withLife,
      );
    }
    this.#taken.take(first, count);
    this.columns.length = this.#taken.length;
    return first;
  }

  #makeRoom(needed: number, wanted: number, withLife: boolean): void {
    const { columns } = this;
    const grows = needed > columns.capacity;
    if (!grows && (columns.withLife || !withLife)) return;
    const limit = this.#fixed ? columns.capacity : MAX_CAPACITY;
    if (needed > limit) {
      throw new RangeError(
        `No room: that needs ${needed} slots, and the world's capacity is ${limit}`,
      );
    }
    this.columns = columns.resized(grows ? wanted : columns.capacity, withLife || columns.withLife);
    this.#follow();
  }

  #follow(): void {
    const { capacity } = this;
    this.#taken.reserve(capacity);
    this.#alive.reserve(capacity);
    const generations = this.#generations;
    if (generations) (this.#generations = new Uint32Array(capacity)).set(generations);
    for (const watcher of this.watchers) watcher.resized?.();
  }
}
