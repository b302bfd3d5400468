import type { Assets } from '../assets/assets.js';
import type { Root } from '../display/root.js';
import type { InputManager } from '../input/input-manager.js';
import { checkRange } from '../support/checks.js';
import { swapFilters } from '../render/filtered.js';
import type { Filter } from '../filters/filter.js';
import type { Renderer } from '../render/renderer.js';
import type { World } from '../world/world.js';
import type { Camera } from './camera.js';
import { Entities, type Entity } from './entity.js';
import type { EventBus } from '../support/event-bus.js';
import type { ScenePart } from './part.js';
import { SceneRuntime } from './runtime.js';
import type { SceneManager } from './scene-manager.js';
import type { Services } from './services.js';
import { StateMachine } from './state-machine.js';
import type { Time } from './time.js';

/**
 * A world, a camera and what runs on them. Subclass it and override its hooks. Unloading takes
 * away what was added since `load` began and restores the settings, so it can be loaded again.
 */
export class Scene {
  /** The sprites. */
  readonly world: World;
  /** The top of the display tree. */
  readonly root: Root;
  /** What this scene has loaded; released when it unloads. */
  readonly assets: Assets;
  readonly time: Time;
  /** To type it, redeclare it in a subclass: `declare events: EventBus<{ hit: number }>`. */
  readonly events: EventBus;
  /** The scenes of the engine that it is registered with, for switching. */
  scenes: SceneManager | undefined;
  /** @internal */
  readonly runtime: SceneRuntime;

  /** Without a name it takes the one it is registered by. With a capacity, the world's columns never move. */
  constructor(
    public name = '',
    capacity?: number,
  ) {
    const runtime = new SceneRuntime(this, capacity);
    this.runtime = runtime;
    this.world = runtime.world;
    this.root = runtime.root;
    this.assets = runtime.assets;
    this.time = runtime.time;
    this.events = runtime.events;
  }

  /** What its code shares. It also finds those of its engine. */
  get services(): Services {
    return this.runtime.services;
  }

  // A subclass may have a `services` of its own, and assign to it.
  set services(value: Services) {
    Object.defineProperty(this, 'services', { value, writable: true, enumerable: true });
  }

  /** The keyboard, pointers, wheel and gamepads. */
  get inputManager(): InputManager {
    const { input } = this.runtime;
    // An engine that does not listen yet begins to when it next draws.
    if (!input.inUse && !input.feed) this.runtime.invalidate();
    input.inUse = true;
    return input;
  }

  /** Applied to the whole scene, in order. Assign a new array to change them. */
  get filters(): readonly Filter[] {
    return this.runtime.filters;
  }

  set filters(filters: readonly Filter[]) {
    this.runtime.filters = swapFilters(this.runtime, this.runtime.filters, filters);
    this.runtime.invalidate();
  }

  /** Hook: fetch and build. It may be async; the old scene runs until it is done. */
  load(): void | Promise<void> {}

  /** Hook: the scene is about to run its first frame. */
  start(): void {}

  /** Hook: the world has a new size, or its first. */
  resize(): void {}

  /** Hook: one frame. An override calls `super.update(dt)`, which moves everything. */
  update(dt: number): void {
    this.runtime.advance(dt);
  }

  /** Hook: draw beneath the scene's content, in world coordinates. */
  renderBackground(_renderer: Renderer): void {}

  /** Hook: draw over the scene's content, in world coordinates. */
  render(_renderer: Renderer): void {}

  /** Hook: another scene is taking its place. */
  unload(): void {}

  /** Hook: the scene is unregistered, or its engine destroyed. */
  destroy(): void {}

  /** Adds an emitter or another part, and returns it. */
  add<Part extends ScenePart>(part: Part): Part {
    const { runtime } = this;
    if (runtime.parts.includes(part)) return part;
    part.attach?.(this);
    runtime.parts = [...runtime.parts, part];
    if (runtime.sized) part.resize?.();
    runtime.invalidate();
    return part;
  }

  /** Takes a part away. */
  remove(part: ScenePart): void {
    const { runtime } = this;
    if (!runtime.parts.includes(part)) return;
    runtime.parts = runtime.parts.filter((other) => other !== part);
    part.detach?.();
    runtime.invalidate();
  }

  /** Gives an object a sprite; from now on its fields read and write the live values. */
  addEntity<T extends Entity>(entity: T): T {
    const { runtime } = this;
    runtime.entities ??= new Entities(runtime.world, runtime.report);
    runtime.entities.add(entity);
    return entity;
  }

  /** The entity in a slot, such as one that `world.pick` gave. */
  getEntity(index: number): Entity | undefined {
    return this.runtime.entities?.bySlot.get(this.runtime.world.slotOf(index));
  }

  /** Removes an entity's sprite. The object keeps its last values. */
  removeEntity(entity: Entity): void {
    this.runtime.world.removeAt(this.runtime.entities?.indexOf(entity) ?? -1);
  }

  /** Asks for one redraw while the loop is stopped, as after writing to the columns. */
  invalidate(): void {
    this.runtime.invalidate();
  }

  /** Removes every sprite and entity. */
  clear(): void {
    this.runtime.world.clear();
  }

  /** Makes the world that many times the view, each way. */
  setWorldScale(scale: number): void {
    this.runtime.worldScale = checkRange('The world scale', scale, 0.001);
    this.runtime.resize();
  }

  getWorldWidth(): number {
    return this.runtime.world.width;
  }

  getWorldHeight(): number {
    return this.runtime.world.height;
  }

  getCamera(): Camera {
    return this.runtime.camera;
  }

  /** Keeps sprites out of view from the GPU. Worth it when most of them are. */
  setCullingEnabled(enabled: boolean): void {
    this.runtime.culling = enabled;
  }

  /** A state machine that this scene updates. */
  createStateMachine<States extends string>(initial: NoInfer<States>): StateMachine<States> {
    return this.add(new StateMachine<States>(initial, this.runtime.report));
  }
}
