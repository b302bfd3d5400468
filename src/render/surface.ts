import { checkChoice } from '../support/checks.js';
import { loadChunk } from '../support/load-chunk.js';
import {
  BACKENDS,
  type Backend,
  type BackendChoice,
  type BackendEvents,
  type BackendName,
  type DrawState,
  type WebGLName,
} from './backend.js';
import { detectFeatures } from './features.js';
import type { createSoftwareBackend } from './software/index.js';
import { leaseContext } from './webgl/context-leases.js';
import { WebGLBackend } from './webgl/webgl-backend.js';

/** Milliseconds that `auto` waits for a lost context before it turns to software. */
const RESTORE_PATIENCE = 3000;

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
export class Surface {
  /** Replaced by a copy when it must change its kind of context, which a canvas cannot do. */
  canvas: HTMLCanvasElement;
  name!: BackendName;
  /** Resolves once the chosen backend can draw. Rejects if its code did not arrive. */
  ready: Promise<void> = Promise.resolve();
  /** Goes up whenever the pixels of render targets are lost. */
  generation = 0;
  /** While set, a backend made for a stray frame borrows the page's shared context. */
  #suspended = false;
  #backend: Backend | undefined;
  #choice: BackendChoice = 'auto';
  #preferWebGL2 = true;
  /** Whether WebGL was asked for or has failed; `auto` then takes an emulated one too. */
  #triedGL = false;
  #patience: ReturnType<typeof setTimeout> | undefined;
  #destroyed = false;
  /** Set while the software backend has failed to arrive, so that a later use asks again. */
  #loadFailed = false;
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
    if (choice !== 'software') {
      const { webgl, emulated } = detectFeatures();
      if (choice === 'auto') {
        name = webgl > 1 && preferWebGL2 ? 'webgl2' : 'webgl1';
        if (!webgl || (emulated && !allowEmulated && !this.#triedGL)) name = 'software';
      } else if (webgl < (choice === 'webgl2' ? 2 : 1)) throw unavailable(choice);
    }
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

  /** The backend, made now if need be; nothing while its code is loading. */
  acquire(): Backend | undefined {
    if (this.#backend || this.#destroyed) return this.#backend;
    this.#backend =
      this.name === 'software'
        ? createSoftware?.(this.canvas, this.#state, this.#events)
        : this.#createWebGL(this.name);
    return this.#backend;
  }

  /** A suspended surface gives up its backend, and with it any context of its own. */
  setSuspended(suspended: boolean): void {
    if (suspended !== this.#suspended) this.#release();
    this.#suspended = suspended;
    if (!suspended && this.#loadFailed) this.#use(this.name);
  }

  /** What is on the canvas. Call it in the task that drew, before WebGL discards the frame. */
  read(): ImageData {
    const { width, height } = this.canvas;
    const context = new OffscreenCanvas(width, height).getContext('2d', {
      willReadFrequently: true,
    })!;
    context.drawImage(this.canvas, 0, 0);
    return context.getImageData(0, 0, width, height);
  }

  /** With `keepContext` the canvas can serve another renderer afterwards. */
  destroy(keepContext: boolean): void {
    this.#destroyed = true;
    clearTimeout(this.#patience);
    this.#backend?.destroy(keepContext);
    this.#backend = undefined;
  }

  #createWebGL(name: WebGLName): Backend | undefined {
    const lease = leaseContext(this.canvas, name, this.#suspended);
    if (!lease) {
      if (this.#choice !== 'auto') throw unavailable(name);
      this.#giveUpGL();
      return undefined;
    }
    return new WebGLBackend(this.canvas, lease, this.#state, {
      error: this.#events.error,
      lost: () => {
        if (this.#choice === 'auto') {
          this.#patience = setTimeout(() => this.#replaceLostContext(), RESTORE_PATIENCE);
        }
        this.#events.lost();
      },
      restored: () => {
        clearTimeout(this.#patience);
        this.generation++;
        this.#events.restored();
      },
    });
  }

  #replaceLostContext(): void {
    this.#giveUpGL();
    // A failure has been reported already.
    this.ready.then(this.#events.restored, () => {});
  }

  #giveUpGL(): void {
    this.#triedGL = true;
    this.#use('software');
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

  #release(): void {
    const backend = this.#backend;
    if (!backend) return;
    clearTimeout(this.#patience);
    this.#backend = undefined;
    this.generation++;
    backend.destroy(false);
    // A canvas that borrowed a context while suspended is replaced too, so that it may own one.
    if (backend.ownsContext || (backend.name !== 'software' && this.#suspended)) {
      const fresh = this.canvas.cloneNode() as HTMLCanvasElement;
      this.canvas.replaceWith(fresh);
      this.canvas = fresh;
    }
  }
}

function unavailable(name: string): Error {
  return new Error(`This browser cannot run the ${name} backend; "auto" picks one that works`);
}
