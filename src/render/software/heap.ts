import { createWasmMemory, instantiate } from '../../support/wasm.js';
import { HEADER_BYTES, HEAP_START, MAX_SIDE, WINDOW, type StampKernel } from './layout.js';
import { wasm } from './stamps.generated.js';

/** Addresses are signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31 - 2 ** 17;
/** Smooth sampling reads, and gives no weight to, the row after a picture's last. */
const SPARE_BYTES = MAX_SIDE * 4 + 16;

type Column = Float32Array | Uint32Array | Uint16Array | Uint8Array;

/** Whatever has a block. It loses it at the first frame after it is destroyed. */
export interface Owner {
  destroyed?: boolean;
}

/** Room for one picture or frame table. */
export interface Block {
  /** Its `byteOffset` is the address. It is replaced when the block moves. */
  bytes: Uint8ClampedArray<ArrayBuffer>;
  /** What the owner last wrote there. */
  version?: number;
}

/**
 * The memory of one backend. Blocks are laid end to end, and packed together when room runs out.
 * WebAssembly memory cannot shrink, so one of the wrong size is left for a new one.
 */
export class Heap {
  readonly blocks = new Map<Owner, Block>();
  /** Nothing where WebAssembly is off, blocked or out of memory; likewise `stamps`. */
  memory: WebAssembly.Memory | undefined;
  stamps: StampKernel | undefined;
  words = new Int32Array();
  floats = new Float32Array();
  /** Goes up when a block comes, goes or moves. */
  epoch = 0;
  #simd = false;
  #top = 0;
  #window = new Uint8Array();
  /** The bytes of each windowful of an array, kept so that a frame makes no views. */
  readonly #runs = new WeakMap<Column, Uint8Array[]>();

  /** The owner's block, which is new and zeroed unless it had one of this length. */
  reserve(owner: Owner, length: number): Block {
    let block = this.blocks.get(owner);
    if (block?.bytes.length === length) return block;
    this.blocks.delete(owner);
    if (this.#top + roomFor(length) + SPARE_BYTES > this.words.byteLength) this.#pack(length);
    this.blocks.set(owner, (block = { bytes: this.#take(length).fill(0) }));
    return block;
  }

  /** Drops what is destroyed, and moves into or out of WebAssembly memory if `simd` has changed. */
  tidy(simd: boolean): void {
    const { epoch, blocks } = this;
    const switched = simd !== this.#simd;
    this.#simd = simd;
    blocks.forEach(this.#dropIfDestroyed);
    if (blocks.size && (switched || epoch !== this.epoch)) this.#pack(0, switched);
  }

  /** Copies `length` elements from `first`, a multiple of it, to a byte of the window. */
  stream(array: Column, first: number, length: number, offset: number): void {
    let runs = this.#runs.get(array);
    if (!runs) this.#runs.set(array, (runs = []));
    let run = runs[first / length];
    if (!run) {
      const { buffer, byteOffset, byteLength } = array.subarray(first, first + length);
      run = runs[first / length] = new Uint8Array(buffer, byteOffset, byteLength);
    }
    this.#window.set(run, offset);
  }

  /** Closes the gaps and leaves room for `extra` bytes, in new memory if this one does not suit. */
  #pack(extra: number, renew?: boolean): void {
    let needed = HEAP_START + roomFor(extra) + SPARE_BYTES;
    for (const { bytes } of this.blocks.values()) needed += roomFor(bytes.length);
    if (needed > MAX_BYTES) throw new RangeError('The software backend holds at most 2 GB');
    const size = this.words.byteLength;
    if (renew || needed > size || needed * 4 < size) {
      const bytes = Math.min(needed * 1.5, MAX_BYTES) & ~15;
      const memory = this.#simd ? createWasmMemory(bytes) : undefined;
      this.stamps = memory && instantiate(wasm, memory);
      this.memory = this.stamps && memory;
      const buffer = this.memory?.buffer ?? new ArrayBuffer(bytes);
      this.words = new Int32Array(buffer);
      this.floats = new Float32Array(buffer);
      this.#window = new Uint8Array(buffer, WINDOW);
    }
    this.#top = HEAP_START;
    for (const block of this.blocks.values()) {
      const old = block.bytes;
      (block.bytes = this.#take(old.length)).set(old);
    }
  }

  #take(length: number): Uint8ClampedArray<ArrayBuffer> {
    const address = this.#top + HEADER_BYTES;
    this.#top += roomFor(length);
    this.epoch++;
    return new Uint8ClampedArray(this.words.buffer, address, length);
  }

  readonly #dropIfDestroyed = (_block: Block, owner: Owner): void => {
    if (owner.destroyed && this.blocks.delete(owner)) this.epoch++;
  };
}

/** With its header, and the pixels that four-wide code touches past its end. */
function roomFor(length: number): number {
  return length - (length % 16) + HEADER_BYTES + 32;
}
