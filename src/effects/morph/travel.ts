import { createWasmMemory, instantiate } from '../../support/wasm.js';
import { MIX_STEPS } from '../../world/color-mix-steps.js';
import { mixColors } from '../../world/color-mix.js';
import { plainPairing, type PairingKernel } from './pairing-plain.js';
import { wasm as pairingWasm } from './pairing.generated.js';
import { pairUp, type PairingRoom } from './pairing.js';
import { PARAM_BYTES, TALLIES, TravelColumn, TravelParam } from './travel-layout.js';
import { wasm } from './travel.generated.js';

const { fround } = Math;
const LANES = 4;
const VALUE_BYTES = 4;

/** The columns of some sprites that a morph changes. */
export interface Appearance {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly size: Float32Array;
  readonly color: Uint32Array;
}

interface TravelKernel {
  travel(count: number, columnBytes: number, stepsLeft: number): void;
}

export function rangeOf(
  { x, y, size, color }: Appearance,
  first: number,
  count: number,
): Appearance {
  const end = first + count;
  return {
    x: x.subarray(first, end),
    y: y.subarray(first, end),
    size: size.subarray(first, end),
    color: color.subarray(first, end),
  };
}

/** The ways that `count` sprites have to go, in memory of their own, so that no world pays for it. */
export class Travel {
  readonly params: Float32Array;
  readonly endSize: Float32Array;
  /** For the kernel to work in. */
  readonly #work: Appearance;
  readonly #gapX: Float32Array;
  readonly #gapY: Float32Array;
  readonly #gapSize: Float32Array;
  readonly #startColor: Uint32Array;
  readonly #endColor: Uint32Array;
  readonly #columnBytes: number;
  readonly #kernel: TravelKernel | undefined;
  readonly #pairing: PairingKernel;
  readonly #pairingRoom: PairingRoom;
  readonly #sources: Int32Array;
  readonly #spare: Float32Array;
  /** The work columns, at their full length. */
  readonly #kept: Appearance;

  /** They may set out from as many as `room` sprites. */
  constructor(
    readonly count: number,
    readonly room: number,
    simd: boolean,
  ) {
    const columnBytes = Math.ceil(room / LANES) * LANES * VALUE_BYTES;
    const startOf = (column: TravelColumn): number => PARAM_BYTES + column * columnBytes;
    const bytes = startOf(TravelColumn.Count) + TALLIES * VALUE_BYTES;
    const memory = simd ? createWasmMemory(bytes) : undefined;
    const buffer = memory?.buffer ?? new ArrayBuffer(bytes);
    const floats = (column: TravelColumn, length = count): Float32Array =>
      new Float32Array(buffer, startOf(column), length);
    const colors = (column: TravelColumn, length = count): Uint32Array =>
      new Uint32Array(buffer, startOf(column), length);
    this.#columnBytes = columnBytes;
    this.#kernel = memory && instantiate<TravelKernel>(wasm, memory);
    this.params = new Float32Array(buffer, 0, PARAM_BYTES / VALUE_BYTES);
    this.#pairing = (memory && instantiate(pairingWasm, memory)) ?? plainPairing(buffer);
    this.#pairingRoom = {
      source: startOf(TravelColumn.Source),
      spare: startOf(TravelColumn.Spare),
      tallies: startOf(TravelColumn.Count),
    };
    this.#sources = new Int32Array(buffer, startOf(TravelColumn.Source), count);
    this.#spare = floats(TravelColumn.Spare);
    this.#kept = {
      x: floats(TravelColumn.X, room),
      y: floats(TravelColumn.Y, room),
      size: floats(TravelColumn.Size, room),
      color: colors(TravelColumn.Color, room),
    };
    this.#work = rangeOf(this.#kept, 0, count);
    this.#gapX = floats(TravelColumn.GapX);
    this.#gapY = floats(TravelColumn.GapY);
    this.#gapSize = floats(TravelColumn.GapSize);
    this.endSize = floats(TravelColumn.EndSize);
    this.#startColor = colors(TravelColumn.StartColor);
    this.#endColor = colors(TravelColumn.EndColor);
  }

  /** Copies how the sprites look into the kernel's memory, where it is good until `apply`. */
  keep(sprites: Appearance): Appearance {
    copyAppearance(sprites, this.#kept);
    return rangeOf(this.#kept, 0, sprites.x.length);
  }

  /**
   * Takes the sprites as they are for their ends, and makes each look like its source among `start`,
   * which is from `keep`. Unless it `pairs` them, that is the one in its own slot.
   */
  plan(start: Appearance, sprites: Appearance, pairs: boolean): void {
    const { count } = this;
    const kernel = this.#pairing;
    const spare = this.#spare;
    const gaps = { x: this.#gapX, y: this.#gapY, size: this.#gapSize };
    copyAppearance(sprites, { ...gaps, color: this.#endColor });
    this.endSize.set(sprites.size);
    if (pairs) pairUp(kernel, this.#pairingRoom, start, gaps);
    // A column at a time, since one fits the cache and four do not.
    const fetch = (into: Float32Array | Uint32Array, from: typeof into): void => {
      if (!pairs) return into.set(from);
      kernel.prefetch?.(from.length, from.byteOffset);
      kernel.gather(count, into.byteOffset, from.byteOffset, this.#pairingRoom.source);
    };
    for (const name of ['x', 'y', 'size'] as const) {
      fetch(spare, start[name]);
      kernel.measureGaps(count, gaps[name].byteOffset, spare.byteOffset);
      sprites[name].set(spare);
    }
    fetch(this.#startColor, start.color);
    sprites.color.set(this.#startColor);
  }

  /** After a `plan` that paired them: for each sprite, the value of its source. */
  ofSources(values: Uint16Array): Uint16Array {
    const sources = this.#sources;
    const gathered = new Uint16Array(this.count);
    for (let i = 0; i < gathered.length; i++) gathered[i] = values[sources[i]];
    return gathered;
  }

  /** Moves and dresses the sprites as `params` say. */
  apply(sprites: Appearance): void {
    const work = this.#work;
    if (!this.#kernel) return this.applyPlain(sprites);
    work.x.set(sprites.x);
    work.y.set(sprites.y);
    this.#kernel.travel(this.count, this.#columnBytes, this.#stepsLeft);
    copyAppearance(work, sprites);
  }

  /** The same without the kernel, which leaves what was kept be. */
  applyPlain({ x, y, size, color }: Appearance): void {
    const { count, params } = this;
    const stepsLeft = this.#stepsLeft;
    for (let i = 0; i < count; i++) {
      const gapX = this.#gapX[i];
      const gapY = this.#gapY[i];
      x[i] += fround(
        fround(gapX * params[TravelParam.XPerX]) + fround(gapY * params[TravelParam.XPerY]),
      );
      y[i] += fround(
        fround(gapX * params[TravelParam.YPerX]) + fround(gapY * params[TravelParam.YPerY]),
      );
      size[i] = this.endSize[i] + fround(this.#gapSize[i] * params[TravelParam.Left]);
      color[i] = mixColors(this.#startColor[i] | 0, this.#endColor[i] | 0, stepsLeft);
    }
  }

  get #stepsLeft(): number {
    return Math.round(this.params[TravelParam.Left] * MIX_STEPS);
  }
}

function copyAppearance(from: Appearance, to: Appearance): void {
  to.x.set(from.x);
  to.y.set(from.y);
  to.size.set(from.size);
  to.color.set(from.color);
}
