import { checkChoice } from '../support/checks.js';
import type { SceneHost } from './host.js';
import { Scene } from './scene.js';
import { Services } from './services.js';
import { fadeOf, Slot, type Switch, type SwitchOptions } from './slot.js';

/** A scene took a slot, or left it empty. */
export interface SceneChange {
  slot: string;
  scene: Scene | null;
  previous: Scene | null;
}

interface Load {
  /** Nothing once it has loaded. */
  waiting: Promise<void> | undefined;
  /** Held by `preload`, so that it stays loaded though no slot wants it. */
  held: boolean;
}

/** The scenes of one engine: which are known, which run, and the switches between them. */
export class SceneManager {
  /** @internal In running order. */
  readonly slots: Slot[] = [];
  /** @internal Set by the engine during a frame, when no scene may be swapped. */
  busy = false;
  /** @internal Those of the engine. */
  readonly services = new Services();
  readonly #host: SceneHost;
  readonly #onChange: (change: SceneChange) => void;
  readonly #known = new Map<string, Scene>();
  readonly #loads = new Map<Scene, Load>();
  readonly #main = this.slot('main');

  /** @internal */
  constructor(host: SceneHost, onChange: (change: SceneChange) => void) {
    this.#host = host;
    this.#onChange = onChange;
  }

  /** The scene in the main slot. */
  get current(): Scene | null {
    return this.#main.current;
  }

  /** The scene on its way to the main slot. */
  get pending(): Scene | null {
    return this.#main.pending;
  }

  /** The registered names. */
  get names(): string[] {
    return [...this.#known.keys()];
  }

  register(name: string, scene: Scene): void {
    if (!(scene instanceof Scene)) throw new TypeError(`"${name}" must be registered with a Scene`);
    const known = this.#known.get(name);
    if (known === scene) return;
    if (known) throw new Error(`A scene is already registered as "${name}"; unregister it first`);
    if (scene.runtime.host)
      throw new Error(`The scene for "${name}" is registered already; make another`);
    this.#known.set(name, scene);
    scene.name ||= name;
    scene.scenes = this;
    scene.runtime.host = this.#host;
    scene.runtime.services.outer = this.services;
    scene.runtime.fit();
  }

  /** Takes a scene out of its slot, unloads it and destroys it. */
  unregister(name: string): void {
    const scene = this.get(name);
    this.#known.delete(name);
    for (const slot of this.slots) {
      if (slot.pending === scene) this.#request(slot, undefined);
      if (slot.current === scene) this.#swap(slot, null, {});
    }
    this.#unload(scene);
    const { runtime } = scene;
    runtime.guard('destroy');
    // What still waits in an empty slot for the next scene is destroyed with this one.
    if (this.#host.destroyed) for (const slot of this.slots) this.#deliver(slot, scene);
    runtime.dismantle();
  }

  /** A registered scene. An unknown name throws an error that lists the known ones. */
  get(name: string): Scene {
    checkChoice('scene', name, this.names);
    return this.#known.get(name)!;
  }

  /** A slot by name. A new one goes on top; `main` has order 0. */
  slot(name: string): Slot {
    let slot = this.slots.find((other) => other.name === name);
    if (!slot) {
      const order = Math.max(-1, ...this.slots.map((other) => other.order)) + 1;
      slot = new Slot(name, order);
      this.slots.push(slot);
    }
    return slot;
  }

  /** Loads a scene ahead of its turn. `onProgress` hears how many of its assets are in, 0 to 1. */
  async preload(name: string, onProgress?: (progress: number) => void): Promise<void> {
    const scene = this.get(name);
    const stop =
      onProgress && scene.runtime.assets.onProgress(({ progress }) => onProgress(progress));
    try {
      const load = this.#load(scene);
      load.held = !this.slots.some((slot) => slot.current === scene);
      await load.waiting;
      onProgress?.(1);
    } finally {
      stop?.();
    }
  }

  /**
   * Loads a scene and puts it in a slot; `null` empties the slot. If loading fails, this rejects
   * and the old scene runs on; but a restart has unloaded first, and leaves the slot empty.
   * A later switch in the same slot cancels it, and it then resolves.
   */
  switchTo(name: string | null, options: SwitchOptions = {}): Promise<void> {
    return new Promise((done, fail) => {
      const scene = name === null ? null : this.get(name);
      const fade = fadeOf(options);
      const slot = this.slot(options.slot ?? 'main');
      const taken =
        scene &&
        this.slots.find(
          (other) => other !== slot && (other.current === scene || other.pending === scene),
        );
      if (taken) throw new Error(`Scene "${name}" is in slot "${taken.name}"; empty that first`);

      const request: Switch = { scene, options, fade, loaded: false, done };
      const failed = (error: unknown): void => {
        if (slot.request !== request) return;
        fail(error);
        this.#request(slot, undefined);
      };
      const loaded = (): void => {
        request.loaded = true;
        if (options.when !== 'next-frame') this.#finish(slot);
      };
      this.#request(slot, request);
      if (scene && scene === slot.current) {
        // A restart has to unload before it can load, so it waits for its turn as an emptying.
        request.scene = null;
        request.done = (): void => {
          const overtaken = slot.current || slot.request;
          done(overtaken ? undefined : this.switchTo(name, { ...options, when: 'now' }));
        };
        return loaded();
      }
      try {
        slot.fit();
        const waiting = scene && this.#load(scene).waiting;
        if (waiting) waiting.then(() => slot.request === request && loaded(), failed);
        else loaded();
      } catch (error) {
        failed(error);
      }
    });
  }

  /** @internal At a frame's edge: makes the switches that are due, and puts the slots in order. */
  settle(): void {
    const { slots } = this;
    for (let i = 0; i < slots.length; i++) {
      slots[i].running?.runtime.world.columnWatch?.endFrame();
      this.#finish(slots[i]);
    }
    for (let i = 1; i < slots.length; i++) {
      if (slots[i - 1].order > slots[i].order) slots.sort((a, b) => a.order - b.order);
    }
  }

  /** Makes a slot's switch, if it is due. */
  #finish(slot: Slot): void {
    const { request } = slot;
    if (!request?.loaded || this.busy) return;
    const stillFading = request.fade && slot.current && slot.veil < 1;
    if (stillFading) return;
    slot.request = undefined;
    slot.fade = request.fade;
    slot.veil = request.fade ? 1 : 0;
    this.#swap(slot, request.scene, request.options);
    request.done();
  }

  /** Gives a slot another switch or none, cancelling the one that it had. */
  #request(slot: Slot, request: Switch | undefined): void {
    const overtaken = slot.request;
    slot.request = request;
    // A fade needs frames, which a sleeping widget is not asking for.
    if (this.#host.running) this.#host.invalidate();
    if (!overtaken) return;
    overtaken.done();
    if (overtaken.scene) this.#unloadIfUnwanted(overtaken.scene);
  }

  #swap(slot: Slot, scene: Scene | null, { keepAssets }: SwitchOptions): void {
    const previous = slot.current;
    const { busy } = this;
    // A switch that one of these hooks asks for waits until they have all run.
    this.busy = true;
    if (previous && !this.#host.destroyed) {
      this.#guard(previous.runtime.parts, (part) => slot.parcels.push(part.handOver?.()));
      if (keepAssets) slot.parcels.push(previous.runtime.handOverAssets());
    }
    if (previous) this.#unload(previous);
    slot.running = scene;
    if (scene) {
      this.#loads.get(scene)!.held = false;
      this.#deliver(slot, scene);
    }
    scene?.runtime.guard('start');
    if (scene !== previous) this.#onChange({ slot: slot.name, scene, previous });
    this.busy = busy;
    if (!slot.request) return;
    queueMicrotask(() => {
      if (slot.request?.options.when !== 'next-frame') this.#finish(slot);
    });
  }

