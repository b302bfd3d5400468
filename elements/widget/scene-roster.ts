import type { Vectorium } from '../../src/engine/vectorium.js';
import { Scene } from '../../src/scene/scene.js';
import type { VectoriumElement } from '../core/element.js';
import { createEvent } from '../core/events.js';
import { VectoriumScene } from '../scene.js';

interface Entry {
  /** What the engine knows it by: unique, where names need not be. */
  key: string;
  scene: Scene;
  capacity: number | undefined;
  overlay: boolean;
  loaded: boolean;
}

/** What the roster needs of whoever looks after the scenes' content. */
export interface Content {
  /** Mounts and unmounts, as scenes have loaded or unloaded. Gives what there is to wait for. */
  sync(): Promise<unknown>[];
  /** Keeps the canvas from being ready until this has ended. */
  track(work: Promise<unknown>): void;
}

/** Keeps an engine's scenes in line with a canvas's `<vectorium-scene>` elements. */
export class SceneRoster {
  readonly #canvas: VectoriumElement;
  readonly #engine: Vectorium;
  readonly #content: Content;
  /** By scene element; the canvas itself stands for the implicit scene. */
  readonly #entries = new Map<Element, Entry>();
  #main: Scene | undefined;

  constructor(canvas: VectoriumElement, engine: Vectorium, content: Content) {
    this.#canvas = canvas;
    this.#engine = engine;
    this.#content = content;
  }

  /** The loaded scene that a content element belongs in, if there is one. */
  sceneOf(element: Element): Scene | undefined {
    const owner = element.closest('vectorium-scene, vectorium-canvas')!;
    const entry = this.#entries.get(owner);
    if (entry) return entry.loaded ? entry.scene : undefined;
    // What is placed directly in the canvas goes with whichever scene is the main one.
    if (owner === this.#canvas) return this.#engine.scenes.current ?? undefined;
    return undefined;
  }

  sync(elements: VectoriumScene[]): void {
    const mains = elements.filter((element) => !element.overlay);
    const main = this.#chooseMain(mains);
    const owners = mains.length ? elements : [this.#canvas, ...elements];
    this.#retire(owners);
    owners.forEach((owner, index) => this.#enlist(owner, index));

    const key = main.key ?? this.#entries.get(main.owner)!.key;
    const scene = this.#engine.scenes.get(key);
    if (scene === this.#main) return;
    this.#main = scene;
    this.#switchTo(key, main.owner);
  }

  /** With a `key`, the canvas names a scene that a script has registered. */
  #chooseMain(mains: VectoriumScene[]): { owner: Element; key?: string } {
    const canvas = this.#canvas;
    const first = mains[0] ?? canvas;
    const name = canvas.read('scene') as string | undefined;
    if (name === undefined) return { owner: first };
    const named = mains.find((element) => element.name === name);
    if (named) return { owner: named };
    if (this.#engine.scenes.names.includes(name)) return { owner: first, key: name };
    if (mains.length && canvas.ownerDocument.readyState !== 'loading') {
      canvas.refuse('scene', `one of ${mains.map((element) => element.name).join(', ')}`);
    }
    return { owner: first };
  }

  /** Drops the scenes whose elements have gone, or have changed so much that they start afresh. */
  #retire(owners: Element[]): void {
    for (const [owner, { key, capacity, overlay }] of [...this.#entries]) {
      const changed =
        owner instanceof VectoriumScene &&
        (owner.capacity !== capacity || owner.overlay !== overlay);
      if (owners.includes(owner) && !changed) continue;
      this.#entries.delete(owner);
      this.#engine.scenes.unregister(key);
    }
  }

  #enlist(owner: Element, index: number): void {
    const isNew = !this.#entries.has(owner);
    const { key, scene, overlay } = this.#entries.get(owner) ?? this.#register(owner);
    if (owner instanceof VectoriumScene && (owner.stale || isNew)) owner.configure(scene);
    if (!overlay) return;
    const slot = `overlay ${key}`;
    this.#engine.scenes.slot(slot).order = index + 1;
    if (isNew) this.#switchTo(key, owner, slot);
  }

  #register(owner: Element): Entry {
    const { scenes } = this.#engine;
    const {
      name = 'default',
      capacity,
      overlay = false,
    } = owner instanceof VectoriumScene ? owner.values() : {};
    let key = name;
    while (scenes.names.includes(key)) key += '+';
    const scene = new Scene(name, capacity);
    const entry: Entry = { key, scene, capacity, overlay, loaded: false };
    scene.load = (): void | Promise<void> => {
      entry.loaded = true;
      const waits = this.#content.sync();
      // The first scene shows what it has at once; a later one waits to replace it whole.
      if (waits.length && scenes.current && !overlay) return Promise.all(waits).then(() => {});
    };
    scene.unload = (): void => {
      entry.loaded = false;
      this.#content.sync();
    };
    scene.assets.onProgress((progress) =>
      this.#canvas.dispatchEvent(createEvent('progress', progress)),
    );
    this.#entries.set(owner, entry);
    scenes.register(key, scene);
    return entry;
  }

  #switchTo(key: string, owner: Element, slot?: string): void {
    const { scenes, running } = this.#engine;
    // A fade needs frames, so a widget that has none coming switches at once.
    const framesCome = running || this.#canvas.read('paused');
    const fades = owner instanceof VectoriumScene && framesCome && scenes.current;
    const duration = fades ? owner.values().transition : 0;
    const switching = scenes
      .switchTo(key, { slot, transition: { duration } })
      .catch((error: unknown) => {
        this.#canvas.fail(error);
        throw error;
      });
    if (duration) switching.catch(() => {});
    else this.#content.track(switching);
  }
}
