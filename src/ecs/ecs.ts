import { DEV } from 'esm-env';
import { checkChoice, checkCount, checkRange } from '../support/checks.js';
import { ALLOWANCE } from '../support/seconds.js';
import type { SceneDebugData, ScenePart } from '../scene/part.js';
import type { Scene } from '../scene/scene.js';
import type { SlotWatcher } from '../world/block.js';
import { ACTIVE } from '../world/flags.js';
import { MAX_CAPACITY } from '../world/population.js';
import type { SpriteOptions } from '../world/spawn.js';
import type { World } from '../world/world.js';
import { EntityBuilder, type EntityData } from './builder.js';
import { checkData, checkEntity, checkFetched, checkQuery } from './checks.js';
import { holdsValue, Persistent, type Component } from './component.js';
import { Group } from './group.js';
import { packEntities } from './hand-over.js';
import { Query, type QueryOptions } from './query.js';
import { Registry } from './registry.js';
import type { Store } from './store.js';
import { Systems, type System, type SystemUpdate } from './systems.js';

const INVISIBLE: SpriteOptions = { flags: ACTIVE };

/**
 * Components, queries and systems on a scene's world. An entity is an index into the world's
 * columns, so any sprite can take components, and systems move what is drawn with no copying.
 */
export class Ecs {
  /** The world whose slots are the entities. */
  readonly world: World;
  /** The most fixed steps in one frame; time beyond them is dropped. */
  maxFixedSteps = 8;
  readonly #registry: Registry;
  readonly #systems: Systems;
  readonly #queries = new Map<string, Query>();
  readonly #byName = new Map<string, number>();
  readonly #names = new Map<number, string>();
  #fixedStep = 1 / 60;
  /** Time that no fixed step has covered yet. */
  #owed = 0;

  /** A scene's ECS, made the first time. Made while the scene loads or runs, it goes at unload. */
  static of(scene: Scene): Ecs {
    const part = scene.runtime.parts.find((other) => 'ecs' in other) as { ecs: Ecs } | undefined;
    return part?.ecs ?? new Ecs(scene);
  }

