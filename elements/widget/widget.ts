import { Vectorium } from '../../src/engine/vectorium.js';
import { ChunkError } from '../../src/support/load-chunk.js';
import type { World } from '../../src/world/world.js';
import type { canvasSpecs } from '../canvas-attributes.js';
import { Applied } from '../core/applied.js';
import type { Values, VectoriumElement } from '../core/element.js';
import { createEvent } from '../core/events.js';
import { Reconciler } from './reconciler.js';
import type { Shell } from './shell.js';
import { Surroundings } from './surroundings.js';

type Settings = Values<typeof canvasSpecs>;

/** A canvas element's engine, from start to disposal: its settings, and when it runs. */
export class Widget {
  readonly engine: Vectorium;
  readonly reconciler: Reconciler;
  readonly #element: VectoriumElement;
  readonly #shell: Shell;
  readonly #surroundings: Surroundings;
  #settings: Settings;
  readonly #applied = new Applied();
  #started = false;
  /** Whether its start failed for want of the backend's code, which `run` asks for again. */
  #stalled = false;
  /** Whether it shows a still, for a user who asks for reduced motion. */
  #still = false;

  constructor(element: VectoriumElement, shell: Shell, settings: Settings) {
    this.#element = element;
    this.#shell = shell;
    this.#settings = settings;
    this.engine = new Vectorium({
      canvas: shell.reset(),
      embedding: { host: element, stage: shell.stage },
      width: 0,
      height: 0,
      backend: settings.backend,
      simd: settings.simd !== 'off',
      enableAdaptiveQuality: false,
      interactive: false,
    });
    shell.checkStretch();
    this.#surroundings = new Surroundings(shell.stage, () => this.#onSurroundings());
    this.reconciler = new Reconciler(element, this.engine);
    this.#forwardEvents();
    this.engine.on('scene-change', () => {
      if (this.#still) this.#settle();
    });
  }

  /** Waits for the backend and the first scene's assets, then shows the first frame. */
  async start(): Promise<void> {
    this.#stalled = false;
    this.reconciler.schedule();
    try {
      await Promise.all([this.engine.renderer!.ready, this.reconciler.settled()]);
    } catch (error) {
      this.#stalled = error instanceof ChunkError;
      throw error;
    }
    if (this.engine.core.destroyed) return;
    this.#started = true;
    this.run();
    if (this.engine.core.showing) await this.engine.core.drawWhenReady();
    if (this.engine.core.destroyed) return;
    this.#shell.hidePoster();
  }

  configure(settings: Settings): void {
    const { engine } = this;
    const { core } = engine;
    const renderer = engine.renderer!;
    const applied = this.#applied;
    const {
      scaleMode: mode,
      designWidth: width,
      designHeight: height,
      zoom,
      integerScale,
      alignX,
      alignY,
    } = settings;
    const scaleMode = { mode, width, height, zoom, integerScale, alignX, alignY };
    const background = this.#element.resolveColor(settings.background);
    this.#settings = settings;
    core.simd = settings.simd !== 'off';
    renderer.simd = core.simd;
    core.viewport.maxPixelRatio = settings.maxDpr;
    core.input.interactive = settings.interactive;
    core.setTargetFPS(settings.targetFps);
    renderer.pixelated = settings.pixelated;
    if (applied.changes('background', background)) renderer.background = background;
    if (applied.changes('stats', settings.stats)) engine.debugMode = settings.stats;
    try {
      if (applied.changes('backend', settings.backend)) renderer.surface.choose(settings.backend);
    } catch (error) {
      this.#element.fail(error);
    }
    core.resize(
      this.#surroundings.width,
      this.#surroundings.height,
      applied.changes('scale', scaleMode) ? scaleMode : engine.scaleMode,
    );
    core.listenForInput();
    this.#shell.describe(settings.label);
    this.reconciler.schedule();
    this.run();
  }

  /** Runs the loop if anyone can see it and nothing forbids it. */
  run(): void {
    const { engine } = this;
    const { width, height, onScreen, reducedMotion } = this.#surroundings;
    const { paused, motion } = this.#settings;
    const seen = onScreen && width > 0 && height > 0;
    const still = this.#started && reducedMotion && motion !== 'always' && width > 0;
    if (still && !this.#still) this.#settle();
    this.#still = still;
    engine.renderer!.surface.setSuspended(!seen);
    engine.core.showing = this.#started && seen && this.#element.isConnected;
    if (engine.core.showing && !paused && !still) engine.start();
    else engine.stop();
    engine.core.invalidate();
    // The engine reports another failure.
    if (this.#stalled) this.start().catch(() => {});
  }

  destroy(): void {
    this.#surroundings.destroy();
    this.reconciler.destroy();
    this.#shell.reset();
  }

  #forwardEvents(): void {
    const { engine } = this;
    const element = this.#element;
    // One event object each serves every frame, so that a frame allocates nothing.
    const frame = createEvent('frame', { dt: 0, world: undefined as World | undefined });
    const draw = createEvent('draw', { renderer: engine.renderer });
    engine.on('frame', (dt) => {
      frame.detail.dt = dt;
      frame.detail.world = engine.scenes.current?.world;
      element.dispatchEvent(frame);
    });
    engine.on('draw', () => element.dispatchEvent(draw));
    engine.on('error', (error) => element.fail(error));
    for (const name of [
      'scene-change',
      'quality-change',
      'context-lost',
      'context-restored',
    ] as const) {
      engine.on(name, (detail) => element.dispatchEvent(createEvent(name, detail)));
    }
  }

  #settle(): void {
    for (const { current } of this.engine.scenes.slots) current?.runtime.tell('settle');
  }

  #onSurroundings(): void {
    // A widget that is being moved has no size for a moment, which must not cost it its context.
    if (!this.#element.isConnected) return;
    const { engine } = this;
    const { width, height } = this.#surroundings;
    const { viewport, showing } = engine.core;
    const resized = width !== viewport.width || height !== viewport.height;
    if (resized) engine.resize(width, height);
    this.run();
    // Drawn before this frame is painted, or it would show stretched or blank.
    if (engine.running && (resized || !showing)) engine.core.draw();
  }
}
