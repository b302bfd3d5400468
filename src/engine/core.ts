import type { AssetCache } from '../assets/assets.js';
import { checkRange } from '../support/checks.js';
import type { ScaleMode } from '../math/scale-mode.js';
import { AdaptiveQuality } from '../quality/adaptive-quality.js';
import { QUALITY, type QualityLevel } from '../quality/levels.js';
import { PerformanceMonitor, type FrameFacts } from '../quality/performance-monitor.js';
import { Renderer } from '../render/renderer.js';
import { EventBus } from '../support/event-bus.js';
import { loadChunk } from '../support/load-chunk.js';
import type { SceneHost } from '../scene/host.js';
import { SceneManager } from '../scene/scene-manager.js';
import { Compositor } from './compositor.js';
import { InputRouter } from './input-router.js';
import { Loop } from './loop.js';
import { OnDemand } from './on-demand.js';
import type { Embedding, VectoriumEvents, VectoriumOptions } from './options.js';
import { DEFAULT_FPS } from './pacing.js';
import { reportOnce } from './reporter.js';
import { Viewport } from './viewport.js';

/** After this many redraws of a stopped engine, one waits for a task instead of a microtask. */
const REDRAWS_PER_TASK = 64;
/** From this many sprites on, a widget's first frame has a task to itself. */
const CROWD = 100_000;

