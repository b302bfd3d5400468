import { Matrix } from '../math/matrix.js';
import { drawFiltered } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { ScenePart } from './part.js';
import { Scene } from './scene.js';

/** The scene that each child has been added to. */
const parents = /* @__PURE__ */ new WeakMap<Scene, Scene>();

/** One stay of the child, from its `load` to its `unload`. */
interface Stay {
  phase: 'loading' | 'loaded' | 'started';
}

/**
 * Runs a scene inside another: give it to `scene.add`. The child has its own world, camera, tree,
 * assets and input, goes by its parent's time, and is drawn over it.
 */
export class ChildScene<Child extends Scene = Scene> implements ScenePart {
  /** A paused child is drawn but not updated. */
  paused = false;
  #parent: Scene | undefined;
  #stay: Stay | undefined;
  #ready!: Promise<void>;
  /** Settles `ready`; missing once that is done. */
  #outcome: { resolve(): void; reject(error: unknown): void } | undefined;
  /** Set while the child's code runs, which may remove it, but must not have it vanish meanwhile. */
  #busy = false;
  readonly #screen = new Matrix();

  constructor(readonly scene: Child) {
    if (!(scene instanceof Scene)) throw new TypeError('A ChildScene must be given a Scene');
    this.#expectLoad();
  }

  /** Resolves once the child has loaded, or was removed first, and rejects if loading fails. */
  get ready(): Promise<void> {
    return this.#ready;
  }

  /** Called by `scene.add`. */
  attach(parent: Scene): void {
    const { scene } = this;
    for (let above: Scene | undefined = parent; above; above = parents.get(above)) {
      if (above === scene) throw new Error('A scene cannot be inside itself');
    }
    if (scene.runtime.host || parents.has(scene)) {
      throw new Error('This scene is registered, or is a child already; make another');
    }
    parents.set(scene, parent);
    scene.runtime.services.outer = parent.runtime.services;
    this.#parent = parent;
    if (parent.runtime.isLoaded) this.load();
  }

  /** @internal */
  load(): void {
    const { scene } = this;
    const parent = this.#parent!;
    const stay: Stay = { phase: 'loading' };
    this.#stay = stay;
    this.#expectLoad();
    scene.scenes = parent.scenes;
    scene.runtime.host = parent.runtime.host;
    scene.runtime.world.rawColumns.simd = parent.runtime.world.rawColumns.simd;
    this.resize();
    const loaded = (): void => this.#onLoaded(stay);
    const failed = (error: unknown): void => this.#onFailed(stay, error);
    try {
      const loading = scene.runtime.load();
      if (loading) loading.then(loaded, failed);
      else loaded();
    } catch (error) {
      failed(error);
    }
  }

  /** @internal */
  resize(): void {
    const { runtime } = this.scene;
    const { layout, sized } = this.#parent!.runtime;
    if (!sized || runtime.layout === layout) return;
    runtime.layout = layout;
    runtime.resize();
  }

  /** @internal */
  lateUpdate(dt: number): void {
    if (this.#enter() && !this.paused) this.scene.runtime.frame(dt);
    this.#leave();
  }

  /** @internal */
  renderOver(renderer: Renderer): void {
    const { runtime } = this.scene;
    const { alpha } = renderer;
    try {
      if (!this.#enter()) return;
      this.#screen.copy(renderer.screenMatrix);
      renderer.matrix.copy(this.#screen);
      renderer.bare = false;
      drawFiltered(renderer, runtime.filters, runtime);
      renderer.screenMatrix.copy(this.#screen);
      renderer.alpha = alpha;
    } finally {
      this.#leave();
    }
  }

  /** @internal */
  settle(): void {
    this.scene.runtime.tell('settle');
  }

  /** @internal */
  isIdle(): boolean {
    return this.paused;
  }

  /** @internal The parent was unloaded, and will load the child again with itself. */
  reset(): void {
    this.#unload();
  }

  /** @internal */
  detach(): void {
    this.#unlist();
    this.#parent = undefined;
    if (!this.#busy) this.#destroy();
  }

  #expectLoad(): void {
    if (this.#outcome) return;
    this.#ready = new Promise((resolve, reject) => (this.#outcome = { resolve, reject }));
    // A failure is reported as well, so nobody has to listen.
    this.#ready.catch(() => {});
  }

  #settleReady(): void {
    this.#outcome?.resolve();
    this.#outcome = undefined;
  }

  #onLoaded(stay: Stay): void {
    if (stay !== this.#stay) return this.#dropLateAssets();
    const { runtime } = this.#parent!;
    stay.phase = 'loaded';
    runtime.children = [...runtime.children, this.scene.runtime];
    runtime.invalidate();
    this.#settleReady();
  }

  #onFailed(stay: Stay, error: unknown): void {
    if (stay !== this.#stay) return this.#dropLateAssets();
    this.#outcome?.reject(error);
    this.#unload();
    this.#parent!.runtime.report(error);
  }

  /** A `load` that was overtaken may have gone on fetching. */
  #dropLateAssets(): void {
    if (!this.scene.runtime.isLoaded) this.scene.runtime.assets.releaseAll();
  }

  /** Starts the child if that is due. Returns whether it runs. */
  #enter(): boolean {
    const stay = this.#stay;
    this.#busy = true;
    if (!stay || stay.phase === 'loading') return false;
    this.resize();
    if (stay.phase === 'loaded') {
      stay.phase = 'started';
      this.scene.runtime.guard('start');
    }
    return this.#parent !== undefined;
  }

  #leave(): void {
    this.#busy = false;
    if (!this.#parent) this.#destroy();
  }

  #unlist(): void {
    const runtime = this.#parent?.runtime;
    if (runtime) runtime.children = runtime.children.filter((one) => one !== this.scene.runtime);
  }

  #unload(): void {
    const stay = this.#stay;
    this.#stay = undefined;
    this.#unlist();
    if (stay) this.scene.runtime.unload(stay.phase !== 'loading');
    this.#settleReady();
  }

  #destroy(): void {
    const { runtime } = this.scene;
    this.#unload();
    runtime.guard('destroy');
    runtime.dismantle();
    parents.delete(this.scene);
  }
}
