import { clamp } from '../../math/numbers.js';
import type { Rect } from '../../math/rect.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import { BLEND_MODES, type Backend, type BlendMode, type DrawState } from '../backend.js';
import { QUAD_WORDS, type Batch } from '../batch.js';
import type { SurfaceEvents } from '../surface.js';
import type { Texture } from '../texture.js';
import { Heap, type Block } from './heap.js';
import * as At from './layout.js';

const STREAMED = ['x', 'y', 'rotation', 'size', 'color', 'frame', 'flags'] as const;

type Column = Float32Array | Uint32Array | Uint16Array | Uint8Array;

/** Rasterises on the CPU into premultiplied pixels, and shows them through a 2D context. */
export class SoftwareBackend implements Backend {
  readonly name = 'software';
  readonly maxTextureSize = At.MAX_SIDE;
  readonly ownsContext = false;
  readonly heap: Heap;
  /** The bytes of each windowful of an array, kept so that a frame makes no views. */
  readonly #runs = new WeakMap<Column, Uint8Array[]>();
  /** The frame buffer, as a render target. */
  readonly #screen = { width: 0, height: 0, version: 0 } as Texture;
  readonly #context: CanvasRenderingContext2D;
  readonly #state: DrawState;
  readonly #events: SurfaceEvents;
  #window = new Uint8Array(0);
  #image: ImageData | undefined;
  #target = this.#screen;
  #clip: Rect | undefined;
  #opaque = false;

  constructor(context: CanvasRenderingContext2D, state: DrawState, events: SurfaceEvents) {
    this.#context = context;
    this.#state = state;
    this.#events = events;
    this.heap = new Heap((plain) => plain.then(events.changed, events.error));
  }

  get lost(): boolean {
    return !this.heap.kernel;
  }

