import type { Query } from './query.js';
import type { Registry } from './registry.js';

export type EntityListener = (entity: number) => void;

/**
 * One pair of enter and exit callbacks. Each pair remembers what it has been told, so its calls
 * alternate whatever an earlier callback does to the entity.
 */
export class Observer {
  /** By entity, 1 if it last heard that the entity matches. */
  #entered = new Uint8Array(0);
  #stopped = false;
  readonly #registry: Registry;
  readonly #listeners: (EntityListener | undefined)[];

  constructor(
    registry: Registry,
    readonly query: Query,
    enter?: EntityListener,
    exit?: EntityListener,
  ) {
    this.#registry = registry;
    this.#listeners = [exit, enter];
    this.reserve(registry.world.capacity);
    registry.observers = [...registry.observers, this];
  }

  /** Takes in the entities that already match; with `tell`, each is heard entering. */
  start(tell?: boolean): this {
    for (let entity = 0; entity < this.#registry.world.length; entity++) {
      if (tell) this.notify(entity);
      else this.#entered[entity] = +this.query.has(entity);
    }
    return this;
  }

  /** With `tell`, each entity that has entered is heard leaving. */
  stop(tell?: boolean): void {
    this.#stopped = true;
    this.#registry.observers = this.#registry.observers.filter((other) => other !== this);
    if (tell) this.#entered.forEach((_, entity) => this.#set(entity, 0));
  }

  notify(entity: number): void {
    if (!this.#stopped) this.#set(entity, +this.query.has(entity));
  }

  reserve(capacity: number): void {
    const entered = this.#entered;
    (this.#entered = new Uint8Array(capacity)).set(entered);
  }

  #set(entity: number, entered: number): void {
    if (entered === this.#entered[entity]) return;
    this.#entered[entity] = entered;
    try {
      this.#listeners[entered]?.(entity);
    } catch (error) {
      this.#registry.report(error);
    }
  }
}