  private constructor(readonly scene: Scene) {
    const { world, report } = scene.runtime;
    this.world = world;
    this.#registry = new Registry(world, report);
    this.#systems = new Systems(this, this.#registry);
    scene.add(this.#asPart());
  }

  /** Seconds between calls of `fixedUpdate`; 1/60 by default. */
  get fixedStep(): number {
    return this.#fixedStep;
  }

  set fixedStep(seconds: number) {
    this.#fixedStep = checkRange('fixedStep', seconds, 1e-5);
  }

  /** How far this frame lies between the last fixed step and the next, from 0 to 1. */
  get interpolation(): number {
    return Math.max(0, this.#owed / this.#fixedStep);
  }

  /** Makes an entity and returns its index. Without a sprite it is invisible. */
  create(sprite: SpriteOptions = INVISIBLE): number {
    const entity = this.world.spawn(1, sprite);
    this.#enrol(entity);
    this.#registry.announce(entity, this.#registry.known);
    return entity;
  }

  /** Starts describing an entity. */
  build(): EntityBuilder {
    return new EntityBuilder(this);
  }

  /** Makes an entity from plain data. Its components must be registered or already in use. */
  createFrom({ name, sprite, components = {} }: EntityData): number {
    const inUse = this.#registry.userStores.map(({ component }) => component);
    const known = [...new Set([...inUse, Persistent])];
    const names = known.map((component) => component.name);
    const parts = Object.entries(components).map(([key, data]) => {
      const component = known[checkChoice('component', key, names)];
      // JSON has no better way to say "with its defaults" than true.
      const defaults = data === true && !holdsValue(component);
      return [component, defaults ? undefined : data] as const;
    });
    return this.assemble(parts, sprite ?? undefined, name);
  }

  /** @internal Makes a whole entity before any callback sees it, or leaves nothing. */
  assemble(
    components: Iterable<readonly [Component, unknown]>,
    sprite = INVISIBLE,
    name?: string,
  ): number {
    return this.furnish(this.world.spawn(1, sprite), components, name);
  }

  /** @internal Makes a new sprite a whole entity, or removes it. */
  furnish(
    entity: number,
    components: Iterable<readonly [Component, unknown]>,
    name?: string,
  ): number {
    const registry = this.#registry;
    try {
      this.#enrol(entity);
      if (name !== undefined) this.setName(entity, name);
      for (const [component, data] of components) {
        this.#write(entity, registry.store(component), data);
      }
    } catch (error) {
      this.destroy(entity);
      throw error;
    }
    registry.announce(entity, registry.known);
    return entity;
  }

  /** Makes components known by name, for `createFrom`. */
  register(...components: Component[]): void {
    for (const component of components) this.#registry.store(component);
  }

  /** Removes an entity with its sprite and components. Returns false if it was not alive. */
  destroy(entity: number): boolean {
    return this.world.removeAt(this.world.slotOf(entity));
  }

  /** Gives an entity a component; if it has it already, writes the fields that are given. */
  add<Input>(
    entity: number,
    component: Component<unknown, unknown, Input>,
    data?: NoInfer<Input>,
  ): void {
    const registry = this.#registry;
    const store = registry.store(component);
    entity = this.world.slotOf(entity);
    if (DEV) checkEntity(this.world, entity, `add ${component.name} to`);
    const known = registry.has(entity, registry.known);
    if (!known) {
      if (!this.world.isAlive(entity)) return;
      this.#enrol(entity);
    }
    this.#write(entity, store, data);
    registry.announce(entity, known ? store : registry.known);
  }

  /** Takes a component away. Returns false if the entity did not have it. */
  remove(entity: number, component: Component): boolean {
    const registry = this.#registry;
    const store = registry.store(component);
    entity = this.world.slotOf(entity);
    const had = registry.has(entity, store);
    if (had) registry.take(entity, store);
    return had;
  }

  /** Whether an entity has a component. */
  has(entity: number, component: Component): boolean {
    return this.#registry.has(this.world.slotOf(entity), this.#registry.store(component));
  }

  /** A component's value, or a copy of its numbers; nothing if the entity lacks it. */
  get<Data>(entity: number, component: Component<Data, unknown, unknown>): Data | undefined {
    return this.has(entity, component)
      ? (this.#registry.store(component).read(this.world.slotOf(entity)) as Data)
      : undefined;
  }

  /** A component's arrays, by entity. The object stays; its arrays change if the world grows. */
  columns<Columns>(component: Component<unknown, Columns, unknown>): Columns {
    const store = this.#registry.store(component);
    if (store.rows) throw new Error(`A group owns ${component.name}; use the group's columns`);
    return store.columns as Columns;
  }

  /** Names an entity. A name is unique, and free again once its entity is gone. */
  setName(entity: number, name: string): void {
    entity = this.world.slotOf(entity);
    if (DEV) checkEntity(this.world, entity, 'name');
    const holder = this.find(name);
    if (holder >= 0 && holder !== entity)
      throw new Error(`Entity ${holder} is already named "${name}"`);
    this.#forgetName(entity);
    this.#byName.set(name, entity);
    this.#names.set(entity, name);
  }

  /** An entity's name, if it has one. */
  nameOf(entity: number): string | undefined {
    return this.#names.get(this.world.slotOf(entity));
  }

  /** The entity of that name, or -1. */
  find(name: string): number {
    return this.#byName.get(name) ?? -1;
  }

  /** The query for these terms; the same one each time. Keep it: looking it up allocates. */
  query(options: QueryOptions = {}): Query {
    if (DEV) checkQuery(options);
    const registry = this.#registry;
    const key = [options.all, options.any, options.none]
      .map((list = []) =>
        list
          .map((component) => registry.store(component))
          .map(({ word, bit }) => `${word}:${bit}`)
          .sort(),
      )
      .join('|');
    if (!this.#queries.has(key)) this.#queries.set(key, new Query(registry, options));
    return this.#queries.get(key)!;
  }

  /** Packs components that few entities have. Call it before their first use; it then gives the same group. */
  group(components: readonly Component[], { capacity = 64 }: { capacity?: number } = {}): Group {
    const registry = this.#registry;
    const made = registry.queries.find((query) => query instanceof Group && query.owns(components));
    checkCount('capacity', capacity, MAX_CAPACITY);
    return (made as Group | undefined) ?? new Group(registry, components, capacity);
  }

  /** Adds a system, and returns it. One that would close a cycle in the order is refused. */
  addSystem<S extends System>(system: S): S;
  /** Adds a function as a system's `update`, and returns that system. */
  addSystem(update: SystemUpdate, options?: System): System;
  addSystem(given: System | SystemUpdate, options?: System): System {
    const system =
      typeof given === 'function' ? { name: given.name, ...options, update: given } : given;
    this.#systems.add(system);
    return system;
  }

  /** Takes a system away, with a `teardown` for each of its entities. */
  removeSystem(system: System): void {
    this.#systems.remove(system);
  }

  /** Writes a component's data, and gives the entity the component, unannounced. */
  #write(entity: number, store: Store, data: unknown): void {
    if (DEV) checkData(store.component, data);
    const fresh = !this.#registry.has(entity, store);
    store.write(entity, data, fresh);
    if (fresh) this.#registry.flip(entity, store, true);
  }

  #enrol(entity: number): void {
    this.#registry.strip(entity);
    this.#registry.flip(entity, this.#registry.known, true);
  }

  #forgetName(entity: number): void {
    this.#byName.delete(this.#names.get(entity)!);
    this.#names.delete(entity);
  }

  #update(dt: number): void {
    if (DEV) this.#registry.stores.forEach(checkFetched);
    const step = this.#fixedStep;
    this.#owed += dt;
    // The allowance keeps rounding from making sixty frames into 59 steps.
    const due = Math.floor(this.#owed / step + ALLOWANCE);
    this.#owed -= due * step;
    for (let i = Math.min(due, this.maxFixedSteps); i > 0; i--)
      this.#systems.run('fixedUpdate', step);
    this.#systems.run('update', dt);
  }

  #asPart(): ScenePart & { ecs: Ecs } {
    const registry = this.#registry;
    const systems = this.#systems;
    const { watchers } = this.world;
    const watcher: SlotWatcher = {
      removed: (entity) => {
        if (this.#names.size) this.#forgetName(entity);
        registry.removed(entity);
      },
      resized: () => registry.resized(),
    };
    /** The systems and observers from before the scene loaded, which outlast its unloading. */
    let kept: unknown[] = [];
    let settings = {};
    /** The handles of the entities that have moved on, though they may be older than the load. */
    let departed: number[] = [];
    const reset = (): void => {
      for (const entry of systems.ordered) if (!kept.includes(entry)) systems.remove(entry.system);
      for (const observer of registry.observers) if (!kept.includes(observer)) observer.stop();
      for (const handle of departed.splice(0)) this.world.remove(handle);
      Object.assign(this, settings);
      this.#owed = 0;
    };
    return {
      ecs: this,
      attach: () => {
        watchers.push(watcher);
      },
      update: (dt) => this.#update(dt),
      load: () => {
        kept = [...systems.ordered, ...registry.observers];
        settings = { fixedStep: this.fixedStep, maxFixedSteps: this.maxFixedSteps };
      },
      reset,
      detach: () => {
        kept = [];
        reset();
        watchers.splice(watchers.indexOf(watcher), 1);
      },
      handOver: () => {
        const leaving = [...this.query({ all: [Persistent] }).entities];
        if (!leaving.length) return undefined;
        departed = leaving.map((entity) => this.world.handle(entity));
        const unpack = packEntities(this, registry, leaving);
        return (next): void => unpack(Ecs.of(next));
      },
      describe: (data: SceneDebugData) => {
        const { known, userStores } = registry;
        data.entities = { count: known.count, named: Object.fromEntries(this.#byName) };
        data.components = userStores.map(({ component, count }) => ({
          name: component.name,
          count,
        }));
        data.systems = systems.ordered.map(({ name, system, time }) => ({
          name,
          enabled: system.enabled !== false,
          time,
        }));
      },
    };
  }
}
