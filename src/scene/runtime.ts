import { Assets } from '../assets/assets.js';
import { Root } from '../display/root.js';
import { InputManager } from '../input/input-manager.js';
import { resolveScaleMode, type ScaleLayout, type ScaleMode } from '../math/scale-mode.js';
import type { QualityLevel } from '../quality/levels.js';
import type { Filter } from '../filters/filter.js';
import type { Renderer } from '../render/renderer.js';
import { World } from '../world/world.js';
import { Camera } from './camera.js';
import type { Entities } from './entity.js';
import { EventBus } from '../support/event-bus.js';
import type { SceneHost } from './host.js';
import type { ScenePart } from './part.js';
import { Services } from './services.js';
import { Time } from './time.js';

type PartHook = Exclude<keyof ScenePart, 'attach' | 'handOver'>;

/** The hooks of a scene whose errors are reported, and not thrown. */
interface GuardedHooks {
  start(): void;
  resize(): void;
  update(dt: number): void;
  renderBackground(renderer: Renderer): void;
  render(renderer: Renderer): void;
  unload(): void;
  destroy(): void;
}

/** What a runtime needs of its `Scene`. */
interface SceneFace extends GuardedHooks {
  filters: readonly Filter[];
  load(): void | Promise<void>;
  remove(part: ScenePart): void;
}

/**
 * The workings of a scene. They are kept off `Scene`, where a subclass's own `time` or `parts`
 * field would overwrite them.
 */
export class SceneRuntime {
  host: SceneHost | undefined;
  /** Reports an error of user code without stopping the frame. */
  readonly report = (error: unknown): void =>
    this.host ? this.host.report(error) : console.error(error);
  readonly world: World;
  readonly camera = new Camera();
  readonly input = new InputManager(
    (x, y, out) => this.camera.screenToWorld(x, y, out),
    this.report,
  );
  readonly time = new Time();
  readonly events = new EventBus(this.report);
  readonly assets = new Assets(this);
  readonly root: Root;
  readonly services = new Services();
  /** The scenes that run inside it, from the lowest up. */
  children: readonly SceneRuntime[] = [];
  /** Replaced, never edited, so that parts may come and go during a frame. */
  parts: readonly ScenePart[] = [];
  filters: readonly Filter[] = [];
  /** @internal */
  entities: Entities | undefined;
  /** Goes up with each change to the world that is not its own motion. */
  worldEdits = 0;
  worldScale = 1;
  culling = false;
  /** Where the scene lies in the engine's scene area; a slot's own scale mode changes it. */
  layout: ScaleLayout = resolveScaleMode({}, 0, 0);
  /** Set from the start of `load` until it is unloaded: undoes what was added or set meanwhile. */
  #rollBack: (() => void) | undefined;

  constructor(
    readonly scene: SceneFace,
    capacity: number | undefined,
  ) {
    this.world = new World(capacity);
    this.world.shownIn = this;
    this.world.seenThrough = this.camera;
    this.world.onChange = (): void => {
      this.worldEdits++;
      this.invalidate();
    };
    this.camera.joinScene(this);
    this.input.onChange = (): void => this.invalidate();
    this.time.onChange = (): void => this.wake();
    this.root = new Root(this);
  }

  get quality(): QualityLevel {
    return this.host?.quality ?? 'high';
  }

  get sized(): boolean {
    return this.world.width > 0 && this.world.height > 0;
  }

  /** From the start of `load` until it is unloaded. */
  get isLoaded(): boolean {
    return this.#rollBack !== undefined;
  }

  invalidate(): void {
    this.host?.invalidate();
  }

  /** Something needs frames. Unlike `invalidate`, this draws nothing while the loop is stopped. */
  wake(): void {
    if (this.host?.running) this.host.invalidate();
  }

  /** Follows the engine's size. While that is zero, the last real size stays. */
  fit(scaleMode: ScaleMode = {}): void {
    const { host } = this;
    if (!host) return;
    this.world.rawColumns.simd = host.simd;
    if (!(host.sceneWidth > 0 && host.sceneHeight > 0)) return;
    this.layout = resolveScaleMode(scaleMode, host.sceneWidth, host.sceneHeight);
    this.resize();
  }

  resize(): void {
    const { world, camera, worldScale } = this;
    const { width, height } = this.layout;
    camera.resize(width, height);
    if (world.width === width * worldScale && world.height === height * worldScale) return;
    world.width = width * worldScale;
    world.height = height * worldScale;
    this.tell('resize');
    this.guard('resize');
  }

