import { clamp } from '../../math/numbers.js';
import type { Rect } from '../../math/rect.js';
import type { BlendMode } from '../../world/blend.js';
import { DRAWN_COLUMNS } from '../../world/column-table.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import { isScaled } from '../../world/scale.js';
import type { Texture } from '../../world/texture.js';
import type { Backend, BackendEvents, DrawState } from '../backend.js';
import { Excerpt } from '../excerpt.js';
import { project, Projection } from '../projection.js';
import { EVERY_IMAGE, QUAD_WORDS, type Quads } from '../vertex.js';
import { isCrowd } from './crowd.js';
import { Heap, type Block, type Owner } from './heap.js';
import type { SimdKernel } from './kernel.js';
import {
  Blend,
  Column,
  COLUMN_BYTES,
  Draw,
  FRAME_RECORD_BYTES,
  MAX_SIDE,
  WINDOW,
  WINDOW_QUADS,
  WINDOW_SPRITES,
  WORD,
} from './layout.js';
import { Pictures, type Picture } from './pictures.js';

const BLENDS: Record<BlendMode, Blend> = {
  normal: Blend.Normal,
  add: Blend.Add,
  multiply: Blend.Multiply,
  screen: Blend.Screen,
};

/** Rasterises on the CPU into premultiplied pixels, and shows them through a 2D context. */
export class SoftwareBackend implements Backend {
  readonly name = 'software';
  readonly maxTextureSize = MAX_SIDE;
  readonly ownsContext = false;
  readonly lost = false;
  target: Picture;
  readonly heap = new Heap();
  readonly #pictures: Pictures;
  readonly #screen: Picture = { width: 0, height: 0 };
  /** Where a crowd is gathered. It is clear between draws. */
  readonly #layer: Owner = {};
  readonly #context: CanvasRenderingContext2D;
  readonly #state: DrawState;
  readonly #projection = new Float32Array(Projection.Length);
  #image: ImageData | undefined;
  #clip: Rect | undefined;
  #opaque = false;

  constructor(context: CanvasRenderingContext2D, state: DrawState, events: BackendEvents) {
    this.target = this.#screen;
    this.#pictures = new Pictures(this.heap, state, events);
    this.#context = context;
    this.#state = state;
  }

