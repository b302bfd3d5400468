import { createWasmMemory, FEWEST_FOR_SIMD, instantiate } from '../support/wasm.js';
import { Changes } from './changes.js';
import {
  Bit,
  COLUMNS,
  DRAWN,
  POSITION,
  SCALE,
  type Column,
  type ColumnArrays,
  type ColumnName,
} from './column-table.js';
import { CHUNK, HITS, PARAM_COUNT } from './kernel-scratch.js';
import { stretchOf } from './scale.js';

/** From this many slots on, it matters to a GPU whether sprites are known to be small. */
const MANY = 65_536;
/** Each column is followed by at least this many slots, so wide code may read past its end. */
const SPARE_SLOTS = 16;

/** Hears of slots whose sprites the engine may have brought in, moved, resized or taken away. */
export interface PlaceWatcher {
  placesChanged(from: number, to: number): void;
  sizesChanged(from: number, to: number): void;
}

interface ColumnsOptions {
  /** The optional columns to set room aside for in kernel memory. */
  roomFor?: number;
  inWasm?: boolean;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- a field for each column */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Columns extends Readonly<ColumnArrays> {}

/** The storage of a world: a typed array for each entry of the table, and a record of changes. */
export class Columns {
  /** A kernel's parameters. Passed as arguments, fractions would be boxed. */
  readonly params: Float32Array;
  /** Where a kernel lists the sprites that need a closer look. */
  readonly hits: Int32Array;
  /** The `color` column, a channel at a time. */
  readonly colorBytes: Uint8Array;
  /** The same arrays as the named fields, by `Column.index`. */
  readonly arrays: ColumnArrays[ColumnName][] = [];
  /** The columns that have their arrays: all but optional ones that were never asked for. */
  readonly present: Column[] = [];
  readonly presentOptional: Column[] = [];

  /** One past the last slot in use. */
  length = 0;
  /** Columns that user code holds: they may change at any time. */
  exposed = 0;
  /** Those of them that it has not fetched since they moved here. */
  unfetched = 0;
  /** Columns ever written. Spawning leaves out velocity and spin when they are zero. */
  used = 0;
  /** Columns written since the draw order was last worked out. */
  touched = 0;
  readonly changes: Changes;
  /** Set once it is replaced or its world is gone, so that backends drop their copies. */
  destroyed = false;
  /** Whether `kernel` may use WebAssembly. */
  simd = true;
  placeWatcher: PlaceWatcher | undefined;
  /** Whether every slot in use is known to have the size of the first. */
  evenSizes = false;
  /** Whether some sprite's offsets may not be zero. */
  displaced = false;

  readonly #memory: WebAssembly.Memory | undefined;
  readonly #buffer: ArrayBuffer;
  /** Where each column that has room lies in the buffer; 0 for the others. Kernels import these. */
  readonly #addresses = {} as Record<ColumnName, number>;
  readonly #kernels = new Map<string, unknown>();
  #presentSet = 0;
  #refreshedSinceDrawn = false;
  #sizes: 'changing' | 'settled' | 'measured' = 'changing';
  #largestSize = Infinity;
  #longestSide = Infinity;