/** The engine's parts, wired together, and the way of a frame. `Vectorium` is its public face. */
export class Core implements SceneHost {
  readonly report = reportOnce((error) => {
    const heard = this.events.emit('error', error);
    if (!heard) console.error(error);
  });
  readonly events: EventBus<VectoriumEvents> = new EventBus(this.report);
  readonly assetCache: AssetCache = new Map();
  readonly viewport = new Viewport();
  readonly scenes = new SceneManager(this, (change) => {
    this.input.sync();
    this.events.emit('scene-change', change);
    this.invalidate();
  });
  readonly adaptive = new AdaptiveQuality((level, previous) => {
    this.events.emit('quality-change', { level, previous });
    this.invalidate();
  });
  readonly monitor = new PerformanceMonitor(() => this.#facts());
  readonly input: InputRouter = new InputRouter(this.scenes, this.viewport, this.report);
  readonly compositor = new Compositor(this.scenes, this.viewport, (renderer) =>
    this.events.emit('draw', renderer),
  );
  readonly loop: Loop = new Loop(() => {
    const { dt, interval } = this.loop;
    if (!interval) this.adaptive.reset();
    const work = this.step(dt, interval);
    this.adaptive.sample(interval, work);
  });
  readonly sleeper: OnDemand = new OnDemand(async () => {
    const { Sleeper } = await loadChunk('sleep', () => import('./sleeper.js'));
    return () => new Sleeper(this);
  }, this.report);
  readonly renderer: Renderer | undefined;
  simd: boolean;
  /** Whether `invalidate` draws: not before the first frame, nor while off screen. */
  showing = false;
  /** Whether the scenes are shown as a still, for a user who asks for reduced motion. */
  still = false;
  /** Whether it lies over the page's content, where a still must show no particles. */
  coversPage = false;
  destroyed = false;
  readonly #embedding: Embedding | undefined;
  #stale = false;
  #redraws = 0;

  constructor(canvas: HTMLCanvasElement | undefined, { embedding, simd = true }: VectoriumOptions) {
    this.#embedding = embedding;
    this.simd = simd;
    if (!canvas) return;
    const tell = (name: 'context-lost' | 'context-restored') => (): void => {
      this.events.emit(name, undefined);
      this.invalidate();
    };
    this.renderer = new Renderer(canvas, {
      events: {
        lost: tell('context-lost'),
        restored: tell('context-restored'),
        changed: () => {
          if (!this.destroyed) this.listenForInput();
          this.invalidate();
        },
        error: this.report,
      },
    });
    this.renderer.simd = simd;
    // A widget says when it is seen.
    if (embedding) this.renderer.surface.setSuspended(true);
  }

  get sceneWidth(): number {
    return this.viewport.layout.width;
  }

  get sceneHeight(): number {
    return this.viewport.layout.height;
  }

  get running(): boolean {
    return this.loop.running;
  }

  get quality(): QualityLevel {
    return this.adaptive.level;
  }

  /** What stands for the engine in the page. An offscreen canvas has no style, and is not in one. */
  get element(): HTMLElement | undefined {
    const element = this.#embedding?.host ?? this.renderer?.surface.canvas;
    return element?.style ? element : undefined;
  }

  /** One whole frame. Returns the milliseconds of work that it took. */
  step(dt: number, interval: number): number {
    const { scenes } = this;
    const { slots } = scenes;
    if (scenes.busy) throw new Error('step() was called from inside a frame');
    const began = performance.now();
    scenes.settle();
    this.input.sync();
    scenes.busy = true;
    for (let i = 0; i < slots.length; i++) {
      slots[i].advanceFade(dt);
      if (!slots[i].paused) slots[i].running?.runtime.frame(dt);
    }
    this.events.emit('frame', dt);
    this.draw(dt);
    for (let i = 0; i < slots.length; i++) slots[i].running?.runtime.endFrame();
    scenes.busy = false;
    scenes.settle();
    const work = performance.now() - began;
    if (interval) this.monitor.sample(interval, work);
    return work;
  }

  draw(dt = 0): void {
    const { renderer, scenes } = this;
    this.#stale = false;
    // A renderer has a device only while it is in the middle of a frame.
    if (this.destroyed || renderer?.device) return;
    if (renderer) {
      const { busy } = scenes;
      scenes.busy = true;
      if (!this.#embedding) this.showing = true;
      try {
        this.prepareCanvas();
        renderer.quality = this.quality;
        renderer.delta = dt;
        this.compositor.draw(renderer);
      } catch (error) {
        this.report(error);
      }
      scenes.busy = busy;
    }
    this.events.emit('drawn', undefined);
  }

  /** Draws once the backend is there, and again if that frame called for another backend. */
  async drawWhenReady(): Promise<void> {
    const { surface } = this.renderer!;
    let awaited: Promise<void>;
    do {
      awaited = surface.ready;
      await awaited;
      this.draw();
      // A frame asks for another backend in a microtask.
      await Promise.resolve();
    } while (awaited !== surface.ready);
  }

  /** Has the first frame's shaders compiled while the page goes on, if anyone is to see it. */
  async compileAhead(): Promise<void> {
    const { surface } = this.renderer!;
    // Laying out a crowd and uploading it are both long, so the page gets a turn between them.
    if (this.#facts().sprites >= CROWD) await new Promise((resolve) => setTimeout(resolve));
    if (this.destroyed || surface.placement !== 'shown') return;
    this.prepareCanvas();
    await surface.compileAhead(() => this.draw());
  }

  prepareCanvas(): void {
    const canvas = this.renderer?.surface.canvas;
    if (!canvas) return;
    this.viewport.sizeCanvas(canvas, QUALITY[this.quality].resolution);
    this.listenForInput();
  }

  /** Keeps input coming from the present canvas, to the present scenes. */
  listenForInput(): void {
    const { element } = this;
    if (element) this.input.listen(element, this.#embedding?.stage);
  }

  invalidate(): void {
    if (this.renderer?.device) return;
    if (this.loop.running) return this.loop.wake();
    if (this.#stale || !this.showing) return;
    this.#stale = true;
    this.#redraws++;
    // With microtasks alone, a listener that edits on every draw would hang the page.
    if (this.#redraws % REDRAWS_PER_TASK === 0) setTimeout(this.#redraw);
    else queueMicrotask(this.#redraw);
  }

  readonly #redraw = (): void => {
    if (this.#stale && this.showing) this.draw();
    this.#stale = false;
  };

  resize(width: number, height: number, scaleMode: ScaleMode): void {
    this.viewport.set(width, height, scaleMode);
    if (this.renderer && !this.#embedding) this.viewport.pinLayout(this.renderer.surface.canvas);
    this.fit();
    // Sizing clears the canvas, so once there is a picture it waits for the next one.
    if (!this.showing && !this.#embedding) this.prepareCanvas();
    this.invalidate();
  }

  /** Passes the size and the `simd` setting on to every scene. */
  fit(): void {
    const { scenes } = this;
    for (const name of scenes.names) {
      const scene = scenes.get(name);
      const slot = scenes.slots.find(
        ({ current, pending }) => current === scene || pending === scene,
      );
      scene.runtime.fit(slot?.scaleMode);
    }
  }

  setTargetFPS(fps: number | undefined): void {
    if (fps !== undefined) checkRange('targetFPS', fps, 0.1, Infinity);
    this.loop.cap(fps);
    this.adaptive.targetFPS = fps ?? DEFAULT_FPS;
  }

  #facts(): FrameFacts {
    const { renderer } = this;
    let sprites = 0;
    let memory = 0;
    for (const { current } of this.scenes.slots) {
      sprites += current?.runtime.world.count ?? 0;
      memory += current?.runtime.world.rawColumns.bytes ?? 0;
    }
    const { drawCalls = 0, bytesUploaded = 0, backend = 'none' } = renderer ?? {};
    return { quality: this.quality, drawCalls, sprites, bytesUploaded, memory, backend };
  }
}
