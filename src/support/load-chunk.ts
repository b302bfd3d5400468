/** A part of the code did not arrive. */
export class ChunkError extends Error {
  override name = 'ChunkError';
}

/** Loads that have succeeded or are under way, by name. */
const loads = new Map<string, Promise<unknown>>();
const failures = new Map<string, number>();
let addresses: Readonly<Record<string, string>> = {};

/** Says where each chunk's file is, which only the build of `dist/vectorium.js` knows. */
export function locateChunks(urls: Readonly<Record<string, string>>): void {
  addresses = urls;
}

/**
 * Runs a dynamic import, once: `name` stands for one module. If it fails, the error names the part
 * and the next call tries again. Every `import()` of the project goes through here.
 */
export function loadChunk<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  if (!loads.has(name)) loads.set(name, attempt(name, load));
  return loads.get(name) as Promise<Module>;
}

async function attempt<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  const failed = failures.get(name) ?? 0;
  const address = addresses[name];
  try {
    // Many browsers remember that a module's URL failed, and never ask for it again.
    if (failed && address)
      return await import(
        /* @vite-ignore */ /* webpackIgnore: true */ `${address}?retry=${failed}`
      );
    return await load();
  } catch (cause) {
    loads.delete(name);
    failures.set(name, failed + 1);
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new ChunkError(`Vectorium could not load its "${name}" part: ${reason}`, { cause });
  }
}
