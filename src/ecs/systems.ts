import { DEV } from 'esm-env';
import { checkOrderNames } from './checks.js';
import type { Ecs } from './ecs.js';
import { Observer } from './observer.js';
import type { Query, QueryOptions } from './query.js';
import type { Registry } from './registry.js';
import {
  readResources,
  sortSystems,
  type OrderedSystem,
  type SystemResource,
} from './system-order.js';

/** A step of a system. `entities` are those of its query, and hold still until it returns. */
export type SystemUpdate = (dt: number, entities: Int32Array, ecs: Ecs) => void;

/** Logic that runs each frame: an object, or an instance of a class. */
export interface System {
  /** By default the name of its class or function. */
  name?: string;
  /** Systems, or names, that it must run before. */
  before?: readonly (string | System)[];
  /** Systems, or names, that it must run after. */
  after?: readonly (string | System)[];
  /** It runs after the systems that write these, unless `before` or `after` says otherwise. */
  reads?: readonly SystemResource[];
  /** What it changes. */
  writes?: readonly SystemResource[];
  /** False stops its updates, though not `setup` and `teardown`. */
  enabled?: boolean;
  query?: QueryOptions;
  /** An entity came to match its query, or already did when it was added. */
  setup?(entity: number, ecs: Ecs): void;
  /** An entity stopped matching, or the system was removed. */
  teardown?(entity: number, ecs: Ecs): void;
  /** Once a frame. */
  update?: SystemUpdate;
  /** Once for each `ecs.fixedStep` of time, before any `update`. */
  fixedUpdate?: SystemUpdate;
}

interface Entry extends OrderedSystem {
  system: System;
  query: Query | undefined;
  observer?: Observer;
  /** Milliseconds a frame, as a rolling average. */
  time: number;
  removed?: boolean;
}

const NO_ENTITIES = /* @__PURE__ */ new Int32Array(0);
/** The weight of the latest frame in a system's average time. */
const WEIGHT = 1 / 30;

/** The systems of one `Ecs`, in running order. */
export class Systems {
  /** Replaced, never edited, so that systems may come and go during a frame. */
  ordered: readonly Entry[] = [];
  #added: readonly Entry[] = [];
  #checked: readonly Entry[] | undefined;
  readonly #ecs: Ecs;
  readonly #registry: Registry;

  constructor(ecs: Ecs, registry: Registry) {
    this.#ecs = ecs;
    this.#registry = registry;
  }

  add(system: System): void {
    if (this.#added.some((entry) => entry.system === system)) return;
    const ecs = this.#ecs;
    const name =
      system.name || (system.constructor === Object ? 'system' : system.constructor.name);
    const reads = readResources(`${name}.reads`, system.reads);
    const writes = readResources(`${name}.writes`, system.writes);
    const query = system.query && ecs.query(system.query);
    const entry: Entry = { system, name, reads, writes, query, time: 0 };
    this.#set([...this.#added, entry]);
    if (!query || !(system.setup || system.teardown)) return;
    entry.observer = new Observer(
      this.#registry,
      query,
      (entity) => system.setup?.(entity, ecs),
      (entity) => system.teardown?.(entity, ecs),
    );
    entry.observer.start(true);
  }

  remove(system: System): void {
    const entry = this.#added.find((other) => other.system === system);
    if (!entry) return;
    entry.removed = true;
    this.#set(this.#added.filter((other) => other !== entry));
    entry.observer?.stop(true);
  }

  run(hook: 'update' | 'fixedUpdate', dt: number): void {
    const { ordered } = this;
    const registry = this.#registry;
    if (DEV && this.#checked !== ordered) {
      this.#checked = ordered;
      checkOrderNames(ordered, registry.report);
    }
    for (let i = 0; i < ordered.length; i++) {
      const entry = ordered[i];
      const { system } = entry;
      if (hook === 'update') entry.time *= 1 - WEIGHT;
      if (!system[hook] || system.enabled === false || entry.removed) continue;
      const began = performance.now();
      registry.flush();
      registry.locks++;
      try {
        system[hook](dt, entry.query?.entities ?? NO_ENTITIES, this.#ecs);
      } catch (error) {
        registry.report(error);
      }
      registry.locks--;
      entry.time += (performance.now() - began) * WEIGHT;
    }
  }

  #set(added: readonly Entry[]): void {
    this.ordered = sortSystems(added);
    this.#added = added;
  }
}
