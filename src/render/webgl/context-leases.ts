// Hands out the page's GL contexts: one each to a few canvases, and a shared one to the rest.
import type { WebGLName } from '../backend.js';
import {
  closeContext,
  hasSpare,
  mayOpen,
  openContext,
  restoreContext,
  takeAny,
  takeSpare,
} from './context-pool.js';
import { Context } from './context.js';

/**
 * A script's canvas is `fixed`. A widget's is the engine's own, and can be exchanged for one that
 * has a context: it is `shown`, or `suspended` while nobody sees it.
 */
export type Placement = 'fixed' | 'shown' | 'suspended';

/** Whoever asks for a context. */
export interface Tenant {
  readonly canvas: HTMLCanvasElement;
  readonly placement: Placement;
  /** Ends its lease, so that a larger widget can have the context. */
  evict(): void;
}

/** The use of a context, for one canvas. */
export interface ContextLease {
  readonly context: Context;
  /** Set if the context is the shared, hidden one; each frame is then copied here. */
  readonly output?: CanvasRenderingContext2D;
  /** Set if the context had been given up; resolves when it is back. */
  readonly restored?: Promise<unknown>;
  /** Call it after leaving the context's `users`. */
  release(): void;
}

const MAX_OWN_CONTEXTS = 4;
/** A widget takes another's context if it has this many times the pixels, so equals do not trade. */
const TRADING_RATIO = 1.25;

const owners: { tenant: Tenant; context: Context }[] = [];
const shared: Partial<Record<WebGLName, Context>> = {};
/** A spare context keeps its programs, so that its next canvas has none to compile. */
const pooled = /* @__PURE__ */ new WeakMap<WebGL2RenderingContext, Context>();

function pooledContext(gl: WebGL2RenderingContext, name: WebGLName): Context {
  if (!pooled.has(gl)) pooled.set(gl, new Context(gl, name));
  return pooled.get(gl)!;
}

function returnToPool(context: Context): void {
  context.freeBuffers();
  closeContext(context.gl, true);
}

function areaOf({ canvas }: Tenant): number {
  return canvas.width * canvas.height;
}

/** The smallest widget whose context would be better spent on this one. */
function outranked(tenant: Tenant, name: WebGLName): Tenant | undefined {
  let smallest: Tenant | undefined;
  for (let i = 0; i < owners.length; i++) {
    const { tenant: owner, context } = owners[i];
    if (owner.placement === 'fixed' || areaOf(owner) * TRADING_RATIO > areaOf(tenant)) continue;
    if (context.name !== name || context.holder || context.gl.isContextLost()) continue;
    if (!smallest || areaOf(owner) < areaOf(smallest)) smallest = owner;
  }
  return smallest;
}

/** Whether a context lies ready for a widget to own. */
export function spareAwaits(name: WebGLName): boolean {
  return owners.length < MAX_OWN_CONTEXTS && hasSpare(name);
}

function hasVacancy(name: WebGLName): boolean {
  return owners.length < MAX_OWN_CONTEXTS && (hasSpare(name) || mayOpen());
}

/** Whether a widget would get a context of its own by asking now. */
export function deservesOwnContext(tenant: Tenant, name: WebGLName): boolean {
  return tenant.placement === 'shown' && (hasVacancy(name) || !!outranked(tenant, name));
}

function own(tenant: Tenant, context: Context, close: () => void): ContextLease {
  const owner = { tenant, context };
  owners.push(owner);
  return {
    context,
    restored: restoreContext(tenant.canvas),
    release() {
      owners.splice(owners.indexOf(owner), 1);
      close();
    },
  };
}

function leaseInPlace(tenant: Tenant, name: WebGLName): ContextLease | undefined {
  const gl = openContext(tenant.canvas, name);
  if (!gl) return undefined;
  const context = new Context(gl, name);
  return own(tenant, context, () => {
    context.destroy();
    closeContext(gl, false);
  });
}

function leasePooled(tenant: Tenant, name: WebGLName): ContextLease | undefined {
  if (!hasVacancy(name)) outranked(tenant, name)?.evict();
  const gl = takeSpare(name) ?? openContext(tenant.canvas, name) ?? takeAny(name);
  if (!gl) return undefined;
  const context = pooledContext(gl, name);
  return own(tenant, context, () => returnToPool(context));
}

function leaseShared({ canvas }: Tenant, name: WebGLName): ContextLease | undefined {
  const output = canvas.getContext('2d');
  if (!output) return undefined;
  if (!shared[name] || shared[name].gl.isContextLost()) {
    const gl = takeAny(name);
    shared[name] = gl && pooledContext(gl, name);
  }
  const context = shared[name];
  if (!context) return undefined;
  return {
    context,
    output,
    release() {
      if (context.users.length) return context.fitCanvas();
      if (shared[name] === context) shared[name] = undefined;
      returnToPool(context);
    },
  };
}

/**
 * A context that a widget owns may be on another canvas, which must then take the place of its own.
 * Gives nothing if the browser has no such context to give.
 */
export function leaseContext(tenant: Tenant, name: WebGLName): ContextLease | undefined {
  if (tenant.placement !== 'fixed') {
    const lease = deservesOwnContext(tenant, name) ? leasePooled(tenant, name) : undefined;
    return lease ?? leaseShared(tenant, name);
  }
  // A canvas keeps the kind of context that it first had, so one that cannot have the better kind
  // gets the other.
  return owners.length < MAX_OWN_CONTEXTS && mayOpen(tenant.canvas)
    ? (leaseInPlace(tenant, name) ?? leaseShared(tenant, name))
    : (leaseShared(tenant, name) ?? leaseInPlace(tenant, name));
}