  beginFrame(background: number): void {
    const { canvas } = this.#context;
    const screen = this.#screen;
    screen.width = Math.min(canvas.width, MAX_SIDE);
    screen.height = Math.min(canvas.height, MAX_SIDE);
    this.heap.tidy(this.#state.simd);
    const { byteOffset, length } = this.pixelsOf(screen);
    const alpha = background >>> 24;
    let premultiplied = alpha << 24;
    for (let shift = 0; shift < 24; shift += 8) {
      premultiplied |= ((((background >> shift) & 255) * alpha) / 255 + 0.5) << shift;
    }
    this.heap.words.fill(premultiplied, byteOffset / WORD, (byteOffset + length) / WORD);
    this.#opaque = alpha === 255;
    this.setTarget(undefined, false);
  }

  endFrame(): void {
    const { width } = this.#screen;
    const bytes = this.pixelsOf(this.#screen);
    const { byteOffset, length } = bytes;
    if (!length) return;
    // The next frame starts by clearing, so the pixels are converted where they lie.
    if (!this.#opaque) this.heap.kernel.straighten(byteOffset, byteOffset + length);
    if (this.#image?.data !== bytes || this.#image.width !== width) {
      this.#image = new ImageData(bytes, width);
    }
    this.#context.putImageData(this.#image, 0, 0);
  }

  setTarget(target: Texture | undefined, clear: boolean): void {
    // Left until it is first shown, the copy would cover what is drawn now.
    if (target?.pixels) this.#pictures.upload(target, false);
    this.target = target ?? this.#screen;
    this.#clip = undefined;
    if (!clear) return;
    if (!target) this.#opaque = false;
    this.pixelsOf(this.target).fill(0);
  }

  setClip(clip: Rect | undefined): void {
    this.#clip = clip;
  }

  canMove(): boolean {
    return false;
  }

  drawColumns(
    columns: Columns,
    table: FrameTable,
    from: number,
    to: number,
    blend: BlendMode,
  ): boolean {
    const heap = this.heap;
    const { textures, frames } = table;
    if (!heap.simdKernel) return false;
    for (let i = 0; i < textures.length; i++) if (textures[i].distanceField) return false;

    const hasImages = frames.length > 0;
    const crowded =
      hasImages && blend === 'normal' && isCrowd(columns, from, to, this.#state, this.target);
    const { length } = this.pixelsOf(this.target);
    const layer = crowded && this.#reserveLayer(length);
    // One excerpt serves many worlds, each with frames of its own.
    const owner = columns instanceof Excerpt ? columns.source! : columns;
    const records = hasImages && heap.reserve(owner, frames.length * FRAME_RECORD_BYTES);
    this.#setUp(textures, textures.length, EVERY_IMAGE, layer ? Blend.Under : BLENDS[blend]);
    // Making room may have taken new memory, and the browser may have had none for WebAssembly.
    const { simdKernel, words } = heap;
    if (!simdKernel) return false;
    if (records) this.#pictures.bindFrames(table, records);
    this.#setUpSprites(table);

    if (layer) {
      const target = words[Draw.Target / WORD];
      const { byteOffset } = layer.bytes;
      words[Draw.Target / WORD] = byteOffset;
      this.#drawSprites(simdKernel, columns, from, to, true);
      simdKernel.merge(byteOffset, byteOffset + length, target);
    } else {
      this.#drawSprites(simdKernel, columns, from, to, false);
    }
    return true;
  }

  drawBatch({ words, count, textures, textureCount, shrunk, blend }: Quads): void {
    this.#setUp(textures, textureCount, shrunk, BLENDS[blend]);
    const heap = this.heap;
    for (let first = 0; first < count; first += WINDOW_QUADS) {
      heap.stream(words, first * QUAD_WORDS, WINDOW_QUADS * QUAD_WORDS, WINDOW);
      heap.kernel.quads(Math.min(count - first, WINDOW_QUADS));
    }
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
    return this.#pictures.blockOf(picture).bytes;
  }

  /** The layer only grows, so that targets of several sizes can share it. */
  #reserveLayer(length: number): Block {
    const present = this.heap.blocks.get(this.#layer)?.bytes.length ?? 0;
    return this.heap.reserve(this.#layer, Math.max(length, present));
  }

  /** Tells the kernel the target, the clip, the blend and the textures. All else has its room. */
  #setUp(textures: Texture[], textureCount: number, shrunk: number, blend: Blend): void {
    for (let i = 0; i < textureCount; i++)
      this.#pictures.upload(textures[i], (shrunk & (1 << i)) !== 0);
    const { byteOffset, length } = this.pixelsOf(this.target);
    for (let i = 0; i < textureCount; i++) this.#pictures.bind(textures[i], i);

    const { words, floats } = this.heap;
    const clip = this.#clip;
    const width = length ? this.target.width : 0;
    const height = length ? this.target.height : 0;
    words[Draw.Target / WORD] = byteOffset;
    words[Draw.TargetWidth / WORD] = width;
    words[Draw.Blend / WORD] = blend;
    floats[Draw.ClipLeft / WORD] = clip ? clamp(clip.x | 0, 0, width) : 0;
    floats[Draw.ClipTop / WORD] = clip ? clamp(clip.y | 0, 0, height) : 0;
    floats[Draw.ClipRight / WORD] = clip ? clamp((clip.x + clip.width) | 0, 0, width) : width;
    floats[Draw.ClipBottom / WORD] = clip ? clamp((clip.y + clip.height) | 0, 0, height) : height;
    this.#state.drawCalls++;
  }

  /** Tells the kernel what only columns need; a batch has it in its vertices. */
  #setUpSprites({ frames, reach }: FrameTable): void {
    const { words, floats } = this.heap;
    const { alpha } = this.#state;
    words[Draw.FrameCount / WORD] = frames.length;
    project(this.#state, this.#projection);
    floats.set(this.#projection, Draw.MatrixA / WORD);
    floats[Draw.Alpha / WORD] = alpha > 0 ? Math.min(alpha, 1) : 0;
    floats[Draw.Reach / WORD] = reach;
  }

  /** Passes the columns through the window, a windowful at a time. */
  #drawSprites(
    kernel: SimdKernel,
    columns: Columns,
    from: number,
    to: number,
    backwards: boolean,
  ): void {
    const start = backwards ? to - 1 : from;
    const step = backwards ? -WINDOW_SPRITES : WINDOW_SPRITES;
    const scaled = isScaled(columns);
    this.heap.words[Draw.Scaled / WORD] = scaled ? 1 : 0;
    let first = start - (start % WINDOW_SPRITES);
    for (; first < to && first + WINDOW_SPRITES > from; first += step) {
      for (let i = 0; i < DRAWN_COLUMNS.length; i++) {
        const column = columns.arrays[DRAWN_COLUMNS[i].index];
        this.heap.stream(column, first, WINDOW_SPRITES, WINDOW + i * COLUMN_BYTES);
      }
      if (scaled) {
        this.#streamScales(columns.scaleX, first, Column.ScaleX);
        this.#streamScales(columns.scaleY, first, Column.ScaleY);
      }
      kernel.sprites(Math.max(from - first, 0), Math.min(to - first, WINDOW_SPRITES));
    }
  }

  /** A world may have only one of its two columns of scales. */
  #streamScales(scales: Float32Array, first: number, address: number): void {
    if (scales.length) this.heap.stream(scales, first, WINDOW_SPRITES, address);
    else this.heap.floats.fill(1, address / WORD, address / WORD + WINDOW_SPRITES);
  }
}