  /** Calls a hook of every part. */
  tell(hook: PartHook, argument?: unknown): void {
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) {
      const removedMeanwhile = parts !== this.parts && !this.parts.includes(parts[i]);
      if (removedMeanwhile) continue;
      try {
        parts[i][hook]?.(argument as never);
      } catch (error) {
        this.report(error);
      }
    }
  }

  /** Calls a hook of the scene. */
  guard(hook: keyof GuardedHooks, argument?: number | Renderer): void {
    try {
      this.scene[hook](argument as never);
    } catch (error) {
      this.report(error);
    }
  }

  /** Runs the scene's `load`. Gives a promise only if there is something to wait for. */
  load(): Promise<unknown> | undefined {
    const { world, root, scene, input, parts, filters, worldScale, culling } = this;
    const { capturesGestures } = input;
    const restoreServices = this.services.checkpoint();
    const undo = [
      world.checkpoint(),
      this.camera.checkpoint(),
      root.checkpoint(),
      this.time.checkpoint(),
      this.events.checkpoint(),
      input.events.checkpoint(),
    ];
    this.#rollBack = (): void => {
      for (const part of this.parts) if (!parts.includes(part)) scene.remove(part);
      for (const step of undo) step();
      scene.filters = filters;
      // Never back on: the controls that asked for it may be gone.
      input.capturesGestures &&= capturesGestures;
      this.culling = culling;
      if (this.worldScale !== worldScale) {
        this.worldScale = worldScale;
        this.resize();
      }
      this.tell('reset');
      // Last, so that a child scene still finds them as it unloads.
      restoreServices();
    };
    this.tell('load');
    const loading = scene.load();
    return loading
      ? Promise.resolve(loading).then(() => this.assets.settled())
      : this.assets.settled();
  }

  /** Undoes `load`. The scene's own `unload` is called only if `load` had finished. */
  unload(wasLoaded: boolean): void {
    if (wasLoaded) this.guard('unload');
    this.#rollBack?.();
    this.#rollBack = undefined;
    this.input.feed?.release();
    this.input.endFrame();
    this.assets.releaseAll();
    this.world.rawColumns.destroyed = true;
  }

  /** Takes away what outlasts unloading, and parts it from its engine. */
  dismantle(): void {
    const { scene } = this;
    for (const part of this.parts) scene.remove(part);
    for (const node of [...this.root.children]) node.destroy();
    scene.filters = [];
    this.world.clear();
    this.assets.releaseAll();
    this.host = this.services.outer = undefined;
  }

  /** Keeps this scene's assets through its unloading. Returns a function that passes them on. */
  handOverAssets(): (next: { runtime: SceneRuntime }) => void {
    const kept = new Assets(this);
    this.assets.moveTo(kept);
    return (next) => kept.moveTo(next.runtime.assets);
  }

  /** One frame, with the user's `update` round `advance`. */
  frame(dt: number): void {
    const { time } = this;
    this.world.columnWatch?.beginFrame();
    time.delta = dt * time.scale;
    time.elapsed += time.delta;
    this.guard('update', time.delta);
  }

  /** Forgets what was "just pressed", here and in the scenes inside. */
  endFrame(): void {
    this.input.endFrame();
    for (let i = 0; i < this.children.length; i++) this.children[i].endFrame();
  }

  /** Moves everything in the scene. */
  advance(dt: number): void {
    this.time.runTimers(this.report);
    this.tell('update', dt);
    this.entities?.update(dt);
    this.root.update(dt);
    this.world.step(dt);
    this.tell('lateUpdate', dt);
    this.camera.update(dt);
  }

  /** Puts the camera into the renderer's matrix. */
  applyCamera(renderer: Renderer): void {
    this.camera.applyTo(renderer.matrix.copy(renderer.screenMatrix));
    renderer.yUp = this.camera.yUp;
  }

  /** Draws the scene under `renderer.matrix`, which maps its screen pixels. */
  drawContent(renderer: Renderer): void {
    const { alpha } = renderer;
    this.camera.reportView();
    renderer.screenMatrix.copy(renderer.matrix);
    this.world.rawColumns.destroyed = false;
    this.world.columnWatch?.passFrame();

    this.#resetRenderer(renderer, alpha);
    this.guard('renderBackground', renderer);

    this.#resetRenderer(renderer, alpha);
    this.root.render(renderer, false);
    this.tell('renderBackground', renderer);
    renderer.drawWorld(this.world, this.culling);
    this.tell('render', renderer);
    this.root.render(renderer, true);
    this.entities?.render(renderer);

    this.#resetRenderer(renderer, alpha);
    this.guard('render', renderer);
    renderer.alpha = alpha;
    renderer.blend = 'normal';
    if (this.children.length) this.tell('renderOver', renderer);
  }

  /** Undoes whatever user code has done to the renderer. */
  #resetRenderer(renderer: Renderer, alpha: number): void {
    renderer.alpha = alpha;
    renderer.blend = 'normal';
    this.applyCamera(renderer);
  }
}