  beginFrame(background: number): void {
    const { heap } = this;
    const { simd } = this.#state;
    const screen = this.#screen;
    const { epoch } = heap;
    screen.width = Math.min(this.#context.canvas.width, At.MAX_SIDE);
    screen.height = Math.min(this.#context.canvas.height, At.MAX_SIDE);
    heap.blocks.forEach(this.#dropIfDestroyed);
    const length = screen.width * screen.height * 4;
    if (heap.simd !== simd || !heap.kernel || heap.epoch !== epoch) {
      heap.simd = simd;
      heap.pack(heap.blocks.size ? 0 : length);
    }
    const { byteOffset } = this.pixelsOf(screen);
    const alpha = background >>> 24;
    let color = alpha << 24;
    for (let shift = 0; shift < 24; shift += 8) {
      color |= ((((background >> shift) & 255) * alpha) / 255 + 0.5) << shift;
    }
    heap.words.fill(color, byteOffset / 4, (byteOffset + length) / 4);
    this.#opaque = alpha === 255;
    this.setTarget(undefined, false);
  }

  endFrame(): void {
    const { width, height } = this.#screen;
    const bytes = this.pixelsOf(this.#screen);
    if (!bytes.length || this.lost) return;
    // The next frame starts by clearing, so the pixels are converted where they lie.
    if (!this.#opaque) {
      this.heap.kernel!.straighten(bytes.byteOffset, bytes.byteOffset + bytes.length);
    }
    if (this.#image?.data !== bytes || this.#image.width !== width) {
      this.#image = new ImageData(bytes, width, height);
    }
    this.#context.putImageData(this.#image, 0, 0);
  }

  setTarget(target: Texture | undefined, clear: boolean): void {
    this.#target = target ?? this.#screen;
    this.#clip = undefined;
    if (!clear) return;
    if (!target) this.#opaque = false;
    this.pixelsOf(this.#target).fill(0);
  }

  setClip(clip: Rect | undefined): void {
    this.#clip = clip;
  }

  drawColumns(
    columns: Columns,
    table: FrameTable,
    from: number,
    to: number,
    blend: BlendMode,
  ): boolean {
    const { heap } = this;
    const { textures, frames } = table;
    const { matrix, alpha } = this.#state;
    if (!heap.memory) return false;
    for (let i = 0; i < textures.length; i++) if (textures[i].distanceField) return false;
    const block = frames.length && heap.reserve(table, frames.length * At.FRAME_WORDS * 4);
    this.#setUp(textures, textures.length, blend);
    const { words, floats, kernel } = heap;
    if (!kernel?.sprites) return false;
    if (block) this.#writeFrames(table, block);
    words[At.FRAME_COUNT] = frames.length;
    floats[At.MATRIX] = matrix.a;
    floats[At.MATRIX + 1] = matrix.b;
    floats[At.MATRIX + 2] = matrix.c;
    floats[At.MATRIX + 3] = matrix.d;
    floats[At.MATRIX + 4] = matrix.tx;
    floats[At.MATRIX + 5] = matrix.ty;
    floats[At.MATRIX + 6] = alpha > 0 ? Math.min(alpha, 1) : 0;
    floats[At.MATRIX + 7] = table.reach;
    const size = At.WINDOW_SPRITES;
    for (let first = from - (from % size); first < to; first += size) {
      for (let i = 0; i < STREAMED.length; i++) {
        this.#stream(columns[STREAMED[i]], first, size, i * size * 4);
      }
      kernel.sprites(Math.max(from - first, 0), Math.min(to - first, size));
    }
    return true;
  }

  drawBatch({ words, count, textures, textureCount, blend }: Batch): void {
    this.#setUp(textures, textureCount, blend);
    for (let first = 0; first < count; first += At.WINDOW_QUADS) {
      this.#stream(words, first * QUAD_WORDS, At.WINDOW_QUADS * QUAD_WORDS, 0);
      this.heap.kernel?.quads(Math.min(count - first, At.WINDOW_QUADS));
    }
  }

  /** Its memory goes with the last reference to it. */
  destroy(): void {
    this.heap.blocks.clear();
  }

  /**
   * The live premultiplied RGBA of an image or a render target. The first call for a texture, or
   * for a new size of one, may move every other.
   */
  pixelsOf(texture: Texture): Uint8ClampedArray<ArrayBuffer> {
    const { source, width, height, version } = texture;
    const fits = width <= At.MAX_SIDE && height <= At.MAX_SIDE;
    const block = this.heap.reserve(texture, fits ? width * height * 4 : 0);
    const { bytes } = block;
    if (block.version === version) return bytes;
    block.version = version;
    try {
      if (!fits) {
        throw new RangeError(`A ${width}×${height} texture is past the limit of ${At.MAX_SIDE}`);
      }
      if (source && bytes.length) {
        const context = new OffscreenCanvas(width, height).getContext('2d', {
          willReadFrequently: true,
        })!;
        context.drawImage(source, 0, 0, width, height);
        bytes.set(context.getImageData(0, 0, width, height).data);
        for (let i = 3; !texture.distanceField?.multi && i < bytes.length; i += 4) {
          for (let at = i - 3; bytes[i] < 255 && at < i; at++) bytes[at] *= bytes[i] / 255;
        }
        this.#state.bytesUploaded += bytes.length;
      }
    } catch (error) {
      this.#events.error(error as Error);
    }
    return bytes;
  }

  /** Tells the kernel the target, the clip, the blend mode and the textures of a draw. */
  #setUp(textures: Texture[], count: number, blend: BlendMode): void {
    const target = this.#target;
    const clip = this.#clip;
    // Addresses are taken only once everything has its room.
    for (let i = 0; i < count; i++) if (!textures[i].destroyed) this.pixelsOf(textures[i]);
    const { byteOffset, length } = this.pixelsOf(target);
    const { words, floats } = this.heap;
    for (let i = 0; i < count; i++) {
      const { width, height, distanceField, pixelated, source } = textures[i];
      const address = this.#addressOf(textures[i]);
      if (i < 8) words[At.SLOTS + i] = address;
      if (!address) continue;
      words[address / 4 - 4] = width;
      words[address / 4 - 3] = height;
      words[address / 4 - 2] = +(
        !distanceField &&
        (pixelated || (!!source && this.#state.pixelated))
      );
    }
    const width = length && target.width;
    words[At.TARGET] = byteOffset;
    words[At.TARGET_WIDTH] = width;
    words[At.BLEND] = BLEND_MODES.indexOf(blend);
    floats[At.CLIP] = clip ? clamp(clip.x | 0, 0, width) : 0;
    floats[At.CLIP + 1] = clip ? clamp(clip.y | 0, 0, target.height) : 0;
    floats[At.CLIP + 2] = clip ? clamp((clip.x + clip.width) | 0, 0, width) : width;
    floats[At.CLIP + 3] = clip
      ? clamp((clip.y + clip.height) | 0, 0, target.height)
      : target.height;
    if (this.#window.buffer !== words.buffer)
      this.#window = new Uint8Array(words.buffer, At.WINDOW);
    this.#state.drawCalls++;
  }

  #addressOf(texture: Texture): number {
    const bytes = this.heap.blocks.get(texture)?.bytes;
    return bytes?.length && !texture.destroyed ? bytes.byteOffset : 0;
  }

  #writeFrames({ frames, version }: FrameTable, block: Block): void {
    const { words, floats, epoch } = this.heap;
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

  /** Copies `length` elements from `first`, a multiple of it, to a byte of the window. */
  #stream(array: Column, first: number, length: number, offset: number): void {
    let runs = this.#runs.get(array);
    if (!runs) this.#runs.set(array, (runs = []));
    let run = runs[first / length];
    if (!run) {
      const { buffer, byteOffset, byteLength } = array.subarray(first, first + length);
      run = runs[first / length] = new Uint8Array(buffer, byteOffset, byteLength);
    }
    this.#window.set(run, offset);
  }

  readonly #dropIfDestroyed = (_block: Block, owner: { destroyed?: boolean }): void => {
    if (owner.destroyed && this.heap.blocks.delete(owner)) this.heap.epoch++;
  };
}
