import type { World } from '../world/world.js';
import { defineTag, type Component } from './component.js';
import { EntityList, resized } from './entity-list.js';
import { Store } from './store.js';

/** What the registry needs of a query, whose list it keeps up to date. */
interface Listing {
  /** The bits that it looks at, of all words together. */
  readonly bits: number;
  readonly list: EntityList;
  review(changed: Int32Array, count: number): void;
}

/** What it needs of an observer, which hears of each change at once. */
export interface Watcher {
  /** As a query's. */
  readonly bits: number;
  notify(entity: number): void;
  reserve(capacity: number): void;
  stop(): void;
}

const WORD_BITS = 32;

function lowestBitIndex(bits: number): number {
  return WORD_BITS - 1 - Math.clz32(bits & -bits);
}

/** Every entity that the ECS knows has this, so that a query of only `none` has bounds. */
export const Known = /* @__PURE__ */ defineTag('Entity');

/**
 * Which entity has which component. A change sets a bit and calls the observers at once; the
 * queries' lists catch up later, in `flush`, which is what makes changes safe during a loop.
 */
export class Registry {
  readonly stores = new Map<Component, Store>();
  /** A bit for each component, 32 to an array, by entity. */
  readonly masks: Int32Array[] = [];
  readonly queries: Listing[] = [];
  /** Replaced, never edited, so that a callback may start or stop one. */
  observers: readonly Watcher[] = [];
  /** Above 0 while a loop is under way, and the lists must hold still. */
  locks = 0;
  readonly known: Store;
  readonly #ordered: Store[] = [];
  readonly #changed = new EntityList();
  /** The bits, of all words together, that changed since the last flush. */
  #changedBits = 0;
  #lastComponent: Component | undefined;
  #lastStore!: Store;

  constructor(
    readonly world: World,
    readonly report: (error: unknown) => void,
  ) {
    this.known = this.store(Known);
    this.resized();
  }

  /** Every store but that of `Known`, oldest first. */
  get userStores(): Store[] {
    return this.#ordered.filter((store) => store !== this.known);
  }

  /** A component's store, made the first time: packed in `rows`, if a group gives them. */
  store(component: Component, rows?: EntityList): Store {
    if (component === this.#lastComponent) return this.#lastStore;
    let store = this.stores.get(component);
    if (!store) {
      if (!component?.fields) throw new TypeError(`Expected a component, not ${component}`);
      const index = this.stores.size;
      store = new Store(component, Math.floor(index / WORD_BITS), 1 << (index % WORD_BITS), rows);
      this.#ordered.push(store);
      this.stores.set(component, store);
      this.masks[store.word] ??= new Int32Array(this.world.capacity);
      this.#fit(store);
    }
    this.#lastComponent = component;
    this.#lastStore = store;
    return store;
  }

  has(entity: number, { word, bit }: Store): boolean {
    return (this.masks[word][entity] & bit) !== 0;
  }

  /** Gives an entity a component that it lacks, or takes one that it has. Call `announce` next. */
  flip(entity: number, store: Store, on: boolean): void {
    this.masks[store.word][entity] ^= store.bit;
    store.count += on ? 1 : -1;
    this.#changedBits |= store.bit;
    if (!this.#changed.has(entity)) this.#changed.push(entity);
  }

  /** Calls the observers that a component bears on; `known` bears on them all. */
  announce(entity: number, store: Store): void {
    const { observers } = this;
    for (let i = 0; i < observers.length; i++) {
      if (observers[i].bits & store.bit) observers[i].notify(entity);
    }
  }

  /** Takes a component that the entity has. Callbacks can still read its data. */
  take(entity: number, store: Store): void {
    this.flip(entity, store, false);
    this.announce(entity, store);
    if (!store.rows && !this.has(entity, store)) store.clear(entity);
  }

  /** Takes all of an entity's components. Callbacks can still read their data. */
  removed(entity: number): void {
    if (!this.has(entity, this.known)) return;
    // No query matches without this one, so each hears its exit now, before any data goes.
    this.take(entity, this.known);
    // A callback may have given the slot to a newcomer.
    if (!this.has(entity, this.known)) this.strip(entity);
  }

  /** Takes away, unannounced, the components left in the slot of a destroyed entity. */
  strip(entity: number): void {
    for (let word = 0; word < this.masks.length; word++) {
      const mask = this.masks[word];
      while (mask[entity]) {
        const store = this.#ordered[word * WORD_BITS + lowestBitIndex(mask[entity])];
        this.flip(entity, store, false);
        if (!store.rows) store.clear(entity);
      }
    }
  }

  resized(): void {
    const { capacity } = this.world;
    this.masks.forEach((mask, word, all) => (all[word] = resized(mask, capacity)));
    this.#changed.reserve(capacity);
    for (const store of this.#ordered) this.#fit(store);
    for (const query of this.queries) query.list.reserve(capacity);
    for (const observer of this.observers) observer.reserve(capacity);
  }

  /** Brings the queries' lists up to date, unless a loop is under way. */
  flush(): void {
    const changed = this.#changed;
    const { entities, count } = changed;
    if (this.locks || !count) return;
    for (let i = 0; i < this.queries.length; i++) {
      if (this.queries[i].bits & this.#changedBits) this.queries[i].review(entities, count);
    }
    changed.clear();
    this.#changedBits = 0;
  }

  #fit(store: Store): void {
    const { capacity } = this.world;
    store.rows?.reserve(capacity);
    store.reserve(store.rows ? 1 : capacity);
  }
}
