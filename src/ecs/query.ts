import type { Component } from './component.js';
import { EntityList } from './entity-list.js';
import { Observer, type EntityListener } from './observer.js';
import { Known, type Registry } from './registry.js';

/** Which entities a query finds. */
export interface QueryOptions {
  /** It has every one of these. */
  all?: readonly Component[];
  /** It has at least one of these. */
  any?: readonly Component[];
  /** It has none of these. */
  none?: readonly Component[];
}

/** The entities that match, kept up to date as they change. Get one from `ecs.query`. */
export class Query {
  /** @internal The bits that it looks at, of all words together. */
  bits = 0;
  /** @internal */
  readonly list = new EntityList();
  readonly #registry: Registry;
  /** For each word of the masks: the bits of `all`, of `any` and of `none`. */
  readonly #tests: number[] = [];
  readonly #needsAny: boolean;
  #view = new Int32Array(0);
  #viewed: Int32Array | undefined;

  /** @internal */
  constructor(registry: Registry, { all = [], any = [], none = [] }: QueryOptions) {
    this.#registry = registry;
    this.#needsAny = any.length > 0;
    [[Known, ...all], any, none].forEach((components, test) => {
      for (const component of components) {
        const store = registry.store(component);
        while (this.#tests.length <= store.word * 3) this.#tests.push(0, 0, 0);
        this.#tests[store.word * 3 + test] |= store.bit;
        this.bits |= store.bit;
      }
    });
    const { capacity, length } = registry.world;
    this.list.reserve(capacity);
    for (let entity = 0; entity < length; entity++) if (this.has(entity)) this.list.push(entity);
    registry.queries.push(this);
  }

  /**
   * The entities' indices, in no set order. The list holds still during a system or `forEach`,
   * and elsewhere until a query is next read, so fetch it once before a loop.
   */
  get entities(): Int32Array {
    this.#registry.flush();
    const { entities, count } = this.list;
    if (this.#viewed !== entities || this.#view.length !== count)
      this.#view = entities.subarray(0, count);
    this.#viewed = entities;
    return this.#view;
  }

  /** How many `entities` there are. */
  get count(): number {
    this.#registry.flush();
    return this.list.count;
  }

  /** Whether an entity matches at this very moment. */
  has(entity: number): boolean {
    const { masks } = this.#registry;
    const tests = this.#tests;
    let found = !this.#needsAny;
    for (let word = 0, at = 0; at < tests.length; word++, at += 3) {
      const mask = masks[word][entity];
      if (~mask & tests[at] || mask & tests[at + 2]) return false;
      if (mask & tests[at + 1]) found = true;
    }
    return found;
  }

  /** Visits the entities, passing over any that stop matching before their turn. */
  forEach(visit: (entity: number, row: number) => void): void {
    const { count } = this;
    const { entities } = this.list;
    this.#registry.locks++;
    try {
      for (let row = 0; row < count; row++) if (this.has(entities[row])) visit(entities[row], row);
    } finally {
      this.#registry.locks--;
    }
  }

  /** Calls back the moment an entity comes to match. Returns a function that stops it. */
  onEnter(listener: (entity: number) => void): () => void {
    return this.#observe(listener);
  }

  /** Calls back the moment one stops matching, while its columns still hold its data. */
  onExit(listener: (entity: number) => void): () => void {
    return this.#observe(undefined, listener);
  }

  /** @internal Brings the list in line for entities that changed. */
  review(changed: Int32Array, count: number): void {
    const { list } = this;
    for (let i = 0; i < count; i++) {
      const entity = changed[i];
      const listed = list.places[entity] > 0;
      if (this.has(entity) === listed) continue;
      if (listed) list.delete(entity);
      else list.push(entity);
    }
  }

  #observe(enter?: EntityListener, exit?: EntityListener): () => void {
    const observer = new Observer(this.#registry, this, enter, exit).start();
    return () => observer.stop();
  }
}
