import { createWasmMemory, instantiate } from '../../support/wasm.js';
import { wasm } from './blend.generated.js';

export interface BlendKernel {
  blendNumbers(bytes: number, into: number, starts: number, ends: number): void;
  blendColors(bytes: number, into: number, starts: number, ends: number, stepsLeft: number): void;
}

/** The memory of one track, and the kernel if it can run there. */
export interface Workspace {
  readonly buffer: ArrayBuffer;
  readonly kernel: BlendKernel | undefined;
}

/** Touching new memory is most of the cost of a start. These wait for one until they are collected. */
let spares: WeakRef<Workspace>[] = [];

export function takeWorkspace(bytes: number, simd: boolean): Workspace {
  if (!simd) return { buffer: new ArrayBuffer(bytes), kernel: undefined };
  spares = spares.filter((spare) => spare.deref());
  const place = spares.findIndex((spare) => spare.deref()!.buffer.byteLength >= bytes);
  if (place >= 0) return spares.splice(place, 1)[0].deref()!;
  const memory = createWasmMemory(bytes);
  const kernel = memory && instantiate<BlendKernel>(wasm, memory);
  return { buffer: memory?.buffer ?? new ArrayBuffer(bytes), kernel };
}

export function giveBack(workspace: Workspace): void {
  if (workspace.kernel) spares.push(new WeakRef(workspace));
}
