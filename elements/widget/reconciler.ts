import type { Vectorium } from '../../src/engine/vectorium.js';
import { detectFeatures } from '../../src/render/features.js';
import { Applied } from '../core/applied.js';
import { ChildElement, ContentElement, type Reconciling } from '../core/child.js';
import type { VectoriumElement } from '../core/element.js';
import { VectoriumQuality } from '../quality.js';
import { VectoriumScene } from '../scene.js';
import { SceneRoster } from './scene-roster.js';

/** Content that will want input, whose code is so fetched beside its own and not after it. */
const WANTS_INPUT =
  'vectorium-pointer, vectorium-camera, vectorium-group, vectorium-sprite, vectorium-text, vectorium-emitter:is([trigger], [for])';

/** @internal One run of a canvas: keeps an engine in line with the child elements. */
export class Reconciler implements Reconciling {
  /** The first failure to load anything. */
  failure: unknown;
  readonly #canvas: VectoriumElement;
  readonly #scenes: SceneRoster;
  readonly #loading = new Set<Promise<unknown>>();
  readonly #applied = new Applied();
  #children: ChildElement[] = [];
  #scheduled = false;

  constructor(
    canvas: VectoriumElement,
    readonly engine: Vectorium,
  ) {
    this.#canvas = canvas;
    this.#scenes = new SceneRoster(canvas, engine, {
      sync: () => this.#syncContent(),
      track: (work) => void this.#track(work),
    });
    engine.on('scene-change', () => this.schedule());
  }

  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      if (this.#scheduled) this.sync();
    });
  }

  flush(): void {
    for (let i = 0; i < this.#children.length; i++) this.#children[i].flush();
    if (this.#scheduled) this.sync();
  }

  /** Resolves when nothing is loading any more. */
  async settled(): Promise<void> {
    this.flush();
    while (this.#loading.size) {
      await Promise.all(this.#loading);
      this.flush();
    }
  }

  sync(): void {
    const { core } = this.engine;
    if (core.destroyed) return;
    const children = this.#adoptChildren();
    this.#scheduled = false;
    this.#syncQuality(children.find((child) => child instanceof VectoriumQuality));
    this.#scenes.sync(children.filter((child) => child instanceof VectoriumScene));
    this.#syncContent();
    core.listenForInput();
    this.#loadInput();
    core.invalidate();
  }

  destroy(): void {
    for (const child of this.#children) this.#drop(child);
    this.engine.destroy();
  }

  /** Finds the canvas's own elements, lets go of those that have left, and updates the rest. */
  #adoptChildren(): ChildElement[] {
    const canvas = this.#canvas;
    const before = this.#children;
    const children = [...canvas.querySelectorAll('*')].filter(
      (child): child is ChildElement =>
        child instanceof ChildElement && child.closest('vectorium-canvas') === canvas,
    );
    this.#children = children;
    for (const child of before) if (!children.includes(child)) this.#drop(child);
    for (const child of children) {
      // The canvas that it comes from must let go of it first.
      if (child.reconciler && child.reconciler !== this) child.reconciler.sync();
      child.reconciler = this;
      child.checkColors();
      child.flush();
    }
    return children;
  }

  #loadInput(): void {
    const { input, report } = this.engine.core;
    const loading = input.loadIfWanted(!!this.#canvas.querySelector(WANTS_INPUT));
    loading?.catch(report);
    if (loading) void this.#track(loading);
  }

  #drop(child: ChildElement): void {
    if (child.reconciler !== this) return;
    child.reconciler = undefined;
    if (child instanceof ContentElement) void child.sync(undefined);
  }

  #syncQuality(element: VectoriumQuality | undefined): void {
    const { auto = false, level, min = 'potato', max = 'ultra' } = element?.values() ?? {};
    if (!this.#applied.changes('quality', { auto, level, min, max })) return;
    Object.assign(this.engine.quality, {
      auto,
      min,
      max,
      level: level ?? (auto ? detectFeatures().initialQuality : 'high'),
    });
  }

  #syncContent(): Promise<unknown>[] {
    const waits: Promise<unknown>[] = [];
    for (const child of this.#children) {
      if (!(child instanceof ContentElement) || child.reconciler !== this) continue;
      const wait = child.sync(this.#scenes.sceneOf(child));
      if (wait) waits.push(this.#track(wait));
    }
    return waits;
  }

  #track(work: Promise<unknown>): Promise<unknown> {
    const tracked: Promise<unknown> = work
      .catch((error: unknown) => {
        this.failure ??= error;
      })
      .then(() => this.#loading.delete(tracked));
    this.#loading.add(tracked);
    return tracked;
  }
}