  constructor(
    readonly capacity: number,
    { roomFor = 0, inWasm = capacity >= FEWEST_FOR_SIMD }: ColumnsOptions = {},
  ) {
    const slots = (Math.ceil(capacity / SPARE_SLOTS) + 1) * SPARE_SLOTS;
    const hitCount = Math.min(slots, CHUNK + SPARE_SLOTS);
    let bytes = HITS + hitCount * Int32Array.BYTES_PER_ELEMENT;
    for (const { name, bit, Type, optional } of COLUMNS) {
      const hasRoom = !optional || (optional === 'in-kernel-memory' && roomFor & bit);
      this.#addresses[name] = hasRoom ? bytes : 0;
      if (hasRoom) bytes += slots * Type.BYTES_PER_ELEMENT;
    }
    this.changes = new Changes(capacity);
    this.#memory = inWasm ? createWasmMemory(bytes) : undefined;
    this.#buffer = this.#memory?.buffer ?? new ArrayBuffer(bytes);
    this.params = new Float32Array(this.#buffer, 0, PARAM_COUNT);
    this.hits = new Int32Array(this.#buffer, HITS, hitCount);
    this.colorBytes = new Uint8Array(this.#buffer, this.#addresses.color, capacity * 4);
    for (const column of COLUMNS) {
      if (column.optional) this.#setArray(column, new column.Type(0));
      else this.#bringIn(column);
    }
  }

  /** The memory of the columns that are present. Room that was only set aside is never touched. */
  get bytes(): number {
    return this.arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }

  /** No sprite is larger than this; Infinity when that is not known. */
  get largestSize(): number {
    const known = this.#sizes === 'measured' && !(this.exposed & Bit.size);
    return known ? this.#largestSize : Infinity;
  }

  /** The same for the sides of sprites as they are drawn, with their scales. */
  get longestSide(): number {
    const known = this.#sizes === 'measured' && !(this.exposed & (Bit.size | SCALE));
    return known ? this.#longestSide : Infinity;
  }

  /** Whether all of a set of columns are present. */
  has(set: number): boolean {
    return (this.#presentSet & set) === set;
  }

  /** Whether `use` can bring in a set of columns; if not, it takes a `resized` copy. */
  hasRoomFor(set: number): boolean {
    return COLUMNS.every(
      ({ name, bit, optional }) =>
        !(set & bit) || optional === 'own-buffer' || this.#addresses[name] > 0,
    );
  }

  /** Brings in those of a set of optional columns that are missing, with their initial values. */
  use(set: number): void {
    for (const column of COLUMNS) {
      if (!(set & column.bit) || this.has(column.bit)) continue;
      this.#bringIn(column);
      if (column.initial) this.arrays[column.index].fill(column.initial);
      this.touch(column.bit & DRAWN, 0, this.length);
    }
  }

  /** The exports of an inlined kernel on this memory, or nothing if the plain one must serve. */
  kernel<Exports>(wasm: string): Exports | undefined {
    if (!this.simd || !this.#memory) return undefined;
    if (!this.#kernels.has(wasm)) {
      this.#kernels.set(wasm, instantiate(wasm, this.#memory, this.#addresses));
    }
    return this.#kernels.get(wasm) as Exports | undefined;
  }

  /** Records that the engine wrote slots `from` to `to` (exclusive) of a set of columns. */
  touch(set: number, from: number, to: number): void {
    this.used |= set;
    this.touched |= set;
    if (set & (POSITION | Bit.flags)) this.placeWatcher?.placesChanged(from, to);
    if (set & (Bit.size | SCALE)) {
      this.#sizes = 'changing';
      this.placeWatcher?.sizesChanged(from, to);
    }
    if (set & Bit.size) this.evenSizes = false;
    if (set & Bit.frame) this.changes.markKinds(from, to);
    this.changes.mark(set & DRAWN, from, to);
  }

  /** Called once a frame: counts exposed columns as changed, and measures sizes that held still. */
  refresh(): void {
    this.touch(this.exposed, 0, this.length);
    if (this.#sizes === 'changing') this.#sizes = 'settled';
    else if (this.#sizes === 'settled') this.#measureSizes();
    this.#refreshedSinceDrawn = true;
  }

  /**
   * Before each drawing. A large world that is not being stepped, such as a paused plot, is refreshed
   * here. Its sizes are first measured at once, so that one shader serves from its first picture on.
   */
  refreshToDraw(): void {
    if (this.#refreshedSinceDrawn || this.length < MANY) this.touch(this.exposed, 0, this.length);
    else {
      if (this.#longestSide === Infinity) this.#sizes = 'settled';
      this.refresh();
    }
    this.#refreshedSinceDrawn = false;
  }

  /** A copy with other room, and with a set of optional columns more, which takes this one's place. */
  resized(capacity: number, added = 0): Columns {
    const wanted = this.#presentSet | added;
    const next = new Columns(capacity, { roomFor: wanted });
    next.use(wanted);
    for (const { index, initial } of this.present) {
      // A column that no spawn resets has values in its free slots too.
      const kept = initial === undefined ? this.capacity : this.length;
      next.arrays[index].set(this.arrays[index].subarray(0, kept));
    }
    next.length = this.length;
    next.used = this.used;
    next.exposed = next.unfetched = this.exposed;
    next.placeWatcher = this.placeWatcher;
    next.simd = this.simd;
    next.displaced = this.displaced;
    next.changes.ever = this.changes.ever;
    this.destroyed = true;
    return next;
  }

  #bringIn(column: Column): void {
    const { name, bit, optional } = column;
    const Type = column.Type as Float32ArrayConstructor;
    const array =
      optional === 'own-buffer'
        ? new Type(this.capacity)
        : new Type(this.#buffer, this.#addresses[name], this.capacity);
    this.#setArray(column, array);
    this.present.push(column);
    if (optional) this.presentOptional.push(column);
    this.#presentSet |= bit;
  }

  #setArray({ name, index }: Column, value: ColumnArrays[ColumnName]): void {
    this.arrays[index] = value;
    // Assigning this many fields by key would have V8 turn the object into a slow dictionary.
    Object.defineProperty(this, name, { value, writable: true, enumerable: true });
  }

  #measureSizes(): void {
    const { size, length } = this;
    let largest = 0;
    let even = true;
    for (let i = 0; i < length; i++) {
      if (Math.abs(size[i]) > largest) largest = Math.abs(size[i]);
      if (size[i] !== size[0]) even = false;
    }
    let longest = largest;
    for (let i = 0; i < length && this.#presentSet & SCALE; i++) {
      const side = size[i] * stretchOf(this, i);
      if (side > longest) longest = side;
    }
    this.#longestSide = longest;
    this.evenSizes = even;
    this.#largestSize = largest;
    this.#sizes = 'measured';
  }
}
