import { instantiate } from '../../support/wasm.js';
import type { Columns } from '../../world/columns.js';
import { VISIBLE } from '../../world/flags.js';
import type { FrameTable } from '../../world/frame-table.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import type { BackendEvents, DrawState } from '../backend.js';
import type { BlendMode } from '../../world/blend.js';
import type { Batch } from '../batch.js';
import { MAX_BATCH_TEXTURES, QUAD_WORDS } from '../vertex.js';
import type { Texture } from '../../world/texture.js';
import type { Block, Heap, Owner } from './heap.js';
import * as At from './layout.js';
import { createPlainKernel } from './plain.js';
import { wasm } from './quads.generated.js';
import type { SoftwareBackend } from './software-backend.js';

/** How many sprites are looked at to judge how deep they lie, and the depth of a crowd. */
const SAMPLES = 61;
const CROWD_DEPTH = 3;

/** The part of the software backend that draws batches, images and whatever cannot be stamped. */
export class QuadPainter {
  readonly #backend: SoftwareBackend;
  readonly #heap: Heap;
  readonly #state: DrawState;
  readonly #events: BackendEvents;
  /** Where a crowd is gathered. It is clear between draws. */
  readonly #layer: Owner = {};
  /** The memory that `#kernel` works on. */
  #buffer: ArrayBuffer | undefined;
  #kernel: At.QuadKernel | At.PlainKernel | undefined;

  constructor(backend: SoftwareBackend, state: DrawState, events: BackendEvents) {
    this.#backend = backend;
    this.#heap = backend.heap;
    this.#state = state;
    this.#events = events;
  }

  /** For a heap that is not in WebAssembly memory. */
  get plain(): At.PlainKernel {
    return this.#currentKernel() as At.PlainKernel;
  }

  drawBatch({ words, count, textures, textureCount, blend }: Batch): void {
    this.#setUp(textures, textureCount, blend);
    const kernel = this.#currentKernel();
    for (let first = 0; first < count; first += At.WINDOW_QUADS) {
      this.#heap.stream(words, first * QUAD_WORDS, At.WINDOW_QUADS * QUAD_WORDS, 0);
      kernel.quads(Math.min(count - first, At.WINDOW_QUADS));
    }
  }

  drawColumns(
    columns: Columns,
    table: FrameTable,
    from: number,
    to: number,
    blend: BlendMode,
  ): boolean {
    const heap = this.#heap;
    const { textures, frames } = table;
    if (!heap.memory) return false;
    for (let i = 0; i < textures.length; i++) if (textures[i].distanceField) return false;
    const { length } = this.#backend.pixelsOf(this.#backend.target);
    const layer =
      frames.length > 0 &&
      blend === 'normal' &&
      this.#isCrowd(columns, from, to) &&
      heap.reserve(this.#layer, Math.max(length, heap.blocks.get(this.#layer)?.bytes.length ?? 0));
    const block = frames.length && heap.reserve(columns, frames.length * At.FRAME_WORDS * 4);
    this.#setUp(textures, textures.length, blend);
    const kernel = this.#currentKernel();
    if (!('merge' in kernel)) return false;
    const { words } = heap;
    const target = words[At.TARGET];
    const address = layer ? layer.bytes.byteOffset : target;
    if (block) this.#writeFrames(table, block);
    if (layer) words[At.BLEND] = At.UNDER;
    words[At.TARGET] = address;
    words[At.FRAME_COUNT] = frames.length;
    this.#backend.feed(kernel, columns, table, from, to);
    if (layer) kernel.merge(address, address + length, target);
    return true;
  }

  #currentKernel(): At.QuadKernel | At.PlainKernel {
    const { memory, stamps, words } = this.#heap;
    if (this.#buffer !== words.buffer) this.#kernel = undefined;
    this.#buffer = words.buffer;
    return (this.#kernel ??=
      (memory && instantiate<At.QuadKernel>(wasm, memory, stamps)) ??
      createPlainKernel(words.buffer));
  }

  /**
   * Whether these are images that bury one another. A crowd is drawn from front to back on a layer,
   * which gives the same picture without shading what is hidden.
   */
  #isCrowd({ x, y, size, color, frame, flags }: Columns, from: number, to: number): boolean {
    const { a, b, c, d, tx, ty } = this.#state.matrix;
    const { width, height } = this.#backend.target;
    let area = 0;
    for (let n = 0; n < SAMPLES; n++) {
      const i = from + ((((to - from) * n) / SAMPLES) | 0);
      if (!(flags[i] & VISIBLE)) continue;
      if (frame[i] < FIRST_IMAGE) return false;
      const across = (a * x[i] + c * y[i] + tx) / width;
      const down = (b * x[i] + d * y[i] + ty) / height;
      const inView = across > 0 && across < 1 && down > 0 && down < 1;
      if (inView && color[i] >>> 24 === 255) area += size[i] * size[i];
    }
    const covered = (area * Math.abs(a * d - b * c) * (to - from)) / SAMPLES;
    return this.#state.alpha === 1 && covered > CROWD_DEPTH * width * height;
  }

