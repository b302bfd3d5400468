import { checkChoice } from '../support/checks.js';
import { loadChunk } from '../support/load-chunk.js';
import { canReadPixels, checkReadable } from '../support/readback.js';
import {
  BACKENDS,
  type Backend,
  type BackendChoice,
  type BackendEvents,
  type BackendName,
  type DrawState,
  type WebGLName,
} from './backend.js';
import { detectFeatures, detectFeaturesOn, offersSameWebGL } from './features.js';
import { Recovery } from './recovery.js';
import type { createSoftwareBackend } from './software/index.js';
import {
  deservesOwnContext,
  leaseContext,
  spareAwaits,
  type Placement,
  type Tenant,
} from './webgl/context-leases.js';
import { WebGLBackend } from './webgl/webgl-backend.js';

export interface SurfaceEvents extends BackendEvents {
  /** The backend is a new one, and the picture must be drawn again. */
  changed(): void;
}

/** Makes a software backend, once that code has arrived. */
let createSoftware: typeof createSoftwareBackend | undefined;

async function loadSoftware(): Promise<void> {
  if (createSoftware) return;
  const chunk = await loadChunk('software', () => import('./software/index.js'));
  createSoftware = chunk.createSoftwareBackend;
}

/** A canvas and whichever backend draws on it: choosing, loading, releasing and replacing it. */
export class Surface implements Tenant {
  /** Replaced when it must have another context, since a canvas keeps its first for good. */
  canvas: HTMLCanvasElement;
  name!: BackendName;
  /** Resolves once the chosen backend can draw. Rejects if its code did not arrive. */
  ready: Promise<void> = Promise.resolve();
  /** Goes up whenever the pixels of render targets are lost. */
  generation = 0;
  placement: Placement = 'fixed';
  #backend: Backend | undefined;
  #choice: BackendChoice = 'auto';
  #preferWebGL2 = true;
  /** Whether WebGL was asked for or has failed; `auto` then takes an emulated one too. */
  #triedGL = false;
  #destroyed = false;
  /** Set while the software backend has failed to arrive, so that a later use asks again. */
  #loadFailed = false;
  readonly #recovery = new Recovery();
  readonly #state: DrawState;
  readonly #events: SurfaceEvents;

  constructor(canvas: HTMLCanvasElement, state: DrawState, events: SurfaceEvents) {
    this.canvas = canvas;
    this.#state = state;
    this.#events = events;
  }

