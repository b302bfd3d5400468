type MemoryMeter = (work: () => unknown) => Promise<number | undefined>;

/**
 * Gives a function that tells how many bytes some work leaves in use. That takes a Chromium
 * started as run.mjs starts it; elsewhere it tells nothing.
 */
export function watchMemory(): MemoryMeter {
  const { gc } = globalThis as { gc?: () => void };
  // The browser's figure has array buffers in it, but not WebAssembly memories.
  const memories: WeakRef<WebAssembly.Memory>[] = [];
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(descriptor: WebAssembly.MemoryDescriptor) {
      super(descriptor);
      memories.push(new WeakRef(this));
    }
  };

  async function inUse(): Promise<number> {
    for (let i = 0; gc && i < 3; i++) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      gc();
    }
    const heap = (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize;
    return memories.reduce(
      (sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0),
      heap ?? NaN,
    );
  }

  return async (work) => {
    const before = await inUse();
    await work();
    const kept = (await inUse()) - before;
    return gc && !Number.isNaN(kept) ? kept : undefined;
  };
}
