import type { Columns } from '../world/columns.js';
import { CHUNK } from '../world/kernel-scratch.js';

type PlainKernel = (range: SpriteRange, params: Float32Array) => void;

/**
 * Slots for a behaviour or a force to work on: at most `CHUNK` of them, some of which may be free.
 * It is one reused object, because a fraction passed as an argument would be allocated.
 */
export class SpriteRange {
  columns!: Columns;
  from = 0;
  /** One past the last slot. */
  to = 0;
  /** The start of the chunk that holds `from`. What varies by slot is counted from here. */
  origin = 0;
  /** Seconds to advance by. */
  dt = 0;
  /** Seconds that the emitter has run, with `dt`. */
  time = 0;

  /** The SIMD kernel for this range, with `params` handed to it; or nothing if its twin must serve. */
  kernel<Exports>(wasm: string, params: Float32Array): Exports | undefined {
    // Kernels start at the origin; a range that does not is a single newborn.
    if (this.from !== this.origin) return undefined;
    this.columns.params.set(params);
    return this.columns.kernel<Exports>(wasm);
  }

  /** Runs the `update` of a kernel that needs nothing but its parameters, or else its plain twin. */
  run(wasm: string, params: Float32Array, plain: PlainKernel): void {
    const kernel = this.kernel<{ update(from: number, to: number): void }>(wasm, params);
    if (kernel) kernel.update(this.from, this.to);
    else plain(this, params);
  }

  /** Makes it the chunk that starts at slot `from`, and ends at `end` if that comes first. */
  setChunk(from: number, end: number): void {
    this.from = this.origin = from;
    this.to = Math.min(from + CHUNK, end);
  }
}
