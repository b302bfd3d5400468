import type { PropertyValues } from 'lit';
import { preloadAssetLoader } from '../../src/assets/assets.js';
import type { Vectorium } from '../../src/engine/vectorium.js';
import type { Scene } from '../../src/scene/scene.js';
import { ChunkError } from '../../src/support/load-chunk.js';
import { VectoriumElement } from './element.js';

/** @internal What an element needs of the running canvas round it. */
export interface Reconciling {
  readonly engine: Vectorium;
  /** Asks for a `sync` in a microtask. */
  schedule(): void;
  /** Applies whatever has changed, without waiting for the microtask. */
  flush(): void;
  sync(): void;
}

/** An element that lives inside a canvas, and tells it whenever it comes, goes or changes. */
export class ChildElement extends VectoriumElement {
  /** @internal The running canvas that it belongs to. */
  reconciler: Reconciling | undefined;
  /** @internal Whether its attributes changed since the canvas last applied them. */
  stale = true;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
    this.#notify();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#notify();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.stale = true;
    this.#notify();
  }

  #notify(): void {
    this.reconciler?.schedule();
    this.closest('vectorium-canvas')?.reconciler?.schedule();
  }
}

/**
 * An element that puts something into a scene. The canvas mounts it, in document order, when its
 * scene loads or it is added, and unmounts it when either is undone.
 */
export abstract class ContentElement extends ChildElement {
  /** @internal The scene that it is mounted in. */
  scene: Scene | undefined;
  #run: AbortController | undefined;
  /** What went wrong when it was last applied, so that edits to the rest do not say it again. */
  #fault: string | undefined;

  /**
   * @internal Creates its content if there is none yet, and brings it in line with the attributes.
   * It is called again whenever the element moves or they may have changed. After each `await`,
   * return if `signal` is aborted: a later call, or unmounting, has overtaken this one.
   */
  protected abstract apply(scene: Scene, signal: AbortSignal): void | Promise<void>;

  /** @internal Takes its content out of the scene, if it got as far as making any. */
  protected abstract unmount(scene: Scene): void;

  /** @internal Whether its attributes name a file to load. */
  protected get namesFile(): boolean {
    return this.hasAttribute('src');
  }

  /** @internal Mounts, updates or unmounts. Gives a promise while there is something to wait for. */
  sync(scene: Scene | undefined): void | Promise<void> {
    if (scene === this.scene && !this.stale) return;
    this.stale = false;
    this.#run?.abort();
    if (this.scene && scene !== this.scene) this.unmount(this.scene);
    if (scene !== this.scene) this.#fault = undefined;
    this.scene = scene;
    if (!scene) return;
    // Fetched beside the element's own code, not after it. The load of the file reports a failure.
    if (this.namesFile) preloadAssetLoader().catch(() => {});
    this.#run = new AbortController();
    const { signal } = this.#run;
    try {
      const applying = this.apply(scene, signal);
      if (applying) return this.#await(applying, scene, signal);
      this.#fault = undefined;
    } catch (error) {
      this.#failOnce(error);
    }
  }

  async #await(applying: Promise<void>, scene: Scene, signal: AbortSignal): Promise<void> {
    try {
      await applying;
      if (!signal.aborted) this.#fault = undefined;
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof ChunkError) {
        // The next change to the canvas or its content tries again.
        this.stale = true;
        this.#fault = undefined;
      }
      this.#failOnce(error);
      throw error;
    } finally {
      scene.runtime.invalidate();
    }
  }

  #failOnce(error: unknown): void {
    if (this.#fault === `${error}`) return;
    this.#fault = `${error}`;
    this.fail(error);
  }
}
