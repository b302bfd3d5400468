import { packColor } from '../math/color.js';
import { checkRange } from '../support/checks.js';
import { loadChunk } from '../support/load-chunk.js';
import type { ScaleMode } from '../math/scale-mode.js';
import type { AdaptiveQuality } from '../quality/adaptive-quality.js';
import type { Metrics, PerformanceMonitor } from '../quality/performance-monitor.js';
import { detectFeatures } from '../render/features.js';
import { swapFilters } from '../render/filtered.js';
import type { Filter } from '../filters/filter.js';
import type { Renderer } from '../render/renderer.js';
import type { Surface } from '../render/surface.js';
import type { SceneDebugData } from '../scene/part.js';
import type { SceneManager } from '../scene/scene-manager.js';
import type { Services } from '../scene/services.js';
import type { Scene } from '../scene/scene.js';
import type { SwitchOptions } from '../scene/slot.js';
import { Core } from './core.js';
import { OnDemand } from './on-demand.js';
import {
  checkCanvas,
  type DebugData,
  type PictureOptions,
  type VectoriumEvents,
  type VectoriumOptions,
} from './options.js';

/** Runs scenes on a canvas, or headless without one. Engines share no state. */
export class Vectorium {
  readonly scenes: SceneManager;
  /** What the code of all its scenes shares. */
  readonly services: Services;
  /** The quality level, and whether it follows the load. */
  readonly quality: AdaptiveQuality;
  readonly performanceMonitor: PerformanceMonitor;
  /** Nothing when headless. */
  readonly renderer: Renderer | undefined;
  /** @internal */
  readonly core: Core;
  readonly #overlay: OnDemand;