  #deliver(slot: Slot, scene: Scene): void {
    this.#guard(slot.parcels.splice(0), (deliver) => deliver?.(scene));
  }

  #guard<Item>(items: readonly Item[], action: (item: Item) => void): void {
    for (const item of items) {
      try {
        action(item);
      } catch (error) {
        this.#host.report(error);
      }
    }
  }

  #load(scene: Scene): Load {
    const known = this.#loads.get(scene);
    if (known) return known;
    const load: Load = { waiting: undefined, held: false };
    const failed = (error: unknown): never => {
      if (this.#loads.get(scene) === load) this.#loads.delete(scene);
      scene.runtime.unload(false);
      throw error;
    };
    this.#loads.set(scene, load);
    try {
      load.waiting = scene.runtime.load()?.then(() => {
        load.waiting = undefined;
        // It was unregistered meanwhile, and may have gone on adding things.
        if (this.#loads.get(scene) !== load) scene.runtime.unload(true);
        else this.#unloadIfUnwanted(scene);
      }, failed);
    } catch (error) {
      failed(error);
    }
    return load;
  }

  #unloadIfUnwanted(scene: Scene): void {
    const load = this.#loads.get(scene);
    const wanted = this.slots.some((slot) => slot.current === scene || slot.pending === scene);
    if (load && !load.waiting && !load.held && !wanted) this.#unload(scene);
  }

  #unload(scene: Scene): void {
    const load = this.#loads.get(scene);
    if (this.#loads.delete(scene)) scene.runtime.unload(!load?.waiting);
  }
}
