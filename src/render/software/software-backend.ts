import { clamp } from '../../math/numbers.js';
import type { Rect } from '../../math/rect.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { Backend, BackendEvents, DrawState } from '../backend.js';
import { BLEND_MODES, type BlendMode } from '../../world/blend.js';
import type { Batch } from '../batch.js';
import { Heap, type Owner } from './heap.js';
import * as At from './layout.js';
import { QuadPainter } from './quad-painter.js';

const STREAMED = ['x', 'y', 'rotation', 'size', 'color', 'frame', 'flags'] as const;

/** A texture, a render target or the frame buffer. */
export interface Picture extends Owner {
  width: number;
  height: number;
}

/**
 * Rasterises on the CPU into premultiplied pixels, and shows them through a 2D context.
 */
export class SoftwareBackend implements Backend {
  readonly name = 'software';
  readonly maxTextureSize = At.MAX_SIDE;
  readonly ownsContext = false;
  readonly lost = false;
  readonly heap = new Heap();
  target: Picture;
  readonly #screen: Picture = { width: 0, height: 0 };
  readonly #context: CanvasRenderingContext2D;
  readonly #state: DrawState;
  readonly #painter: QuadPainter;
  #image: ImageData | undefined;
  #clip: Rect | undefined;
  #opaque = false;

  constructor(context: CanvasRenderingContext2D, state: DrawState, events: BackendEvents) {
    this.target = this.#screen;
    this.#context = context;
    this.#state = state;
    this.#painter = new QuadPainter(this, state, events);
  }

  beginFrame(background: number): void {
    const { canvas } = this.#context;
    const screen = this.#screen;
    screen.width = Math.min(canvas.width, At.MAX_SIDE);
    screen.height = Math.min(canvas.height, At.MAX_SIDE);
    this.heap.tidy(this.#state.simd);
    const { byteOffset, length } = this.pixelsOf(screen);
    const alpha = background >>> 24;
    let color = alpha << 24;
    for (let shift = 0; shift < 24; shift += 8) {
      color |= ((((background >> shift) & 255) * alpha) / 255 + 0.5) << shift;
    }
    this.heap.words.fill(color, byteOffset / 4, (byteOffset + length) / 4);
    this.#opaque = alpha === 255;
    this.setTarget(undefined, false);
  }

  endFrame(): void {
    const { width } = this.#screen;
    const bytes = this.pixelsOf(this.#screen);
    const { byteOffset, length } = bytes;
    // The next frame starts by clearing, so the pixels are converted where they lie.
    if (!this.#opaque) {
      (this.heap.stamps ?? this.#painter.plain).straighten(byteOffset, byteOffset + length);
    }
    if (!length) return;
    if (this.#image?.data !== bytes || this.#image.width !== width) {
      this.#image = new ImageData(bytes, width);
    }
    this.#context.putImageData(this.#image, 0, 0);
  }

  setTarget(target: Picture | undefined, clear: boolean): void {
    this.target = target ?? this.#screen;
    this.#clip = undefined;
    if (!clear) return;
    if (!target) this.#opaque = false;
    this.pixelsOf(this.target).fill(0);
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
    return this.#painter.drawColumns(columns, table, from, to, blend);
  }

  drawBatch(batch: Batch): void {
    this.#painter.drawBatch(batch);
  }

  /** Its memory goes with the last reference to it. */
  destroy(): void {
    this.heap.blocks.clear();
  }

  /**
   * The live premultiplied RGBA of a render target; empty if that is too large. The first call for
   * a target, or for a new size of one, may move every other.
   */
  pixelsOf(picture: Picture): Uint8ClampedArray<ArrayBuffer> {
    const { width, height } = picture;
    return this.heap.reserve(
      picture,
      Math.max(width, height) > At.MAX_SIDE ? 0 : width * height * 4,
    ).bytes;
  }

  /** Tells the kernels the target, the clip and the blend mode. All else must have its room by now. */
  setUp(blend: BlendMode): void {
    const { target } = this;
    const clip = this.#clip;
    const { byteOffset, length } = this.pixelsOf(target);
    const { words, floats } = this.heap;
    const width = length && target.width;
    const height = length && target.height;
    words[At.TARGET] = byteOffset;
    words[At.TARGET_WIDTH] = width;
    words[At.BLEND] = BLEND_MODES.indexOf(blend);
    floats[At.CLIP] = clip ? clamp(clip.x | 0, 0, width) : 0;
    floats[At.CLIP + 1] = clip ? clamp(clip.y | 0, 0, height) : 0;
    floats[At.CLIP + 2] = clip ? clamp((clip.x + clip.width) | 0, 0, width) : width;
    floats[At.CLIP + 3] = clip ? clamp((clip.y + clip.height) | 0, 0, height) : height;
    this.#state.drawCalls++;
  }

  /** Passes the columns through the window. Returns false if the kernel could not draw them all. */
  feed(
    kernel: Pick<At.StampKernel, 'sprites'>,
    columns: Columns,
    table: FrameTable,
    from: number,
    to: number,
  ): boolean {
    const { heap } = this;
    const { floats, words } = heap;
    const { matrix, alpha } = this.#state;
    floats[At.MATRIX] = matrix.a;
    floats[At.MATRIX + 1] = matrix.b;
    floats[At.MATRIX + 2] = matrix.c;
    floats[At.MATRIX + 3] = matrix.d;
    floats[At.MATRIX + 4] = matrix.tx;
    floats[At.MATRIX + 5] = matrix.ty;
    floats[At.MATRIX + 6] = alpha > 0 ? Math.min(alpha, 1) : 0;
    floats[At.MATRIX + 7] = table.reach;
    const size = At.WINDOW_SPRITES;
    const step = words[At.BLEND] === At.UNDER ? -size : size;
    let first = (step < 0 ? to - 1 : from) & -size;
    for (; first < to && first + size > from; first += step) {
      for (let i = 0; i < STREAMED.length; i++) {
        heap.stream(columns[STREAMED[i]], first, size, i * size * 4);
      }
      if (!kernel.sprites(Math.max(from - first, 0), Math.min(to - first, size))) return false;
    }
    return true;
  }
}