  constructor(options: VectoriumOptions = {}) {
    const {
      embedding,
      enableAdaptiveQuality = true,
      maxPixelRatio,
      background = 'transparent',
    } = options;
    const canvas = checkCanvas(options.canvas);
    const core = new Core(canvas, options);
    const { renderer, adaptive } = core;
    this.core = core;
    this.#overlay = new OnDemand(async () => {
      if (!canvas) return () => undefined;
      const { showDebugOverlay } = await loadChunk('stats', () => import('./debug-overlay.js'));
      return () => showDebugOverlay(this, embedding?.stage);
    }, core.report);
    this.scenes = core.scenes;
    this.services = core.scenes.services;
    this.quality = adaptive;
    this.performanceMonitor = core.monitor;
    this.renderer = renderer;
    adaptive.auto = enableAdaptiveQuality;
    core.setTargetFPS(options.targetFPS ?? undefined);
    core.input.interactive = options.interactive ?? true;
    core.viewport.maxPixelRatio = maxPixelRatio && checkRange('maxPixelRatio', maxPixelRatio, 0.1);
    if (renderer) {
      renderer.pixelated = !!options.pixelated;
      // Refuses a bad colour here, and not in the first frame.
      packColor(background);
      renderer.background = background;
      renderer.surface.choose(options.backend ?? 'auto', options.preferWebGL2);
    }
    // After the choice of a backend, which may detect features on the canvas itself.
    adaptive.level =
      options.initialQuality ??
      (canvas && adaptive.auto ? detectFeatures().initialQuality : 'high');
    core.resize(
      options.width ?? canvas?.width ?? 800,
      options.height ?? canvas?.height ?? 600,
      options.scaleMode ?? {},
    );
    if (!embedding) renderer?.surface.acquire();
    this.debugMode = !!options.debugMode;
    core.sleeper.on = !!options.sleep;
  }

  /** The canvas. If its WebGL context is lost for good, a copy takes its place in the page. */
  get canvas(): HTMLCanvasElement | undefined {
    return this.renderer?.surface.canvas;
  }

  /** Whether the loop is running. */
  get running(): boolean {
    return this.core.loop.running;
  }

  /** How scenes are fitted to the view. Assign a new object to change it. */
  get scaleMode(): Readonly<ScaleMode> {
    return this.core.viewport.scaleMode;
  }

  set scaleMode(scaleMode: ScaleMode) {
    const { width, height } = this.core.viewport;
    this.core.resize(width, height, { ...scaleMode });
  }

  /** Applied to all slots together, in order. Assign a new array to change them. */
  get filters(): readonly Filter[] {
    return this.core.compositor.filters;
  }

  set filters(filters: readonly Filter[]) {
    const { compositor } = this.core;
    compositor.filters = swapFilters(compositor, compositor.filters, filters);
    this.core.invalidate();
  }

  /** Whether the debug overlay shows. Its code is fetched when it is first wanted. */
  get debugMode(): boolean {
    return this.#overlay.on;
  }

  set debugMode(debugMode: boolean) {
    this.#overlay.on = debugMode;
  }

  /** Listens to the engine, and returns a function that stops listening. */
  on<Name extends keyof VectoriumEvents>(
    name: Name,
    listener: (detail: VectoriumEvents[Name]) => void,
  ): () => void {
    return this.core.events.on(name, listener);
  }

  registerScene(name: string, scene: Scene): void {
    this.#living().scenes.register(name, scene);
  }

  /** As `scenes.switchTo`, and it also waits until the backend can draw. */
  async loadScene(name: string, options?: SwitchOptions): Promise<void> {
    await Promise.all([
      this.#living().scenes.switchTo(name, options),
      this.renderer?.ready,
      this.core.input.loadIfWanted(),
    ]);
  }

  /** Starts the loop. */
  start(): void {
    this.#living().loop.start();
  }

  /** Stops the loop; `step` still works. */
  stop(): void {
    this.core.loop.stop();
  }

  /** Runs one whole frame of `dt` seconds, at once. */
  step(dt = 1 / 60): void {
    this.#living().step(checkRange('dt', dt, 0), dt * 1000);
  }

  /** Sets the view's size in CSS pixels. */
  resize(width: number, height: number): void {
    this.core.resize(width, height, this.scaleMode);
  }

  /** The present state, drawn now, at the canvas's own resolution. */
  async snapshot(): Promise<ImageData> {
    const surface = this.#surface();
    await this.#living().drawWhenReady();
    return surface.read();
  }

  /** The present state as an image file, drawn anew at a multiple of the screen's resolution. */
  async toBlob(options: PictureOptions = {}): Promise<Blob> {
    const surface = this.#surface();
    const { takePicture } = await loadChunk('picture', () => import('./picture.js'));
    return takePicture(this.#living(), surface, options);
  }

  getMetrics(): Metrics {
    return this.core.monitor.getMetrics();
  }

  /** A picture of the scenes and their systems that survives `JSON.stringify`. */
  getDebugData(): DebugData {
    const { scenes } = this.core;
    return {
      metrics: this.getMetrics(),
      scenes: scenes.names.map((name) => {
        const { runtime } = scenes.get(name);
        const slot = scenes.slots.find(({ current }) => current === runtime.scene);
        const data: SceneDebugData = {
          name,
          slot: slot?.name ?? null,
          paused: !!slot?.paused,
          sprites: runtime.world.count,
        };
        runtime.tell('describe', data);
        return data;
      }),
    };
  }

  /** Stops, destroys every scene and frees the GPU. Calling it again does nothing. */
  destroy(): void {
    const { core } = this;
    if (core.destroyed) return;
    core.destroyed = true;
    this.stop();
    this.debugMode = false;
    core.sleeper.on = false;
    for (const name of core.scenes.names) core.scenes.unregister(name);
    this.filters = [];
    core.input.destroy();
    core.renderer?.destroy();
  }

  #surface(): Surface {
    if (!this.renderer) throw new Error('A headless engine has no picture; give it a canvas');
    return this.renderer.surface;
  }

  #living(): Core {
    if (this.core.destroyed) throw new Error('This engine was destroyed; make a new one');
    return this.core;
  }
}
