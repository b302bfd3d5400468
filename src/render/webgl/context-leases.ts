// Hands out the page's GL contexts: one each to the first few canvases, and a shared one to the rest.
import type { WebGLName } from '../backend.js';
import { Context } from './context.js';

/** The use of a context, for one canvas. */
export interface ContextLease {
  readonly context: Context;
  /** Set if the context is the shared, hidden one; each frame is then copied here. */
  readonly output?: CanvasRenderingContext2D;
  /** Call it after leaving the context's `users`. With `keepContext` the canvas can be used again. */
  release(keepContext: boolean): void;
}

/** Browsers allow a page about 16 contexts, and some of them belong to other code. */
const MAX_OWN_CONTEXTS = 4;

// The browser's limit is one for the whole page, so this record must be too.
let ownContexts = 0;
const shared: Partial<Record<WebGLName, Context>> = {};

function open(canvas: HTMLCanvasElement, name: WebGLName): Context | undefined {
  const webgl2 = name === 'webgl2';
  const gl = canvas.getContext(webgl2 ? name : 'webgl', { antialias: false, depth: false });
  return gl ? new Context(gl as WebGL2RenderingContext, webgl2) : undefined;
}

function leaseOwn(canvas: HTMLCanvasElement, name: WebGLName): ContextLease | undefined {
  const context = open(canvas, name);
  if (!context) return undefined;
  ownContexts++;
  return {
    context,
    release(keepContext) {
      ownContexts--;
      context.destroy(keepContext);
    },
  };
}

function leaseShared(canvas: HTMLCanvasElement, name: WebGLName): ContextLease | undefined {
  const output = canvas.getContext('2d');
  if (!output) return undefined;
  if (!shared[name] || shared[name].gl.isContextLost()) {
    shared[name] = open(document.createElement('canvas'), name);
  }
  const context = shared[name];
  if (!context) return undefined;
  return {
    context,
    output,
    release() {
      if (context.users.size) return;
      if (shared[name] === context) shared[name] = undefined;
      context.destroy(false);
    },
  };
}

/**
 * A canvas keeps the kind of context that it first had, so one that cannot have the better kind
 * gets the other. Gives nothing if the browser has no such context to give.
 */
export function leaseContext(
  canvas: HTMLCanvasElement,
  name: WebGLName,
  preferShared: boolean,
): ContextLease | undefined {
  return preferShared || ownContexts >= MAX_OWN_CONTEXTS
    ? (leaseShared(canvas, name) ?? leaseOwn(canvas, name))
    : (leaseOwn(canvas, name) ?? leaseShared(canvas, name));
}
