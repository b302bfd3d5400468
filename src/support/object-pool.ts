/** Notes that an item is back. Throws unless it was in use. */
export function markReleased<T extends object>(inUse: WeakMap<T, boolean>, item: T): void {
  const state = inUse.get(item);
  if (!state) throw new Error(state === false ? 'Already released' : 'Not acquired from this pool');
  inUse.set(item, false);
}

/** Reuses objects, so that making and dropping many leaves no garbage. */
export class ObjectPool<T extends object> {
  readonly #factory: () => T;
  // Never shortened: an array that shrinks and grows again allocates.
  readonly #free: (T | undefined)[] = [];
  readonly #inUse = new WeakMap<T, boolean>();
  #available = 0;

  /** Makes `size` objects now, up to 16,777,216, and more whenever it runs out. */
  constructor(factory: () => T, size = 0) {
    if (!Number.isInteger(size) || size < 0 || size > 2 ** 24) {
      throw new RangeError(`A pool's size is a whole number from 0 to 16,777,216, not ${size}`);
    }
    this.#factory = factory;
    while (this.#available < size) this.#free[this.#available++] = factory();
  }

  /** How many objects are waiting to be acquired. */
  get available(): number {
    return this.#available;
  }

  /** An object, as its last user left it. */
  acquire(): T {
    let item: T;
    if (this.#available) {
      item = this.#free[--this.#available] as T;
      this.#free[this.#available] = undefined;
    } else item = this.#factory();
    this.#inUse.set(item, true);
    return item;
  }

  /** Gives an object back. Throws if it is back already, or came from elsewhere. */
  release(item: T): void {
    markReleased(this.#inUse, item);
    this.#free[this.#available++] = item;
  }
}
