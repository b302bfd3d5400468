import type { Registry, Watcher } from './registry.js';

export type EntityListener = (entity: number) => void;

/** What an observer needs of its query. */
interface Matcher {
  readonly bits: number;
  has(entity: number): boolean;
}

/**
 * One pair of enter and exit callbacks. Each pair remembers what it has been told, so its calls
 * alternate whatever an earlier callback does to the entity.
 */
export class Observer implements Watcher {
  readonly bits: number;
  /** By entity, 1 if it last heard that the entity matches. */
  #entered = new Uint8Array(0);
  #stopped = false;
  readonly #registry: Registry;
  readonly #query: Matcher;
  readonly #enter: EntityListener | undefined;
  readonly #exit: EntityListener | undefined;

  constructor(registry: Registry, query: Matcher, enter?: EntityListener, exit?: EntityListener) {
    this.#registry = registry;
    this.#query = query;
    this.#enter = enter;
    this.#exit = exit;
    this.bits = query.bits;
    this.reserve(registry.world.capacity);
    registry.observers = [...registry.observers, this];
  }

  /** Takes in the entities that already match; with `tell`, each is heard entering. */
  start(tell?: boolean): this {
    for (let entity = 0; entity < this.#registry.world.length; entity++) {
      if (tell) this.notify(entity);
      else this.#entered[entity] = this.#query.has(entity) ? 1 : 0;
    }
    return this;
  }

  /** With `tell`, each entity that has entered is heard leaving. */
  stop(tell?: boolean): void {
    this.#stopped = true;
    this.#registry.observers = this.#registry.observers.filter((other) => other !== this);
    if (tell) this.#entered.forEach((_, entity) => this.#set(entity, false));
  }

  notify(entity: number): void {
    if (!this.#stopped) this.#set(entity, this.#query.has(entity));
  }

  reserve(capacity: number): void {
    const entered = this.#entered;
    this.#entered = new Uint8Array(capacity);
    this.#entered.set(entered);
  }

  #set(entity: number, matches: boolean): void {
    const entered = matches ? 1 : 0;
    if (entered === this.#entered[entity]) return;
    this.#entered[entity] = entered;
    const listener = matches ? this.#enter : this.#exit;
    try {
      listener?.(entity);
    } catch (error) {
      this.#registry.report(error);
    }
  }
}
