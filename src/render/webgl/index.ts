import type { Backend, BackendEvents, DrawState } from '../backend.js';
import { Context } from './context.js';
import { WebGLBackend } from './webgl-backend.js';

/** Browsers allow a page about 16 contexts, and some of them belong to other code. */
const MAX_OWN_CONTEXTS = 4;

// The browser's limit is one for the whole page, so this record must be too.
let ownContexts = 0;
const shared: { webgl2?: Context; webgl1?: Context } = {};

function open(canvas: HTMLCanvasElement, name: string): Context | undefined {
  const webgl2 = name === 'webgl2';
  const gl = canvas.getContext(webgl2 ? name : 'webgl', { antialias: false, depth: false });
  return gl ? new Context(gl as WebGL2RenderingContext, webgl2) : undefined;
}

/**
 * The first few canvases get a context each. The others, and any that prefers it or holds a 2D
 * context, share a hidden one. Gives nothing if the browser has no such context to give.
 */
export function createWebGLBackend(
  canvas: HTMLCanvasElement,
  name: 'webgl2' | 'webgl1',
  preferShared: boolean,
  state: DrawState,
  events: BackendEvents,
): Backend | undefined {
  const shares = (preferShared || ownContexts >= MAX_OWN_CONTEXTS) && canvas.getContext('2d');
  const own = shares ? undefined : open(canvas, name);
  const output = own ? null : canvas.getContext('2d');
  if (output && (shared[name]?.gl.isContextLost() ?? true)) {
    shared[name] = open(document.createElement('canvas'), name);
  }
  const context = output ? shared[name] : own;
  if (!context) return undefined;
  if (own) ownContexts++;
  return new WebGLBackend(name, context, canvas, output, state, events, (keepContext) => {
    if (own) ownContexts--;
    if (context.users.size) return;
    if (shared[name] === context) shared[name] = undefined;
    context.destroy(keepContext && !output);
  });
}
