import { createWasmMemory, instantiate } from '../support/wasm.js';

// One bit for each column, for `touch` and `exposed`.
export const X = 1;
export const Y = 2;
export const ROTATION = 4;
export const SIZE = 8;
export const COLOR = 16;
export const FRAME = 32;
export const FLAGS = 64;
export const VELOCITY = 128;
export const SPIN = 256;
/** The first seven are what a backend draws from. */
export const DRAWN = 127;
const DRAWN_COUNT = 7;

/** The most sprites that a kernel takes in one call when it lists some of them in `hits`. */
export const CHUNK = 4096;
/** Browsers cap live WebAssembly memories, and below this the plain kernel is as quick. */
const MIN_WASM_CAPACITY = 2048;
const PARAM_COUNT = 64;

/**
 * The storage of a world: typed arrays in one buffer, and a record of what changed.
 * A kernel's pointer to a column is its `byteOffset`. Each column is followed by at least
 * 16 spare slots, so four-wide code may read past its end.
 */
export class Columns {
  /** Scratch at address 0, so that calls into a kernel pass no fractions, which would be boxed. */
  readonly params: Float32Array;
  /** Scratch in which a kernel lists the sprites that need a closer look. */
  readonly hits: Int32Array;
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly vx: Float32Array;
  readonly vy: Float32Array;
  readonly rotation: Float32Array;
  readonly spin: Float32Array;
  readonly size: Float32Array;
  /** RGBA, red in the lowest byte, straight alpha. */
  readonly color: Uint32Array;
  readonly colorBytes: Uint8Array;
  readonly frame: Uint16Array;
  readonly flags: Uint8Array;
  /** Three columns for the state of particles; empty unless `withLife`. */
  readonly life: Float32Array;
  readonly lifetime: Float32Array;
  readonly birthColor: Uint32Array;

  /** One past the last slot in use. */
  length = 0;
  /** Columns that user code holds: they may change at any time. */
  exposed = 0;
  /** Columns ever written. Spawning leaves out velocity and spin when they are zero. */
  used = 0;
  /** For each drawn column, by bit number, the slots touched since `markClean`. */
  readonly changedFrom = new Int32Array(DRAWN_COUNT);
  readonly changedTo = new Int32Array(DRAWN_COUNT);
  /** Whoever last called `markClean`; anyone else must take every column as changed. */
  cleanFor: object | undefined;
  /** Set once it is replaced or its world is gone, so that backends drop their copies. */
  destroyed = false;
  /** Whether `kernel` may use WebAssembly. */
  simd = true;
  /** Goes up whenever a position may have changed through the engine. */
  positionVersion = 0;
  /** Whether every slot in use is known to have the size of the first. */
  evenSizes = false;

  readonly #memory: WebAssembly.Memory | undefined;
  readonly #kernels = new Map<string, unknown>();
  /** Infinity while sizes are changing, -1 once they have settled and await measuring. */
  #largestSize = Infinity;

  constructor(
    readonly capacity: number,
    readonly withLife = false,
    inWasm = capacity >= MIN_WASM_CAPACITY,
  ) {
    const stride = (capacity + 31) & ~15;
    const hitCount = Math.min(stride, CHUNK + 16);
    const bytes = (PARAM_COUNT + hitCount) * 4 + stride * (withLife ? 47 : 35);
    this.#memory = inWasm ? createWasmMemory(bytes) : undefined;
    const buffer = this.#memory?.buffer ?? new ArrayBuffer(bytes);
    let offset = 0;
    const take = <T>(
      Type: {
        new (buffer: ArrayBuffer, offset: number, length: number): T;
        BYTES_PER_ELEMENT: number;
      },
      length = capacity,
      room = stride,
    ): T => {
      const column = new Type(buffer, offset, length);
      offset += room * Type.BYTES_PER_ELEMENT;
      return column;
    };
    this.params = take(Float32Array, PARAM_COUNT, PARAM_COUNT);
    this.hits = take(Int32Array, hitCount, hitCount);
    this.x = take(Float32Array);
    this.y = take(Float32Array);
    this.vx = take(Float32Array);
    this.vy = take(Float32Array);
    this.rotation = take(Float32Array);
    this.spin = take(Float32Array);
    this.size = take(Float32Array);
    this.colorBytes = take(Uint8Array, capacity * 4, 0);
    this.color = take(Uint32Array);
    this.frame = take(Uint16Array);
    this.flags = take(Uint8Array);
    const lives = withLife ? capacity : 0;
    const room = withLife ? stride : 0;
    this.life = take(Float32Array, lives, room);
    this.lifetime = take(Float32Array, lives, room);
    this.birthColor = take(Uint32Array, lives, room);
  }

  get bytes(): number {
    return this.x.buffer.byteLength;
  }

  /** The exports of an inlined kernel on this memory, or nothing if the plain one must serve. */
  kernel<Exports>(wasm: string): Exports | undefined {
    if (!this.simd || !this.#memory) return undefined;
    if (!this.#kernels.has(wasm)) this.#kernels.set(wasm, instantiate(wasm, this.#memory));
    return this.#kernels.get(wasm) as Exports | undefined;
  }

  /** Records that the engine wrote slots `from` to `to` (exclusive) of the columns in `mask`. */
  touch(mask: number, from: number, to: number): void {
    const { changedFrom, changedTo } = this;
    this.used |= mask;
    if (mask & (X | Y)) this.positionVersion = (this.positionVersion + 1) & 0xfffffff;
    if (mask & SIZE) {
      this.#largestSize = Infinity;
      this.evenSizes = false;
    }
    for (let bits = mask & DRAWN; bits; bits &= bits - 1) {
      const i = 31 - Math.clz32(bits & -bits);
      if (from < changedFrom[i]) changedFrom[i] = from;
      if (to > changedTo[i]) changedTo[i] = to;
    }
  }

  /** Called by a backend once its copy is up to date. */
  markClean(consumer: object): void {
    this.cleanFor = consumer;
    this.changedFrom.fill(this.capacity);
    this.changedTo.fill(0);
  }

  /** Called once a frame: counts exposed columns as changed, and measures sizes that held still. */
  refresh(): void {
    this.touch(this.exposed, 0, this.length);
    if (this.#largestSize === Infinity) this.#largestSize = -1;
    else if (this.#largestSize < 0) {
      let largest = 0;
      this.evenSizes = true;
      for (let i = 0, { size, length } = this; i < length; i++) {
        if (Math.abs(size[i]) > largest) largest = Math.abs(size[i]);
        if (size[i] !== size[0]) this.evenSizes = false;
      }
      this.#largestSize = largest;
    }
  }

  /** No sprite is larger than this; Infinity when that is not known. */
  get largestSize(): number {
    return this.#largestSize < 0 || this.exposed & SIZE ? Infinity : this.#largestSize;
  }

  /** A copy with other room, which takes this one's place. */
  resized(capacity: number, withLife: boolean): Columns {
    const next = new Columns(capacity, withLife);
    for (const name of [...SPRITE_COLUMNS, 'life', 'lifetime', 'birthColor'] as const) {
      next[name].set(this[name].subarray(0, this.length));
    }
    next.length = this.length;
    next.used = this.used;
    next.exposed = this.exposed;
    next.simd = this.simd;
    this.destroyed = true;
    return next;
  }
}

export const SPRITE_COLUMNS = [
  'x',
  'y',
  'vx',
  'vy',
  'rotation',
  'spin',
  'size',
  'color',
  'frame',
  'flags',
] as const;
