import type { Component } from './component.js';
import { EntityList } from './entity-list.js';
import { Query } from './query.js';
import type { Registry } from './registry.js';
import type { Store } from './store.js';

/**
 * A query that owns its components and keeps them packed: row `n` of their columns belongs to
 * `entities[n]`. They take room only for the entities that have them.
 */
export class Group extends Query {
  readonly #registry: Registry;
  readonly #owned: Store[];

  /** @internal */
  constructor(registry: Registry, components: readonly Component[], capacity: number) {
    const used = components.find((component) => registry.stores.has(component));
    if (used) throw new Error(`${used.name} is already in use; make its group first, and only one`);
    const owned = [...new Set(components)].map((component) =>
      registry.store(component, new EntityList()),
    );
    for (const store of owned) store.reserve(capacity);
    super(registry, { all: components });
    this.#registry = registry;
    this.#owned = owned;
  }

  /** @internal Whether it owns just these. */
  owns(components: readonly Component[]): boolean {
    const owned = this.#owned;
    return (
      new Set(components).size === owned.length &&
      owned.every(({ component }) => components.includes(component))
    );
  }

  /** An owned component's columns, by row. */
  columns<Columns>(component: Component<unknown, Columns, unknown>): Columns {
    const owned = this.#owned;
    for (let i = 0; i < owned.length; i++) {
      if (owned[i].component !== component) continue;
      this.#registry.flush();
      return owned[i].columns as Columns;
    }
    throw new Error(`This group does not own ${component?.name}`);
  }

  /** @internal Members fill the first rows; entities with only some of the components follow. */
  override review(changed: Int32Array, count: number): void {
    const { list } = this;
    for (let i = 0; i < count; i++) {
      const entity = changed[i];
      const listed = list.has(entity);
      const moves = this.has(entity) !== listed;
      // The last of the members' rows, or the first after them.
      const border = listed ? list.count - 1 : list.count;
      if (moves && listed) list.delete(entity);
      else if (moves) list.push(entity);
      for (let n = 0; n < this.#owned.length; n++) {
        const store = this.#owned[n];
        const rows = store.rows!;
        if (moves) store.moveTo(entity, border);
        if (!rows.has(entity) || this.#registry.has(entity, store)) continue;
        store.moveTo(entity, rows.count - 1);
        rows.delete(entity);
        store.clear(rows.count);
      }
    }
  }
}
