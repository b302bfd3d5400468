import type { Vectorium } from '../../src/engine/vectorium.js';
import { detectFeatures } from '../../src/render/features.js';
import { Scene } from '../../src/scene/scene.js';
import type { VectoriumCanvas } from '../canvas.js';
import { VectoriumQuality } from '../quality.js';
import { VectoriumScene } from '../scene.js';
import { ChildElement, ContentElement } from '../core/child.js';
import { createEvent } from '../core/events.js';

interface Entry {
  /** What the engine knows it by: unique, where names need not be. */
  key: string;
  scene: Scene;
  capacity: number | undefined;
  overlay: boolean;
  loaded: boolean;
}

/** One run of a canvas: keeps an engine's scenes and content in line with the child elements. */
export class Reconciler {
  /** The first failure to load anything. */
  failure: unknown;
  readonly #canvas: VectoriumCanvas;
  /** By scene element; the canvas itself stands for the implicit scene. */
  readonly #entries = new Map<Element, Entry>();
  readonly #loading = new Set<Promise<unknown>>();
  #children: ChildElement[] = [];
  #main: Scene | undefined;
  #quality: string | undefined;
  #scheduled = false;

  constructor(
    canvas: VectoriumCanvas,
    readonly engine: Vectorium,
  ) {
    this.#canvas = canvas;
    engine.on('scene-change', () => this.schedule());
  }

  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => this.#scheduled && this.sync());
  }

  /** Applies whatever has changed, without waiting for the microtask. */
  flush(): void {
    for (let i = 0; i < this.#children.length; i++) this.#children[i].flush();
    if (this.#scheduled) this.sync();
  }

  /** Resolves when nothing is loading any more. */
  async settled(): Promise<void> {
    for (this.flush(); this.#loading.size; this.flush()) await Promise.all(this.#loading);
  }

  sync(): void {
    const { engine } = this;
    if (engine.core.destroyed) return;
    const canvas = this.#canvas;
    const before = this.#children;
    const children = (this.#children = [...canvas.querySelectorAll('*')].filter(
      (child): child is ChildElement =>
        child instanceof ChildElement && child.closest('vectorium-canvas') === canvas,
    ));
    for (const child of before) if (!children.includes(child)) this.#drop(child);
    for (const child of children) {
      if (child.reconciler && child.reconciler !== this) child.reconciler.sync();
      child.reconciler = this;
      child.flush();
    }
    this.#scheduled = false;
    this.#syncQuality(children.find((child) => child instanceof VectoriumQuality));
    this.#syncScenes(children.filter((child) => child instanceof VectoriumScene));
    this.#syncContent();
    engine.core.prepareInput();
    engine.core.invalidate();
  }

  destroy(): void {
    for (const child of this.#children) this.#drop(child);
    this.engine.destroy();
  }

  #drop(child: ChildElement): void {
    if (child.reconciler !== this) return;
    child.reconciler = undefined;
    if (child instanceof ContentElement) void child.sync(undefined);
  }

  #syncQuality(element: VectoriumQuality | undefined): void {
    const { auto = false, level, min = 'potato', max = 'ultra' } = element?.values() ?? {};
    const wanted = `${[auto, level, min, max]}`;
    if (wanted === this.#quality) return;
    this.#quality = wanted;
    Object.assign(this.engine.quality, {
      auto,
      min,
      max,
      level: level ?? (auto ? detectFeatures().initialQuality : 'high'),
    });
  }

  #syncScenes(elements: VectoriumScene[]): void {
    const canvas = this.#canvas;
    const { scenes } = this.engine;
    const mains = elements.filter((element) => !element.overlay);
    const name = canvas.read('scene') as string | undefined;
    const named = mains.find((element) => element.name === name);
    // A script may have registered scenes of its own.
    const scripted = name !== undefined && !named && scenes.names.includes(name);
    const parsed = document.readyState !== 'loading';
    if (name !== undefined && !named && !scripted && mains.length && parsed) {
      canvas.refuse('scene', `one of ${mains.map((element) => element.name).join(', ')}`);
    }
    const main = (name !== undefined && named) || mains[0] || canvas;

    const retired = [...this.#entries].filter(([owner, entry]) =>
      owner instanceof VectoriumScene
        ? !elements.includes(owner) ||
          owner.capacity !== entry.capacity ||
          owner.overlay !== entry.overlay
        : mains.length,
    );
    for (const [owner, { key }] of retired) {
      this.#entries.delete(owner);
      scenes.unregister(key);
    }
    for (const [order, owner] of (mains.length ? elements : [canvas, ...elements]).entries()) {
      const isNew = !this.#entries.has(owner);
      const entry = this.#entries.get(owner) ?? this.#register(owner);
      if (owner instanceof VectoriumScene && (owner.stale || isNew)) owner.configure(entry.scene);
      if (!entry.overlay) continue;
      scenes.slot(`overlay ${entry.key}`).order = order + 1;
      if (isNew) this.#switchTo(entry.key, owner, `overlay ${entry.key}`);
    }
    const key = scripted ? name : this.#entries.get(main)!.key;
    const scene = scenes.get(key);
    if (scene === this.#main) return;
    this.#main = scene;
    this.#switchTo(key, main);
  }

  #register(owner: VectoriumScene | VectoriumCanvas): Entry {
    const { scenes } = this.engine;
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
      const waits = this.#syncContent();
      // The first scene shows what it has at once; a later one waits to replace it whole.
      if (waits.length && scenes.current && !overlay) return Promise.all(waits).then(() => {});
    };
    scene.unload = (): void => {
      entry.loaded = false;
      this.#syncContent();
    };
    scene.assets.onProgress((progress) =>
      this.#canvas.dispatchEvent(createEvent('progress', progress)),
    );
    this.#entries.set(owner, entry);
    scenes.register(key, scene);
    return entry;
  }

  #switchTo(key: string, owner: Element, slot?: string): void {
    // A fade needs frames, so a widget that has none coming switches at once.
    const { scenes, running } = this.engine;
    const fades =
      owner instanceof VectoriumScene && (running || this.#canvas.paused) && scenes.current;
    const duration = fades ? owner.values().transition : 0;
    const switching = scenes
      .switchTo(key, { slot, transition: { duration } })
      .catch((error: unknown) => {
        this.#canvas.fail(error);
        throw error;
      });
    if (duration) switching.catch(() => {});
    else this.#track(switching);
  }

  #syncContent(): Promise<unknown>[] {
    const waits: Promise<unknown>[] = [];
    for (const child of this.#children) {
      if (!(child instanceof ContentElement) || child.reconciler !== this) continue;
      // What is placed directly in the canvas goes with whichever scene is the main one.
      const owner = child.closest('vectorium-scene, vectorium-canvas')!;
      const entry = this.#entries.get(owner);
      const { current } = this.engine.scenes;
      const wait = child.sync(
        entry?.loaded ? entry.scene : (owner === this.#canvas && !entry && current) || undefined,
      );
      if (wait) waits.push(this.#track(wait));
    }
    return waits;
  }

  #track(work: Promise<unknown>): Promise<unknown> {
    const tracked: Promise<unknown> = work
      .catch((error: unknown) => (this.failure ??= error))
      .then(() => this.#loading.delete(tracked));
    this.#loading.add(tracked);
    return tracked;
  }
}
