import { createWasmMemory, FEWEST_FOR_SIMD, instantiate } from '../../support/wasm.js';
import { PAGE_SHIFT } from '../changes.js';
import type { Columns } from '../columns.js';
import { flip, type FlipState } from './flip-plain.js';
import { wasm } from './flip.generated.js';
import { Page } from './pages.js';

interface FlipKernel {
  flip(from: number, to: number, frames: number, pages: number, offsets: number): void;
}

/**
 * The table of pages, and each slot's place in it. They have memory of their own, since making room
 * beside the columns would move those that a script holds.
 */
export class Flipper implements FlipState {
  readonly table: Int32Array;
  readonly pages: Uint16Array;
  readonly offsets: Int32Array;
  readonly #kernel: FlipKernel | undefined;
  /** Where the kernel works on a copy of the `frame` column. */
  readonly #frames: Uint16Array;
  /** The part of it that is copied, in the world and here. Views are kept, not made in each frame. */
  #window: { from: number; to: number; theirs: Uint16Array; ours: Uint16Array } | undefined;

  constructor(
    readonly columns: Columns,
    readonly pageRoom: number,
    before?: Flipper,
  ) {
    const { capacity } = columns;
    const offsetsAt = pageRoom * Page.Fields * Int32Array.BYTES_PER_ELEMENT;
    const pagesAt = offsetsAt + capacity * Int32Array.BYTES_PER_ELEMENT;
    const framesAt = pagesAt + capacity * Uint16Array.BYTES_PER_ELEMENT;
    const bytes = framesAt + capacity * Uint16Array.BYTES_PER_ELEMENT;
    const wantsKernel = columns.simd && capacity >= FEWEST_FOR_SIMD;
    const memory = wantsKernel ? createWasmMemory(bytes) : undefined;
    const buffer = memory?.buffer ?? new ArrayBuffer(bytes);
    this.#kernel = memory && instantiate<FlipKernel>(wasm, memory);
    this.table = new Int32Array(buffer, 0, pageRoom * Page.Fields);
    this.offsets = new Int32Array(buffer, offsetsAt, capacity);
    this.pages = new Uint16Array(buffer, pagesAt, capacity);
    this.#frames = new Uint16Array(buffer, framesAt, capacity);
    if (!before) return;
    this.table.set(before.table);
    this.offsets.set(before.offsets);
    this.pages.set(before.pages);
  }

  /** Brings the frames of slots `from` to `to` in line with the clocks. */
  flip(from: number, to: number): void {
    if (!this.#kernel) return flip(this, this.columns.frame, from, to);
    // In whole pages, so that sprites can come and go without a new window.
    const start = (from >> PAGE_SHIFT) << PAGE_SHIFT;
    const end = ((to >> PAGE_SHIFT) + 1) << PAGE_SHIFT;
    if (this.#window?.from !== start || this.#window.to !== end) {
      const theirs = this.columns.frame.subarray(start, end);
      this.#window = { from: start, to: end, theirs, ours: this.#frames.subarray(start, end) };
    }
    const { theirs, ours } = this.#window;
    ours.set(theirs);
    this.#kernel.flip(
      from,
      to,
      this.#frames.byteOffset,
      this.pages.byteOffset,
      this.offsets.byteOffset,
    );
    theirs.set(ours);
  }
}
