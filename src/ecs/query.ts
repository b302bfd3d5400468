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

/** The bits that a query looks at in one word of an entity's mask. */
interface WordTest {
  all: number;
  any: number;
  none: number;
}

/** The entities that match, kept up to date as they change. Get one from `ecs.query`. */
export class Query {
  /** @internal The bits that it looks at, of all words together. */
  bits = 0;
  /** @internal */
  readonly list = new EntityList();
  readonly #registry: Registry;
  readonly #tests: WordTest[] = [];
  readonly #needsAny: boolean;
  #view = new Int32Array(0);
  #viewed: Int32Array | undefined;

  /** @internal */
  constructor(registry: Registry, { all = [], any = [], none = [] }: QueryOptions) {
    this.#registry = registry;
    this.#needsAny = any.length > 0;
    this.#addTerm('all', [Known, ...all]);
    this.#addTerm('any', any);
    this.#addTerm('none', none);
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

  /**
   * The same list as a plain array, which a counted loop reads fastest. From the first time that it
   * is read, the query keeps it up to date too. Do not change it.
   */
  get indices(): readonly number[] {
    this.#registry.flush();
    return this.list.plain;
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
    for (let word = 0; word < tests.length; word++) {
      const mask = masks[word][entity];
      const { all, any, none } = tests[word];
      if ((mask & all) !== all || mask & none) return false;
      if (mask & any) found = true;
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
      const listed = list.has(entity);
      if (this.has(entity) === listed) continue;
      if (listed) list.delete(entity);
      else list.push(entity);
    }
  }

  #addTerm(term: keyof WordTest, components: readonly Component[]): void {
    for (const component of components) {
      const { word, bit } = this.#registry.store(component);
      while (this.#tests.length <= word) this.#tests.push({ all: 0, any: 0, none: 0 });
      this.#tests[word][term] |= bit;
      this.bits |= bit;
    }
  }

  #observe(enter?: EntityListener, exit?: EntityListener): () => void {
    const observer = new Observer(this.#registry, this, enter, exit).start();
    return () => observer.stop();
  }
}
