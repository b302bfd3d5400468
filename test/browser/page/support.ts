import { executeServerCommand } from '@web/test-runner-commands';
import type { VectoriumCanvas } from 'vectorium-engine/elements';
import { canvasOf, nextFrames, sleep } from '../support/widget.js';

export const SPIRAL =
  '<vectorium-emitter pattern="spiral" count="500" seed="1"></vectorium-emitter>';

export function markup(attributes = '', content = SPIRAL): string {
  return `<vectorium-canvas width="160" height="90" ${attributes}>${content}</vectorium-canvas>`;
}

export function cdp(method: string, params = {}): Promise<never> {
  return executeServerCommand('cdp', { method, params });
}

/** What the user sees of a widget: the page's own screenshot, with no drawing asked of the engine. */
export async function onScreen(element: Element): Promise<ImageData> {
  const { x, y, width, height } = element.getBoundingClientRect();
  const { data } = await cdp('Page.captureScreenshot', {
    clip: { x: x + scrollX, y: y + scrollY, width, height, scale: 1 },
  });
  const bitmap = await createImageBitmap(
    await (await fetch(`data:image/png;base64,${data}`)).blob(),
  );
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!;
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height);
}

export function countFrames(widget: VectoriumCanvas): { frames: number } {
  const counter = { frames: 0 };
  widget.addEventListener('vectorium-frame', () => counter.frames++);
  return counter;
}

export function contextOf(widget: VectoriumCanvas): WebGLRenderingContext {
  return canvasOf(widget).getContext(
    widget.renderer.backend === 'webgl1' ? 'webgl' : 'webgl2',
  ) as WebGLRenderingContext;
}

/** Every GL context made from now on. The contexts are real; only their making is noted. */
export function watchContexts(): { live(): number; stop(): void } {
  const made = new Set<WeakRef<WebGLRenderingContext>>();
  const seen = new WeakSet();
  const restore = [HTMLCanvasElement, OffscreenCanvas].map((canvasClass) => {
    const prototype = canvasClass.prototype as {
      getContext(...parameters: string[]): WebGLRenderingContext;
    };
    const { getContext } = prototype;
    prototype.getContext = function (...parameters) {
      const context = getContext.apply(this, parameters);
      if (context && /webgl/.test(parameters[0]) && !seen.has(context))
        made.add(new WeakRef(context));
      if (context) seen.add(context);
      return context;
    };
    return () => (prototype.getContext = getContext);
  });
  return {
    live: () => [...made].filter((context) => context.deref()?.isContextLost() === false).length,
    stop: () => restore.forEach((undo) => undo()),
  };
}

/** A display of any rate: frame callbacks run only when `run` says so. */
export function fakeDisplay(): {
  pending(): number;
  run(rate: number, frames: number): void;
  skip(ms: number): void;
  stop(): void;
} {
  const { requestAnimationFrame, cancelAnimationFrame } = window;
  let callbacks = new Map<number, FrameRequestCallback>();
  let id = 1e6;
  let now = performance.now();
  window.requestAnimationFrame = (callback) => (callbacks.set(++id, callback), id);
  window.cancelAnimationFrame = (id) => void (callbacks.delete(id) || cancelAnimationFrame(id));
  return {
    pending: () => callbacks.size,
    run(rate, frames) {
      for (let i = 0; i < frames; i++) {
        const due = callbacks;
        callbacks = new Map();
        now += 1000 / rate;
        due.forEach((callback) => callback(now + Math.sin(i * 7) * 0.3));
      }
    },
    skip: (ms) => void (now += ms),
    stop: () => void Object.assign(window, { requestAnimationFrame, cancelAnimationFrame }),
  };
}

/** The page's listeners and bytes of heap, once the garbage is gone. */
export async function census(): Promise<{ listeners: number; heap: number }> {
  await sleep(250);
  for (let i = 0; i < 3; i++) {
    await nextFrames(1);
    await cdp('HeapProfiler.collectGarbage');
  }
  const { jsEventListeners } = await cdp('Memory.getDOMCounters');
  const { usedSize, backingStorageSize = 0 } = await cdp('Runtime.getHeapUsage');
  return { listeners: jsEventListeners, heap: usedSize + backingStorageSize };
}
