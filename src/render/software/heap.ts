import { createPlainMachine, createSimdMachine, loadPlain } from './kernels.js';
import { HEADER_BYTES, HEAP_START, MAX_SIDE, type Kernel } from './layout.js';

/** Addresses are signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31 - 2 ** 17;
/** Smooth sampling reads, and gives no weight to, the row after a picture's last. */
const SPARE_BYTES = MAX_SIDE * 4 + 16;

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
  readonly blocks = new Map<object, Block>();
  /** Nothing while the plain rasteriser is on its way, and then nothing can be drawn. */
  kernel: Kernel | undefined;
  memory: WebAssembly.Memory | undefined;
  words = new Int32Array(0);
  floats = new Float32Array(0);
  /** Goes up when a block comes, goes or moves. */
  epoch = 0;
  /** Whether WebAssembly may be used from the next `pack` on. */
  simd = false;
  #top = 0;
  readonly #loading: (plain: Promise<void>) => void;

  constructor(loading: (plain: Promise<void>) => void) {
    this.#loading = loading;
  }

  /** The owner's block, which is new and zeroed unless it had one of this length. */
  reserve(owner: object, length: number): Block {
    let block = this.blocks.get(owner);
    if (block?.bytes.length === length) return block;
    this.blocks.delete(owner);
    if (this.#top + roomFor(length) + SPARE_BYTES > this.words.byteLength) this.pack(length);
    this.blocks.set(owner, (block = { bytes: this.#take(length).fill(0) }));
    return block;
  }

  /** Closes the gaps and leaves room for `extra` bytes, in new memory if this one does not suit. */
  pack(extra: number): void {
    let needed = HEAP_START + roomFor(extra) + SPARE_BYTES;
    for (const { bytes } of this.blocks.values()) needed += roomFor(bytes.length);
    if (needed > MAX_BYTES) throw new RangeError('The software backend holds 2 GB of pixels');
    const size = this.words.byteLength;
    if (needed > size || needed * 4 < size || this.simd !== !!this.memory) {
      const bytes = Math.min((needed >> 2) * 6, MAX_BYTES) & ~15;
      const machine = (this.simd && createSimdMachine(bytes)) || createPlainMachine(bytes);
      const words = new Int32Array(machine?.buffer ?? new ArrayBuffer(bytes));
      if (!machine) this.#loading(loadPlain());
      words.set(this.words.subarray(0, 32));
      this.words = words;
      this.floats = new Float32Array(words.buffer);
      this.kernel = machine?.kernel;
      this.memory = machine?.memory;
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
}

/** With its header, and the pixels that four-wide code touches past its end. */
function roomFor(length: number): number {
  return length - (length % 16) + HEADER_BYTES + 32;
}
