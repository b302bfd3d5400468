/** Browsers cap live WebAssembly memories, and for fewer sprites a plain loop is as quick. */
export const FEWEST_FOR_SIMD = 2048;

const modules = /* @__PURE__ */ new Map<string, WebAssembly.Module | null>();

/** Memory of at least `bytes`, or nothing where the browser has none to give. */
export function createWasmMemory(bytes: number): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / 65536) });
  } catch {
    return undefined;
  }
}

/** Runs a kernel, given as base64, on `memory`. Gives nothing where WebAssembly or SIMD is blocked. */
export function instantiate<Exports>(
  kernel: string,
  memory: WebAssembly.Memory,
  imports?: object,
): Exports | undefined {
  try {
    if (!modules.has(kernel)) {
      // Remembered first, so that a page whose policy forbids it sees one attempt only.
      modules.set(kernel, null);
      const bytes = Uint8Array.from(atob(kernel), (letter) => letter.charCodeAt(0));
      modules.set(kernel, new WebAssembly.Module(bytes));
    }
    const module = modules.get(kernel);
    return module
      ? (new WebAssembly.Instance(module, { env: { memory, ...imports } }).exports as Exports)
      : undefined;
  } catch {
    return undefined;
  }
}
