import { checkChoice } from '../support/checks.js';
import { onDemand, type OnDemand } from '../support/on-demand.js';
import {
  BACKENDS,
  type Backend,
  type BackendChoice,
  type BackendEvents,
  type BackendName,
  type DrawState,
} from './backend.js';
import { detectFeatures } from './features.js';
import * as webglModule from './webgl/index.js';

/** Milliseconds that `auto` waits for a lost context before it turns to software. */
const RESTORE_PATIENCE = 3000;

export interface SurfaceEvents extends BackendEvents {
  /** The backend is a new one, and the picture must be drawn again. */
  changed(): void;
}

const WEBGL = /* @__PURE__ */ onDemand(webglModule);
const SOFTWARE = /* @__PURE__ */ onDemand(undefined, () => import('./software/index.js'));

/** A canvas and whichever backend draws on it: choosing, loading, releasing and replacing it. */
export class Surface {
  /** Replaced by a copy when it must change its kind of context, which a canvas cannot do. */
  canvas: HTMLCanvasElement;
  name!: BackendName;
  /** Resolves once the chosen backend, and whatever a frame found missing, has loaded. */
  ready: Promise<void> = Promise.resolve();
  /** Goes up whenever the pixels of render targets are lost. */
  generation = 0;
  /** While set, a backend made for a stray frame borrows the page's shared context. */
  #suspended = false;
  #backend: Backend | undefined;
  #choice: BackendChoice = 'auto';
  #preferWebGL2 = true;
  #needsGL = false;
  #patience: ReturnType<typeof setTimeout> | undefined;
  #destroyed = false;
  readonly #asked = new Set<object>();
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
        if (!webgl || (emulated && !allowEmulated && !this.#needsGL)) name = 'software';
      } else if (webgl < +choice[5]) throw unavailable(choice);
    }
    this.#choice = choice;
    this.#preferWebGL2 = preferWebGL2;
    this.#use(name);
  }

  /** Asks for WebGL from the next frame on. Returns false if there will be none. */
  requestGL(): boolean {
    if (this.name !== 'software') return true;
    if (this.#choice !== 'auto' || !detectFeatures().webgl || this.#needsGL) return false;
    queueMicrotask(() => {
      this.#needsGL = true;
      if (!this.#destroyed) this.choose(this.#choice);
    });
    return true;
  }

  /** A module if it is there. If not, it is fetched, `ready` waits for it, and a redraw follows. */
  need<Module>(part: OnDemand<Module>): Module | undefined {
    if (!part.module && !this.#asked.has(part)) {
      this.#asked.add(part);
      this.#await(part.load());
    }
    return part.module;
  }

  /** The backend, made now if need be; nothing while its code is loading. */
  acquire(): Backend | undefined {
    return this.#backend ?? (this.#destroyed ? undefined : this.#create());
  }

  #create(): Backend | undefined {
    if (this.name === 'software') {
      return (this.#backend = SOFTWARE.module?.createSoftwareBackend(
        this.canvas,
        this.#state,
        this.#events,
      ));
    }
    const webgl = WEBGL.module;
    if (!webgl) return undefined;
    this.#backend = webgl.createWebGLBackend(this.canvas, this.name, this.#suspended, this.#state, {
      error: this.#events.error,
      lost: () => {
        if (this.#choice === 'auto')
          this.#patience = setTimeout(() => this.#giveUpGL(true), RESTORE_PATIENCE);
        this.#events.lost();
      },
      restored: () => {
        clearTimeout(this.#patience);
        this.generation++;
        this.#events.restored();
      },
    });
    if (!this.#backend) {
      if (this.#choice !== 'auto') throw unavailable(this.name);
      this.#giveUpGL(false);
    }
    return this.#backend;
  }

  /** A suspended surface gives up its backend, and with it any context of its own. */
  setSuspended(suspended: boolean): void {
    if (suspended !== this.#suspended) this.#release();
    this.#suspended = suspended;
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

  #giveUpGL(wasLost: boolean): void {
    this.#needsGL = true;
    this.#use('software');
    if (wasLost) this.ready.then(this.#events.restored, () => {});
  }

  #use(name: BackendName): void {
    if (name === this.name) return;
    this.name = name;
    this.#release();
    this.#await((name === 'software' ? SOFTWARE : WEBGL).load());
  }

  #await(loading: Promise<unknown>): void {
    this.ready = Promise.all([loading, this.ready.catch(() => {})]).then(this.#events.changed);
    this.ready.catch(this.#events.error);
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