  /** Throws if the browser lacks a backend that is asked for by name. */
  choose(choice: BackendChoice, preferWebGL2 = this.#preferWebGL2, allowEmulated = false): void {
    checkChoice('backend', choice, BACKENDS);
    let name = choice as BackendName;
    const wantsWebGL2 = choice === 'auto' ? allowEmulated && preferWebGL2 : choice === 'webgl2';
    if (wantsWebGL2 && this.placement === 'fixed') detectFeaturesOn(this.canvas);
    if (choice !== 'software') {
      const { webgl, emulated } = detectFeatures();
      if (choice === 'auto') {
        name = webgl > 1 && preferWebGL2 ? 'webgl2' : 'webgl1';
        const avoidsEmulated = emulated && !allowEmulated && !this.#triedGL;
        // Software is the quicker then, but it has to read images back from a canvas.
        if (!webgl || (avoidsEmulated && canReadPixels())) name = 'software';
      } else if (webgl < (choice === 'webgl2' ? 2 : 1)) throw unavailable(choice);
    }
    if (choice !== this.#choice || name !== this.name) this.#recovery.cancel();
    this.#choice = choice;
    this.#preferWebGL2 = preferWebGL2;
    this.#use(name);
  }

  /** Asks for WebGL from the next frame on. Returns false if there will be none. */
  requestGL(): boolean {
    if (this.name !== 'software') return true;
    if (this.#choice !== 'auto' || !detectFeatures().webgl || this.#triedGL) return false;
    queueMicrotask(() => {
      this.#triedGL = true;
      if (!this.#destroyed) this.choose(this.#choice);
    });
    return true;
  }

  /** The backend, if one has been made. */
  get backend(): Backend | undefined {
    return this.#backend;
  }

  /** The backend for a new frame, made now if need be; nothing while its code is loading. */
  acquire(): Backend | undefined {
    const { name } = this;
    if (name !== 'software' && this.#backend?.ownsContext === false) {
      if (deservesOwnContext(this, name) && !this.#backend.lost) this.#release();
    }
    if (this.#backend || this.#destroyed) return this.#backend;
    this.#backend =
      name === 'software'
        ? createSoftware?.(this.canvas, this.#state, this.#events)
        : this.#createWebGL(name);
    return this.#backend;
  }

  /**
   * For a widget, whose canvas is the engine's own. A suspended surface gives up its backend, and
   * borrows the shared context for any stray frame.
   */
  setSuspended(suspended: boolean): void {
    const placement = suspended ? 'suspended' : 'shown';
    if (!suspended && this.#loadFailed) this.#use(this.name);
    if (placement === this.placement) return;
    this.#release();
    this.placement = placement;
    // The canvases are exchanged at once, before a script can take hold of the one that goes.
    if (!suspended && this.name !== 'software' && spareAwaits(this.name)) this.acquire();
  }

  /** Gives its context to a larger widget. It shares one from its next frame on. */
  evict(): void {
    const copy = this.canvas.cloneNode() as HTMLCanvasElement;
    // It may have drawn already in this frame of the page.
    copy.getContext('2d')!.drawImage(this.canvas, 0, 0);
    this.#release(copy);
    this.#events.changed();
  }

  /**
   * Has the shaders that `draw` needs compiled while the page goes on, where the browser can do
   * that. Nothing is painted. Any other frame waits for its shaders, so that it is whole.
   */
  async compileAhead(draw: () => void): Promise<void> {
    const backend = this.name === 'software' ? undefined : this.acquire();
    if (!(backend instanceof WebGLBackend)) return;
    const compiled = backend.context.rehearse(draw);
    // What a filter has cached meanwhile is blank.
    this.generation++;
    await compiled;
  }

  /** A copy of the canvas. Call it in the task that drew, before WebGL discards the frame. */
  copy(): OffscreenCanvasRenderingContext2D {
    const { width, height } = this.canvas;
    const context = new OffscreenCanvas(width, height).getContext('2d', {
      willReadFrequently: true,
    })!;
    context.drawImage(this.canvas, 0, 0);
    return context;
  }

  /** The pixels of such a copy. */
  read(): ImageData {
    checkReadable();
    return this.copy().getImageData(0, 0, this.canvas.width, this.canvas.height);
  }

  /** A script's canvas can serve another renderer afterwards. */
  destroy(): void {
    this.#destroyed = true;
    this.#recovery.cancel();
    if (this.placement !== 'fixed') this.#release();
    this.#backend?.destroy();
    this.#backend = undefined;
  }

  #createWebGL(name: WebGLName): Backend | undefined {
    const lease = leaseContext(this, name);
    if (!lease) {
      if (this.#choice !== 'auto') throw unavailable(name);
      this.#turnToSoftware(name);
      return undefined;
    }
    const glCanvas = lease.context.gl.canvas as HTMLCanvasElement;
    if (!lease.output && glCanvas !== this.canvas) this.#show(glCanvas);
    if (lease.restored) this.ready = lease.restored.then(this.#events.changed);
    const awaitRestoration = (): void => {
      if (this.#choice !== 'auto' || this.placement === 'suspended') return;
      this.#recovery.awaitRestoration(this.canvas, () => {
        this.#turnToSoftware(name, glCanvas);
        // A failure has been reported already.
        this.ready.then(this.#events.restored, () => {});
      });
    };
    if (lease.context.gl.isContextLost()) awaitRestoration();
    return new WebGLBackend(this.canvas, lease, this.#state, {
      error: this.#events.error,
      lost: () => {
        awaitRestoration();
        this.#events.lost();
      },
      restored: () => {
        this.#recovery.cancel();
        this.generation++;
        this.#events.restored();
      },
    });
  }

  /** Draws in software until WebGL is to be had again. */
  #turnToSoftware(from: WebGLName, lostCanvas?: HTMLCanvasElement): void {
    this.#triedGL = true;
    this.#use('software');
    this.#recovery.awaitChance(this.canvas, lostCanvas, () => {
      this.#recovery.cancel();
      if (offersSameWebGL(from)) this.#use(from);
      else this.#turnToSoftware(from, lostCanvas);
    });
  }

  #use(name: BackendName): void {
    if (name === this.name && !this.#loadFailed) return;
    this.name = name;
    this.#loadFailed = false;
    this.#release();
    const loading = name === 'software' ? loadSoftware() : Promise.resolve();
    this.ready = loading.then(this.#events.changed);
    this.ready.catch((error: Error) => {
      this.#loadFailed = this.name === 'software' && !createSoftware;
      this.#events.error(error);
    });
  }

  /** A canvas that has a GL context gives way to `successor`, or to a blank one. */
  #release(successor?: HTMLCanvasElement): void {
    const backend = this.#backend;
    if (!backend) return;
    if (backend.name !== 'software') this.#recovery.cancel();
    this.#backend = undefined;
    this.generation++;
    if (backend.ownsContext)
      this.#show(successor ?? (this.canvas.cloneNode() as HTMLCanvasElement));
    backend.destroy();
  }

  /** Puts another canvas in the place of the present one, with its size and other attributes. */
  #show(canvas: HTMLCanvasElement): void {
    const before = this.canvas;
    for (const attribute of ['width', 'height', ...before.getAttributeNames()]) {
      const value = before.getAttribute(attribute);
      if (value === null) canvas.removeAttribute(attribute);
      else if (value !== canvas.getAttribute(attribute)) canvas.setAttribute(attribute, value);
    }
    before.replaceWith(canvas);
    this.canvas = canvas;
  }
}

function unavailable(name: string): Error {
  return new Error(`This browser cannot run the ${name} backend; "auto" picks one that works`);
}
