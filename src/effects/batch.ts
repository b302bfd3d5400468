import { createWasmMemory, instantiate } from '../support/wasm.js';
import * as plain from './batch-plain.js';
import { wasm } from './batch.generated.js';
import type { Span } from './ranges.js';

/** The most values in a column: few enough for all the columns of a batch to stay in the cache. */
export const BATCH_CAPACITY = 512;
const VALUE_BYTES = 4;
const CACHE_LINE_BYTES = 64;
/** Columns that lay a power of two apart would all compete for the same few lines of the cache. */
const COLUMN_BYTES = BATCH_CAPACITY * VALUE_BYTES + CACHE_LINE_BYTES;
const MOST_COLUMNS = 62;

/** The functions of a kernel. They take numbers, among which a column is its address. */
export type BatchKernel<Name extends string> = Record<Name, (...operands: number[]) => void>;

type Arithmetic = BatchKernel<
  'fill' | 'hash' | 'countFrom' | 'rescale' | 'add' | 'multiply' | 'log' | 'fromPolar' | 'paint'
> & { anyNonZero(bytes: number, column: number): number };

export function addresses(...columns: ArrayBufferView[]): number[] {
  return columns.map((column) => column.byteOffset);
}

/**
 * Short columns of `count` values, and arithmetic on whole columns. With `simd` it works on four
 * values at a time, and its results are the same to the bit.
 */
export class Batch {
  count = 0;
  readonly #kernel: Arithmetic | undefined;
  readonly #memory: WebAssembly.Memory | undefined;
  readonly #otherKernels = new Map<string, unknown>();
  /** Where the kernel reads a palette. */
  readonly #palette: Int32Array | undefined;
  /** The columns in the kernel's memory, in the order of their addresses. */
  readonly #columns: (Float32Array | Int32Array)[] = [];

  constructor(simd = false) {
    const memory = simd ? createWasmMemory(MOST_COLUMNS * COLUMN_BYTES) : undefined;
    this.#kernel = memory && instantiate<Arithmetic>(wasm, memory);
    this.#memory = this.#kernel && memory;
    this.#palette = this.#kernel && this.newIntegers();
  }

  /** Whether it runs on its kernel. */
  get simd(): boolean {
    return this.#kernel !== undefined;
  }

  /** The exports of another inlined kernel on these columns, or nothing if its twin must serve. */
  kernel<Exports>(code: string): Exports | undefined {
    if (!this.#memory) return undefined;
    if (!this.#otherKernels.has(code))
      this.#otherKernels.set(code, instantiate(code, this.#memory));
    return this.#otherKernels.get(code) as Exports | undefined;
  }

  /** Fills a column with the least of a range. */
  fill(into: Float32Array, span: Span): void {
    if (this.#kernel) this.#kernel.fill(this.#bytes, this.#at(into), span.least);
    else for (let i = 0, { count } = this; i < count; i++) into[i] = span.least;
  }

  anyNonZero(column: Float32Array): boolean {
    const { count } = this;
    // The kernel cannot leave out the lanes past the end.
    if (this.#kernel && count === BATCH_CAPACITY) {
      return !!this.#kernel.anyNonZero(this.#bytes, this.#at(column));
    }
    for (let i = 0; i < count; i++) if (column[i] !== 0) return true;
    return false;
  }

  /** Maps the values of `from` onto a range: 0 becomes its least, and 1 its greatest. */
  rescale(into: Float32Array, from: Float32Array, span: Span): void {
    if (!this.#kernel) return plain.rescale(this.count, into, from, span);
    this.#kernel.rescale(this.#bytes, this.#at(into), this.#at(from), span.least, span.width);
  }

  /** Adds another column, so many `times`. */
  add(into: Float32Array, other: Float32Array, times = 1): void {
    if (!this.#kernel) return plain.add(this.count, into, other, times);
    this.#kernel.add(this.#bytes, this.#at(into), this.#at(other), times);
  }

  /** Multiplies by another column, up to a limit. */
  multiply(into: Float32Array, other: Float32Array, most = Infinity): void {
    if (!this.#kernel) return plain.multiply(this.count, into, other, most);
    this.#kernel.multiply(this.#bytes, this.#at(into), this.#at(other), most);
  }

  /** Turns values above zero into their natural logarithms. */
  log(column: Float32Array): void {
    if (!this.#kernel) return plain.log(this.count, column);
    this.#kernel.log(this.#bytes, this.#at(column));
  }

  /**
   * Turns the distances in `across`, with their angles, into the points `across` and `down`. Users'
   * patterns call it too, so it needs no `this` and takes any arrays.
   */
  readonly fromPolar = (angles: Float32Array, across: Float32Array, down: Float32Array): void => {
    if (!this.#owns(angles) || !this.#owns(across) || !this.#owns(down)) {
      return plain.fromPolar(this.count, angles, across, down);
    }
    this.#kernel!.fromPolar(this.#bytes, angles.byteOffset, across.byteOffset, down.byteOffset);
  };

  /** Packs the colours that `tones` from 0 to 1 pick from a palette, made fainter by `alphas`. */
  paint(into: Int32Array, tones: Float32Array, alphas: Float32Array, palette: Int32Array): void {
    const copy = this.#palette;
    if (!copy || palette.length > copy.length) {
      return plain.paint(this.count, into, tones, alphas, palette);
    }
    copy.set(palette);
    this.#kernel!.paint(
      this.#bytes,
      this.#at(into),
      this.#at(tones),
      this.#at(alphas),
      this.#at(copy),
      palette.length,
    );
  }

  /** Fills a column with whole numbers, from `first` up. */
  countFrom(into: Int32Array, first: number): void {
    if (this.#kernel) this.#kernel.countFrom(this.#bytes, this.#at(into), first);
    else for (let i = 0; i < this.count; i++) into[i] = first + i;
  }

  /** Gives each id its number from 0 to 1, in one of the streams of a seed. */
  protected hash(into: Float32Array, ids: Int32Array, seed: number, stream: number): void {
    if (!this.#kernel) return plain.hash(this.count, into, ids, seed, stream);
    this.#kernel.hash(this.#bytes, this.#at(into), this.#at(ids), seed, stream);
  }

  protected newColumn(): Float32Array {
    return this.#newArray(Float32Array) as Float32Array;
  }

  protected newIntegers(): Int32Array {
    return this.#newArray(Int32Array) as Int32Array;
  }

  #newArray(Type: Float32ArrayConstructor | Int32ArrayConstructor): Float32Array | Int32Array {
    if (!this.#memory) return new Type(BATCH_CAPACITY);
    const column = new Type(
      this.#memory.buffer,
      this.#columns.length * COLUMN_BYTES,
      BATCH_CAPACITY,
    );
    this.#columns.push(column);
    return column;
  }

  get #bytes(): number {
    return this.count * VALUE_BYTES;
  }

  /** Whether it lies in the kernel's memory. Reading `buffer` would take longer than many a loop. */
  #owns(column: Float32Array | Int32Array): boolean {
    return this.#columns[column.byteOffset / COLUMN_BYTES] === column;
  }

  #at(column: Float32Array | Int32Array): number {
    if (this.#owns(column)) return column.byteOffset;
    throw new TypeError('Not a column of this batch');
  }
}
