import { createWasmMemory, instantiate } from '../../support/wasm.js';
import { RED_BLUE_BITS } from '../packed-color.js';
import { MIX_BITS, MIX_STEPS, PARAM_BYTES, TravelColumn, TravelParam } from './travel-layout.js';
import { wasm } from './travel.generated.js';

const { fround, imul } = Math;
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
  travel(columnBytes: number, stepsLeft: number): void;
}

function mixed(start: number, end: number, stepsLeft: number): number {
  return imul(start & RED_BLUE_BITS, stepsLeft) + imul(end & RED_BLUE_BITS, MIX_STEPS - stepsLeft);
}

/** The ways that `count` sprites have to go, in memory of their own, so that no world pays for it. */
export class Travel {
  readonly params: Float32Array;
  /** For the kernel to work in. */
  readonly #work: Appearance;
  readonly #gapX: Float32Array;
  readonly #gapY: Float32Array;
  readonly #gapSize: Float32Array;
  readonly #endSize: Float32Array;
  readonly #startColor: Uint32Array;
  readonly #endColor: Uint32Array;
  readonly #columnBytes: number;
  readonly #kernel: TravelKernel | undefined;

  constructor(
    readonly count: number,
    simd: boolean,
  ) {
    const columnBytes = Math.ceil(count / LANES) * LANES * VALUE_BYTES;
    const startOf = (column: TravelColumn): number => PARAM_BYTES + column * columnBytes;
    const memory = simd ? createWasmMemory(startOf(TravelColumn.Count)) : undefined;
    const buffer = memory?.buffer ?? new ArrayBuffer(startOf(TravelColumn.Count));
    const floats = (column: TravelColumn): Float32Array =>
      new Float32Array(buffer, startOf(column), count);
    const colors = (column: TravelColumn): Uint32Array =>
      new Uint32Array(buffer, startOf(column), count);
    this.#columnBytes = columnBytes;
    this.#kernel = memory && instantiate<TravelKernel>(wasm, memory);
    this.params = new Float32Array(buffer, 0, PARAM_BYTES / VALUE_BYTES);
    this.#work = {
      x: floats(TravelColumn.X),
      y: floats(TravelColumn.Y),
      size: floats(TravelColumn.Size),
      color: colors(TravelColumn.Color),
    };
    this.#gapX = floats(TravelColumn.GapX);
    this.#gapY = floats(TravelColumn.GapY);
    this.#gapSize = floats(TravelColumn.GapSize);
    this.#endSize = floats(TravelColumn.EndSize);
    this.#startColor = colors(TravelColumn.StartColor);
    this.#endColor = colors(TravelColumn.EndColor);
  }

  /** Sets the way of each of `end` from its source among `start`; by default, that in its own slot. */
  plan(start: Appearance, end: Appearance, sourceOf?: Int32Array): void {
    const [gapX, gapY, gapSize, startColor] = [
      this.#gapX,
      this.#gapY,
      this.#gapSize,
      this.#startColor,
    ];
    this.#endSize.set(end.size);
    this.#endColor.set(end.color);
    for (let i = 0, { count } = this; i < count; i++) {
      const source = sourceOf ? sourceOf[i] : i;
      // One that a script has put nowhere starts at its end.
      gapX[i] = start.x[source] - end.x[i] || 0;
      gapY[i] = start.y[source] - end.y[i] || 0;
      gapSize[i] = start.size[source] - end.size[i] || 0;
      startColor[i] = start.color[source];
    }
  }

  /** Moves and dresses the sprites as `params` say. */
  apply(sprites: Appearance): void {
    const work = this.#work;
    const stepsLeft = Math.round(this.params[TravelParam.Left] * MIX_STEPS);
    if (!this.#kernel) return this.#applyPlain(sprites, stepsLeft);
    work.x.set(sprites.x);
    work.y.set(sprites.y);
    this.#kernel.travel(this.#columnBytes, stepsLeft);
    copyAppearance(work, sprites);
  }

  #applyPlain({ x, y, size, color }: Appearance, stepsLeft: number): void {
    const { count, params } = this;
    for (let i = 0; i < count; i++) {
      const gapX = this.#gapX[i];
      const gapY = this.#gapY[i];
      x[i] += fround(
        fround(gapX * params[TravelParam.XPerX]) + fround(gapY * params[TravelParam.XPerY]),
      );
      y[i] += fround(
        fround(gapX * params[TravelParam.YPerX]) + fround(gapY * params[TravelParam.YPerY]),
      );
      size[i] = this.#endSize[i] + fround(this.#gapSize[i] * params[TravelParam.Left]);
      const start = this.#startColor[i];
      const end = this.#endColor[i];
      const redBlue = mixed(start, end, stepsLeft);
      const greenAlpha = mixed(start >>> MIX_BITS, end >>> MIX_BITS, stepsLeft);
      color[i] = ((redBlue >>> MIX_BITS) & RED_BLUE_BITS) | (greenAlpha & ~RED_BLUE_BITS);
    }
  }
}

function copyAppearance(from: Appearance, to: Appearance): void {
  to.x.set(from.x);
  to.y.set(from.y);
  to.size.set(from.size);
  to.color.set(from.color);
}
