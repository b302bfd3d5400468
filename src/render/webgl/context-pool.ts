// Makes the page's GL contexts, and keeps them few. A browser allows about 16, and past that takes
// one away from whoever has drawn least lately: often the page's own map or chart.
import type { WebGLName } from '../backend.js';

type GL = WebGL2RenderingContext;

/** Four for canvases that have one each, and one for the rest to share. */
const MAX_CONTEXTS = 5;
/** Milliseconds that an unused context is kept for the next canvas. */
const IDLE_TIME = 10_000;

interface Entry {
  readonly name: WebGLName;
  /** Weak, so that a script's canvas is not kept alive. */
  readonly reference: WeakRef<GL>;
  users: number;
  /** Set while it lies unused on a canvas of the engine's own, for anyone to take. */
  spare?: GL;
  expiry?: ReturnType<typeof setTimeout>;
}

// The browser's limit is one for the whole page, so this record must be too.
/** The contexts that count towards that limit. */
const entries: Entry[] = [];
/** For each canvas whose context was given up, how to get that back. */
const restorers = /* @__PURE__ */ new WeakMap<object, () => Promise<unknown>>();
/** Whether the browser refused the last new context, so that a frame does not ask again. */
let refused = false;

/** WebKit counts even a lost context until it is collected, so losing one makes no room there. */
const lossMakesRoom = /* @__PURE__ */ (() =>
  !/^(?!.*Chrom).*AppleWebKit/.test(globalThis.navigator?.userAgent))();

function entryOf(canvas: object): Entry | undefined {
  return entries.find(({ reference }) => reference.deref()?.canvas === canvas);
}

function spareOf(name: WebGLName): GL | undefined {
  for (let i = 0; i < entries.length; i++) {
    const { spare } = entries[i];
    if (entries[i].name === name && spare && !spare.isContextLost()) return spare;
  }
  return undefined;
}

/** A canvas that is still in the page shows its last picture, and may get another renderer. */
function canGiveUp({ users, reference }: Entry): boolean {
  const gl = reference.deref();
  if (!gl) return true;
  return lossMakesRoom && !users && !(gl.canvas as HTMLCanvasElement).isConnected;
}

function nextEvent(canvas: EventTarget, type: string): Promise<unknown> {
  return new Promise((resolve) => {
    const listener = (event: Event): void => {
      // Without this the browser would never give a context back, nor does it during the event.
      event.preventDefault();
      setTimeout(resolve);
    };
    canvas.addEventListener(type, listener, { once: true });
  });
}

function giveUp(entry: Entry): void {
  clearTimeout(entry.expiry);
  entries.splice(entries.indexOf(entry), 1);
  const gl = entry.reference.deref();
  const control = gl?.getExtension('WEBGL_lose_context');
  if (!gl || !control) return;
  const lost = nextEvent(gl.canvas, 'webglcontextlost');
  control.loseContext();
  restorers.set(gl.canvas, async () => {
    await lost;
    control.restoreContext();
    return nextEvent(gl.canvas, 'webglcontextrestored');
  });
}

function hasRoom(): boolean {
  let kept = 0;
  for (let i = 0; i < entries.length; i++) if (!canGiveUp(entries[i])) kept++;
  return kept < MAX_CONTEXTS;
}

function makeRoom(): void {
  const unused = entries.filter(canGiveUp);
  // A spare can serve any canvas, and so goes last.
  unused.sort((a, b) => Number(!!a.spare) - Number(!!b.spare));
  for (const entry of unused) if (entries.length >= MAX_CONTEXTS) giveUp(entry);
}

/** Whether `takeSpare` would give a context. */
export function hasSpare(name: WebGLName): boolean {
  return !!spareOf(name);
}

/** Whether `openContext` would keep within the page's share, on this canvas or on a new one. */
export function mayOpen(canvas?: HTMLCanvasElement): boolean {
  return canvas ? !!entryOf(canvas) || hasRoom() : !refused && hasRoom();
}

/** A canvas's own context, until `closeContext`. Gives nothing if it cannot have such a one. */
export function openContext(canvas: HTMLCanvasElement, name: WebGLName): GL | undefined {
  let entry = entryOf(canvas);
  if (!entry) makeRoom();
  const type = name === 'webgl2' ? name : 'webgl';
  const gl = canvas.getContext(type, { antialias: false, depth: false }) as GL | null;
  if (!gl) return undefined;
  if (!entry) {
    entry = { name, reference: new WeakRef(gl), users: 0 };
    entries.push(entry);
  }
  clearTimeout(entry.expiry);
  entry.spare = undefined;
  entry.users++;
  return gl;
}

/** If this canvas's context was given up, asks for it again, and resolves when it is back. */
export function restoreContext(canvas: HTMLCanvasElement): Promise<unknown> | undefined {
  const restore = restorers.get(canvas);
  restorers.delete(canvas);
  return restore?.();
}

/** An unused context on a canvas of the engine's own, until `closeContext`. */
export function takeSpare(name: WebGLName): GL | undefined {
  const spare = spareOf(name);
  return spare && openContext(spare.canvas as HTMLCanvasElement, name);
}

/** As `takeSpare`, and makes a context if there is none. */
export function takeAny(name: WebGLName): GL | undefined {
  const spare = takeSpare(name);
  if (spare || !globalThis.document) return spare;
  const gl = openContext(shrink(document.createElement('canvas')), name);
  refused = !gl;
  return gl;
}

/** With `spare` its canvas is the engine's own, and is emptied for whoever takes it next. */
export function closeContext(gl: GL, spare: boolean): void {
  const canvas = gl.canvas as HTMLCanvasElement;
  const entry = entryOf(canvas)!;
  if (--entry.users) return;
  if (spare) {
    // The context would end with a frame that its canvas was left in.
    document.adoptNode(canvas);
    for (const name of canvas.getAttributeNames()) canvas.removeAttribute(name);
    shrink(canvas);
    entry.spare = gl;
  }
  entry.expiry = setTimeout(expire, IDLE_TIME, entry);
}

function expire(entry: Entry): void {
  if (canGiveUp(entry)) giveUp(entry);
  else if (entry.spare?.isContextLost()) entry.spare = undefined;
}

function shrink(canvas: HTMLCanvasElement): HTMLCanvasElement {
  return Object.assign(canvas, { width: 1, height: 1 });
}

/**
 * Lets `look` see a context, which then waits for the first canvas that needs one. Given a `canvas`
 * that is about to need one, it is made there.
 */
export function inspectContext<Result>(
  name: WebGLName,
  look: (gl: GL) => Result,
  canvas?: HTMLCanvasElement,
): Result | undefined {
  const gl = canvas ? openContext(canvas, name) : takeAny(name);
  if (!gl) return undefined;
  const result = gl.isContextLost() ? undefined : look(gl);
  closeContext(gl, !canvas);
  return result;
}
