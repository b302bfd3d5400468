import { createWasmMemory, instantiate } from '../../memory/wasm.js';
import type { Kernel } from './layout.js';
import { wasm } from './raster.generated.js';

/** Memory, and a rasteriser that works on it. */
export interface Machine {
  buffer: ArrayBuffer;
  kernel: Kernel;
  memory?: WebAssembly.Memory;
}

let plain: typeof import('./plain.js') | undefined;
let simdWorks = false;

export function createSimdMachine(bytes: number): Machine | undefined {
  const memory = createWasmMemory(bytes);
  const kernel = memory && instantiate<Kernel>(wasm, memory);
  return kernel && { buffer: memory.buffer, kernel, memory };
}

/** Nothing until `loadPlain` has finished. */
export function createPlainMachine(bytes: number): Machine | undefined {
  const buffer = plain && new ArrayBuffer(bytes);
  return buffer && { buffer, kernel: plain!.createPlainKernel(buffer) };
}

export async function loadPlain(): Promise<void> {
  plain ??= await import('./plain.js');
}

/** Fetches the plain rasteriser if `simd` is false or WebAssembly is blocked. */
export async function prepare(simd: boolean): Promise<void> {
  if (!(simd && (simdWorks ||= !!createSimdMachine(1)))) await loadPlain();
}