  #setUp(textures: Texture[], count: number, blend: BlendMode): void {
    for (let i = 0; i < count; i++) if (!textures[i].destroyed) this.#upload(textures[i]);
    this.#backend.setUp(blend);
    const { words } = this.#heap;
    for (let i = 0; i < count; i++) {
      const { width, height, distanceField, pixelated, source } = textures[i];
      const address = this.#addressOf(textures[i]);
      const header = (address - At.HEADER_BYTES) / 4;
      if (i < MAX_BATCH_TEXTURES) words[At.SLOTS + i] = address;
      if (!address) continue;
      words[header] = width;
      words[header + 1] = height;
      words[header + 2] =
        !distanceField && (pixelated || (source && this.#state.pixelated)) ? 1 : 0;
    }
  }

  #upload(texture: Texture): void {
    const { source, width, height, version } = texture;
    const bytes = this.#backend.pixelsOf(texture);
    const block = this.#heap.blocks.get(texture)!;
    if (block.version === version) return;
    block.version = version;
    try {
      if (bytes.length < width * height) {
        throw new RangeError(`A ${width}×${height} texture is past the limit of ${At.MAX_SIDE}`);
      }
      if (!source || !bytes.length) return;
      const canvas = new OffscreenCanvas(width, height);
      const context = canvas.getContext('2d', { willReadFrequently: true })!;
      context.drawImage(source, 0, 0, width, height);
      bytes.set(context.getImageData(0, 0, width, height).data);
      this.#state.bytesUploaded += bytes.length;
      if (texture.distanceField?.multi) return;
      for (let i = 3; i < bytes.length; i += 4) {
        for (let at = i - 3; bytes[i] % 255 && at < i; at++) bytes[at] *= bytes[i] / 255;
      }
    } catch (error) {
      this.#events.error(error as Error);
    }
  }

  #addressOf(texture: Texture): number {
    const bytes = this.#heap.blocks.get(texture)?.bytes;
    return bytes?.length && !texture.destroyed ? bytes.byteOffset : 0;
  }

  #writeFrames({ frames, version }: FrameTable, block: Block): void {
    const { words, floats, epoch } = this.#heap;
    let at = (words[At.FRAME_TABLE] = block.bytes.byteOffset) / 4;
    // Both only ever rise, so their sum changes when either does.
    if (block.version === version + epoch) return;
    block.version = version + epoch;
    for (const { left, top, right, bottom, size, u0, v0, u1, v1, texture } of frames) {
      floats.set([left / size, top / size, right / size, bottom / size, u0, v0, u1, v1], at);
      words[at + 8] = this.#addressOf(texture);
      at += At.FRAME_WORDS;
    }
  }
}
