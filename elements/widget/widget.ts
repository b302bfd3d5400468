import { Vectorium } from '../../src/engine/vectorium.js';
import type { ScaleMode } from '../../src/math/scale-mode.js';
import { ChunkError } from '../../src/support/load-chunk.js';
import type { World } from '../../src/world/world.js';
import type { canvasSpecs } from '../canvas-attributes.js';
import { loadCover } from '../chunks/load.js';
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
  #surroundings: Surroundings;
  #settings: Settings;
  readonly #applied = new Applied();
  #started = false;
  /** Whether its start failed for want of the backend's code, which `run` asks for again. */
  #stalled = false;
  #everShown = false;
  /** Ends what `cover` has set going, or is loading. */
  #covering: AbortController | undefined;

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
    this.#surroundings = this.#watchSurroundings();
    this.reconciler = new Reconciler(element, this.engine);
    this.#forwardEvents();
    this.engine.on('scene-change', () => {
      if (this.engine.core.still) this.#settle();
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
    if (!this.engine.core.destroyed) await this.engine.core.compileAhead();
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
    const cap = this.#element.states('targetFps') ? settings.targetFps : undefined;
    if (applied.changes('targetFps', cap)) core.setTargetFPS(cap);
    renderer.pixelated = settings.pixelated;
    if (applied.changes('background', background)) renderer.background = background;
    if (applied.changes('stats', settings.stats)) engine.debugMode = settings.stats;
    try {
      if (applied.changes('backend', settings.backend)) renderer.surface.choose(settings.backend);
    } catch (error) {
      this.#element.fail(error);
    }
    this.#resize(applied.changes('scale', scaleMode) ? scaleMode : engine.scaleMode);
    core.fit();
    core.listenForInput();
    core.sleeper.on = settings.sleep || !!settings.cover;
    if (applied.changes('cover', settings.cover)) this.#applyCover();
    this.#shell.describe(settings.label);
    this.reconciler.schedule();
    this.run();
  }

  /** Takes up its place after a move in the DOM, which may be to another window. */
  reconnect(): void {
    this.#shell.checkStretch();
    this.#applyCover();
    this.engine.core.loop.wake();
    const view = this.#element.ownerDocument.defaultView;
    if (view === this.#surroundings.view) return;
    this.#surroundings.destroy();
    this.#surroundings = this.#watchSurroundings();
  }

  /** Catches up with colours that changed while the widget was not rendered. */
  checkColors(): void {
    this.#element.checkColors();
    this.reconciler.schedule();
  }

  /** Follows a change of the layout that no frame has shown yet. */
  checkSize(): void {
    this.#element.flush();
    this.#surroundings.checkSize();
  }

  /** Runs the loop if anyone can see it and nothing forbids it. */
  run(): void {
    const { engine } = this;
    const { width, height, onScreen, reducedMotion } = this.#surroundings;
    const { paused, motion } = this.#settings;
    const seen = onScreen && width > 0 && height > 0;
    const still = this.#started && reducedMotion && motion !== 'always' && width > 0;
    const becomesStill = still && !engine.core.still;
    engine.core.still = still;
    if (becomesStill) this.#settle();
    engine.renderer!.surface.setSuspended(!seen);
    engine.core.showing = this.#started && seen && this.#element.isConnected;
    this.#everShown ||= engine.core.showing;
    if (engine.core.showing && !paused && !still) engine.start();
    else engine.stop();
    engine.core.invalidate();
    // The engine reports another failure.
    if (this.#stalled) this.start().catch(() => {});
  }

  destroy(): void {
    this.#covering?.abort();
    this.#surroundings.destroy();
    this.reconciler.destroy();
    this.#shell.reset();
  }

  #applyCover(): void {
    const { core } = this.engine;
    const element = this.#element;
    core.coversPage = this.#settings.cover === 'over';
    if (core.still) this.#settle();
    this.#covering?.abort();
    if (!core.coversPage) return;
    this.#covering = new AbortController();
    const { signal } = this.#covering;
    loadCover().then(
      ({ keepOverPage }) => {
        if (!signal.aborted) keepOverPage(element, this.#shell.stage, signal);
      },
      (error: unknown) => {
        // Forgotten, so that the next change to the canvas tries again.
        this.#applied.changes('cover', undefined);
        element.fail(error);
      },
    );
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

  #watchSurroundings(): Surroundings {
    const surroundings = new Surroundings(this.#shell.stage, {
      changed: (appeared) => this.#onSurroundings(appeared),
      entering: () => this.#shell.checkStretch(),
      printing: () => this.#drawForPrint(),
    });
    this.engine.core.loop.follow(surroundings.view);
    return surroundings;
  }

  /** Fits the engine to the box, and says whether that changed the picture's size. */
  #resize(scaleMode: ScaleMode = this.engine.scaleMode): boolean {
    const { core } = this.engine;
    const { viewport } = core;
    const { width, height, magnification } = this.#surroundings;
    const resized = width !== viewport.width || height !== viewport.height;
    const magnified = magnification !== viewport.magnification;
    viewport.magnification = magnification;
    if (resized || scaleMode !== viewport.scaleMode) {
      core.resize(width, height, scaleMode);
      if (core.still) this.#settle();
    }
    return resized || magnified;
  }

  #onSurroundings(appeared: boolean): void {
    // A widget that is being moved has no size for a moment, which must not cost it its context.
    if (!this.#element.isConnected) return;
    const { engine } = this;
    const { showing } = engine.core;
    const resized = this.#resize();
    if (appeared) this.#catchUp();
    this.run();
    // Drawn before this frame is painted, or it would show stretched or blank.
    if (engine.running && (resized || !showing)) engine.core.draw();
  }

  /** Applies at once what the page's styles did while the widget could not hear of it. */
  #catchUp(): void {
    this.checkColors();
    this.#element.flush();
    this.reconciler.flush();
  }

  /** A widget that is off screen has no picture, and no frame comes before the page is printed. */
  #drawForPrint(): void {
    if (!this.#started || !this.#element.isConnected || !this.#surroundings.width) return;
    this.#catchUp();
    this.#resize();
    if (!this.#everShown && !this.#settings.paused) this.#settle();
    this.engine.core.draw();
  }
}
