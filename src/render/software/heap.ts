import { createWasmMemory, instantiate } from '../../support/wasm.js';
import type { Kernel, SimdKernel } from './kernel.js';
import { HEADER_BYTES, HEAP_START, MAX_SIDE, WORD } from './layout.js';
import { createPlainKernel } from './plain.js';
import { wasm } from './rasteriser.generated.js';

/** Addresses are signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31 - 2 ** 17;
/** Four pixels. Blocks start at a multiple of it. */
const VECTOR_BYTES = 16;
/** Smooth sampling reads, and gives no weight to, the row after a picture's last. */
const SPARE_BYTES = MAX_SIDE * WORD + VECTOR_BYTES;
/** New memory has this many times the room that blocks need. */
const GROWTH = 1.5;
/** Memory of over this many times what is needed is given up. */
const MAX_WASTE = 4;

type Streamed = Float32Array | Uint32Array | Uint16Array | Uint8Array;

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
 * The memory of one backend, and the kernel that works on it. Blocks are laid end to end, and packed
 * together when room runs out. WebAssembly memory cannot shrink, so one of the wrong size is left
 * for a new one.
 */
export class Heap {
  readonly blocks = new Map<Owner, Block>();
  /** Nothing where WebAssembly is off, blocked or out of memory. */
  simdKernel: SimdKernel | undefined;
  words = new Int32Array();
  floats = new Float32Array();
  /** Goes up when a block comes, goes or moves. */
  epoch = 0;
  #simd = false;
  #top = 0;
  #bytes = new Uint8Array();
  #plainKernel: Kernel | undefined;
  /** The bytes of each windowful of an array, kept so that a frame makes no views. */
  readonly #runs = new WeakMap<Streamed, Uint8Array[]>();

  /** It is replaced along with the memory. */
  get kernel(): Kernel {
    if (this.simdKernel) return this.simdKernel;
    this.#plainKernel ??= createPlainKernel(this.words.buffer);
    return this.#plainKernel;
  }

  /** The owner's block, which is new and zeroed unless it had one of this length. */
  reserve(owner: Owner, length: number): Block {
    let block = this.blocks.get(owner);
    if (block?.bytes.length === length) return block;
    this.blocks.delete(owner);
    if (this.#top + roomFor(length) + SPARE_BYTES > this.words.byteLength) this.#pack(length);
    block = { bytes: this.#take(length).fill(0) };
    this.blocks.set(owner, block);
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

  /** Copies `length` elements from `first`, a multiple of it, to an address in the window. */
  stream(array: Streamed, first: number, length: number, address: number): void {
    let runs = this.#runs.get(array);
    if (!runs) {
      runs = [];
      this.#runs.set(array, runs);
    }
    let run = runs[first / length];
    if (!run) {
      const { buffer, byteOffset, byteLength } = array.subarray(first, first + length);
      run = new Uint8Array(buffer, byteOffset, byteLength);
      runs[first / length] = run;
    }
    this.#bytes.set(run, address);
  }

  /** Closes the gaps and leaves room for `extra` bytes, in new memory if this one does not suit. */
  #pack(extra: number, renew?: boolean): void {
    let needed = HEAP_START + roomFor(extra) + SPARE_BYTES;
    for (const { bytes } of this.blocks.values()) needed += roomFor(bytes.length);
    if (needed > MAX_BYTES) throw new RangeError('The software backend holds at most 2 GB');
    const size = this.words.byteLength;
    if (renew || needed > size || needed * MAX_WASTE < size) {
      this.#allocate(roundDown(Math.min(HEAP_START + (needed - HEAP_START) * GROWTH, MAX_BYTES)));
    }
    this.#top = HEAP_START;
    for (const block of this.blocks.values()) {
      const old = block.bytes;
      block.bytes = this.#take(old.length);
      block.bytes.set(old);
    }
  }

  #allocate(size: number): void {
    const memory = this.#simd ? createWasmMemory(size) : undefined;
    this.simdKernel = memory && instantiate<SimdKernel>(wasm, memory);
    this.#plainKernel = undefined;
    const buffer = memory && this.simdKernel ? memory.buffer : new ArrayBuffer(size);
    this.words = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.#bytes = new Uint8Array(buffer);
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
  return HEADER_BYTES + roundDown(length) + 2 * VECTOR_BYTES;
}

function roundDown(bytes: number): number {
  return Math.floor(bytes / VECTOR_BYTES) * VECTOR_BYTES;
}
