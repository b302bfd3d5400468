import { clamp } from '../../math/numbers.js';
import { FEWEST_FOR_SIMD } from '../../support/wasm.js';
import { MIX_STEPS } from '../color-mix-steps.js';
import { mixColors } from '../color-mix.js';
import { Bit, type Column } from '../column-table.js';
import type { Columns } from '../columns.js';
import { giveBack, takeWorkspace, type BlendKernel, type Workspace } from './workspace.js';

type Values = Float32Array | Uint32Array;

const { fround } = Math;
const VALUE_BYTES = 4;
const VECTOR_BYTES = 16;
/** The kernel works out this many values at a time, which are copied while they are in the cache. */
const BATCH = 4096;

/** The way of one column of a run of slots, in memory of its own so that no world pays for it. */
export class Track {
  /** Its one value is the share of the way to show. */
  readonly share: Float32Array;
  /** How many of the slots it still writes. */
  held: number;
  readonly #starts: Values;
  readonly #ends: Values;
  readonly #batch: Values;
  readonly #lastBatch: Values;
  readonly #workspace: Workspace;
  /** 1 for each slot that it has let go of; missing while it has them all. */
  #released: Uint8Array | undefined;

  /** It starts from what the column holds. */
  constructor(
    readonly column: Column,
    readonly first: number,
    readonly count: number,
    columns: Columns,
  ) {
    const batch = Math.min(count, BATCH);
    const roomFor = (values: number): number =>
      Math.ceil((values * VALUE_BYTES) / VECTOR_BYTES) * VECTOR_BYTES;
    const startsAt = VECTOR_BYTES + roomFor(batch);
    const endsAt = startsAt + roomFor(count);
    const bytes = endsAt + roomFor(count);
    this.#workspace = takeWorkspace(bytes, columns.simd && count >= FEWEST_FOR_SIMD);
    const { buffer } = this.#workspace;
    const Type = column.Type as Float32ArrayConstructor;
    this.held = count;
    this.share = new Float32Array(buffer, 0, 1);
    this.#batch = new Type(buffer, VECTOR_BYTES, batch);
    this.#lastBatch = this.#batch.subarray(0, count % BATCH);
    this.#starts = new Type(buffer, startsAt, count);
    this.#ends = new Type(buffer, endsAt, count);
    this.#starts.set(this.#valuesIn(columns).subarray(first, first + count));
  }

  /** Takes what the column holds for its end, and puts the start back. */
  setOut(columns: Columns): void {
    const values = this.#valuesIn(columns);
    this.#ends.set(values.subarray(this.first, this.first + this.count));
    values.set(this.#starts, this.first);
  }

  /** Leaves slots `from` to `to` to someone else. */
  release(from: number, to: number): void {
    const start = Math.max(from - this.first, 0);
    const end = Math.min(to - this.first, this.count);
    if (start >= end || !this.held) return;
    if (end - start === this.count) return this.#end();
    const released = (this.#released ??= new Uint8Array(this.count));
    for (let i = start; i < end; i++) {
      if (!released[i]) this.held--;
      released[i] = 1;
    }
    if (!this.held) this.#end();
  }

  /** Writes the values at `share`. */
  show(columns: Columns): void {
    if (!this.held) return;
    const values = this.#valuesIn(columns);
    const { kernel } = this.#workspace;
    if (kernel && !this.#released) this.#blend(values, kernel);
    else if (this.column.bit === Bit.color) this.#blendColorsPlain(values as Uint32Array);
    else this.#blendNumbersPlain(values as Float32Array);
    columns.touch(this.column.bit, this.first, this.first + this.count);
  }

  /** Writes exactly the values of its end. */
  arrive(columns: Columns): void {
    const { first, count, held } = this;
    const values = this.#valuesIn(columns);
    const released = this.#released;
    if (!held) return;
    if (!released) values.set(this.#ends, first);
    else for (let i = 0; i < count; i++) if (!released[i]) values[first + i] = this.#ends[i];
    columns.touch(this.column.bit, first, first + count);
    this.#end();
  }

  #end(): void {
    this.held = 0;
    giveBack(this.#workspace);
  }

  #valuesIn(columns: Columns): Values {
    return columns.arrays[this.column.index] as Values;
  }

  /** An easing may overshoot, but a colour has nowhere to go. */
  get #stepsLeft(): number {
    return MIX_STEPS - Math.round(clamp(this.share[0], 0, 1) * MIX_STEPS);
  }

  #blend(values: Values, kernel: BlendKernel): void {
    const { first, count } = this;
    const into = this.#batch.byteOffset;
    for (let done = 0; done < count; done += BATCH) {
      const batch = count - done < BATCH ? this.#lastBatch : this.#batch;
      const starts = this.#starts.byteOffset + done * VALUE_BYTES;
      const ends = this.#ends.byteOffset + done * VALUE_BYTES;
      if (this.column.bit !== Bit.color) kernel.blendNumbers(batch.byteLength, into, starts, ends);
      else kernel.blendColors(batch.byteLength, into, starts, ends, this.#stepsLeft);
      values.set(batch, first + done);
    }
  }

  #blendNumbersPlain(values: Float32Array): void {
    const { first, count } = this;
    const share = this.share[0];
    for (let i = 0; i < count; i++) {
      if (this.#released?.[i]) continue;
      const start = this.#starts[i];
      const value = start + fround(fround(this.#ends[i] - start) * share);
      // There is no way from or to a missing value, so it is at its end at once.
      values[first + i] = Number.isNaN(value) ? this.#ends[i] : value;
    }
  }

  #blendColorsPlain(values: Uint32Array): void {
    const { first, count } = this;
    const stepsLeft = this.#stepsLeft;
    for (let i = 0; i < count; i++) {
      if (this.#released?.[i]) continue;
      values[first + i] = mixColors(this.#starts[i] | 0, this.#ends[i] | 0, stepsLeft);
    }
  }
}
