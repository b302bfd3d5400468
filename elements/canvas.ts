import type { PropertyValues } from 'lit';
import type { PictureOptions } from '../src/engine/options.js';
import type { Vectorium } from '../src/engine/vectorium.js';
import type { Metrics } from '../src/quality/performance-monitor.js';
import type { Renderer } from '../src/render/renderer.js';
import type { Scene } from '../src/scene/scene.js';
import type { World } from '../src/world/world.js';
import { canvasSpecs } from './canvas-attributes.js';
import { valuesOf, VectoriumElement, withAttributes } from './core/element.js';
import { createEvent } from './core/events.js';
import type { Reconciler } from './widget/reconciler.js';
import { Shell, shellStyles, type Box } from './widget/shell.js';
import { Widget } from './widget/widget.js';

/** Milliseconds that a removed widget is kept, so that a move in the DOM costs it nothing. */
const GRACE = 100;

/**
 * The widget: a canvas that runs the scenes inside it. Other HTML children lie over the picture.
 * Its engine, world and renderer exist while it is in a document.
 *
 * @slot - Scenes, their content, and HTML to lay over the picture.
 * @slot poster - Shown until the first frame, and for good if starting fails.
 * @csspart canvas - The canvas itself.
 */
export class VectoriumCanvas extends withAttributes(VectoriumElement, canvasSpecs) {
  static override styles = shellStyles;

  #shell: Shell | undefined;
  #widget: Widget | undefined;
  #failed = false;
  #disposal: ReturnType<typeof setTimeout> | undefined;
  #ready!: Promise<void>;
  /** Set while `ready` is pending. */
  #settleReady: ((error?: unknown) => void) | undefined;
  readonly #internals = this.attachInternals?.();

  constructor() {
    super();
    this.#renewReady();
  }

  /** Resolves once the first scene and its assets are in place, and rejects if that fails. */
  get ready(): Promise<void> {
    return this.#ready;
  }

  /** The engine beneath the element. */
  get engine(): Vectorium {
    return this.#current()?.engine as Vectorium;
  }

  /** The main scene. */
  get activeScene(): Scene {
    const scenes = this.engine?.scenes;
    return (scenes?.current ?? scenes?.pending) as Scene;
  }

  /** The main scene's sprites. */
  get world(): World {
    return this.activeScene?.world;
  }

  /** The batched renderer; its `backend` names the one in use. */
  get renderer(): Renderer {
    return this.engine?.renderer as Renderer;
  }

  /** Frame rate, timings and counts. */
  get metrics(): Metrics {
    return this.engine?.getMetrics();
  }

  /** @internal */
  get reconciler(): Reconciler | undefined {
    return this.#widget?.reconciler;
  }

  /** Lets time run. */
  play(): void {
    this.paused = false;
    this.flush();
  }

  /** Stops time. */
  pause(): void {
    this.paused = true;
    this.flush();
  }

  /** Runs one whole frame of `dt` seconds at once, paused or not. */
  step(dt?: number): void {
    this.#running().engine.step(dt);
  }

  /** The present state, drawn now. */
  async snapshot(): Promise<ImageData> {
    return (await this.#settled()).snapshot();
  }

  /** The present state as an image file, drawn anew at a multiple of the screen's resolution. */
  async toBlob(options?: PictureOptions): Promise<Blob> {
    return (await this.#settled()).toBlob(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    clearTimeout(this.#disposal);
    this.#shell ??= new Shell(this, this.renderRoot as ShadowRoot);
    this.#shell.adoptSheet();
    this.#sizeBox();
    this.#widget?.reconnect();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#widget?.run();
    clearTimeout(this.#disposal);
    this.#disposal = setTimeout(() => this.#dispose(), GRACE);
  }

  override attributeChangedCallback(
    name: string,
    before: string | null,
    after: string | null,
  ): void {
    super.attributeChangedCallback(name, before, after);
    if (['width', 'height', 'cover'].includes(name)) this.#sizeBox();
    if (name === 'backend' && this.#failed) this.#dispose();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const settings = valuesOf(this, canvasSpecs);
    this.#sizeBox();
    if (this.#internals) {
      this.#internals.role = settings.interactive ? 'application' : null;
      this.#internals.ariaLabel = (settings.interactive && settings.label) || null;
    }
    const starts = !this.#widget && !this.#failed && this.isConnected;
    try {
      if (starts) this.#widget = new Widget(this, this.#shell!, settings);
    } catch (error) {
      this.#failed = true;
      this.fail(error);
      this.#settleReady?.(error);
    }
    this.#widget?.configure(settings);
    if (starts && this.#widget) void this.#start(this.#widget);
  }

  async #start(widget: Widget): Promise<void> {
    try {
      // A classic script in the head defines the element before its children are parsed.
      const page = this.ownerDocument;
      if (page.readyState === 'loading') {
        await new Promise((parsed) =>
          page.addEventListener('readystatechange', parsed, { once: true }),
        );
      }
      await widget.start();
    } catch (error) {
      widget.reconciler.failure ??= error;
    }
    if (widget !== this.#widget) return;
    const { failure } = widget.reconciler;
    this.#settleReady?.(failure);
    if (!failure) this.dispatchEvent(createEvent('ready'));
  }

  #dispose(): void {
    this.#widget?.destroy();
    this.#widget = undefined;
    this.#failed = false;
    if (!this.#settleReady) this.#renewReady();
  }

  #renewReady(): void {
    this.#ready = new Promise((resolve, reject) => {
      this.#settleReady = (error): void => {
        this.#settleReady = undefined;
        if (error) reject(error);
        else resolve();
      };
    });
    // Failures are reported as events too, so a page need not catch this.
    this.#ready.catch(() => {});
  }

  #sizeBox(): void {
    this.#shell?.setBox(this as Box);
  }

  /** The widget, with every pending change applied. */
  #current(): Widget | undefined {
    this.flush();
    this.reconciler?.flush();
    return this.#widget;
  }

  /** The engine, once all that the markup asks for is in place. */
  async #settled(): Promise<Vectorium> {
    this.#widget?.checkSize();
    this.#widget?.checkColors();
    const { reconciler, engine } = this.#running();
    await reconciler.settled();
    return engine;
  }

  #running(): Widget {
    const widget = this.#current();
    if (!widget)
      throw new Error(
        '<vectorium-canvas> is not running: it is not in a document, or failed to start',
      );
    return widget;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-canvas': VectoriumCanvas;
  }
}
