import type { Rect } from '../math/rect.js';
import type { BlendMode } from '../world/blend.js';
import type { Columns } from '../world/columns.js';
import type { FrameTable } from '../world/frame-table.js';
import type { OrderList } from '../world/order-list.js';
import type { Run } from '../world/run.js';
import type { Texture } from '../world/texture.js';
import type { Framing } from './projection.js';
import type { Stretches } from './stretches.js';
import type { Quads } from './vertex.js';

export const MAX_BATCH_SIZE = 65_000;

export const BACKENDS = ['auto', 'webgl2', 'webgl1', 'software'] as const;
/** A backend by name, or `auto` for the fastest that works. */
export type BackendChoice = (typeof BACKENDS)[number];
export type BackendName = Exclude<BackendChoice, 'auto'>;
export type WebGLName = Exclude<BackendName, 'software'>;

/** What a backend reads and counts while it draws. The renderer is one. */
export interface DrawState extends Framing {
  /** Multiplies the alpha of the columns; a batch has it in its vertices already. */
  readonly alpha: number;
  /** Samples every texture that has a source by nearest pixel. Distance fields stay smooth. */
  readonly pixelated: boolean;
  /** Whether WebAssembly may be used. */
  readonly simd: boolean;
  /** The most sprites in one draw call. */
  readonly batchLimit: number;
  drawCalls: number;
  bytesUploaded: number;
}

export interface BackendEvents {
  lost(): void;
  restored(): void;
  error(error: Error): void;
}

/**
 * What the renderer needs of WebGL or the software rasteriser. The CPU holds the truth: a backend
 * copies textures and columns when it first meets them, and at the start of a frame drops its
 * copies of those that are `destroyed`.
 *
 * A shape's edge covers a pixel by clamp(0.5 − distance in pixels), with the distance of
 * `shapeDistance`; a square multiplies that for its two axes, and a glow is (1 − r²)³. A shape
 * under a pixel wide is drawn a pixel wide and fainter, so that it keeps its light. Images have
 * hard edges, and are sampled bilinearly or by nearest pixel, as sampling.ts says.
 */
export interface Backend {
  readonly name: BackendName;
  readonly maxTextureSize: number;
  /** True if the canvas holds its GL context, false if the canvas holds a 2D one. */
  readonly ownsContext: boolean;
  /** True while it cannot draw; calls are then harmless. */
  readonly lost: boolean;
  /** Targets the whole canvas at its present size, and clears it to a packed straight colour. */
  beginFrame(background: number): void;
  /** Shows the frame on the canvas. */
  endFrame(): void;
  /** Draws into a render target from now on, or with nothing into the canvas. Drops the clip. */
  setTarget(target: Texture | undefined, clear: boolean): void;
  /** Limits drawing to whole pixels of the target, y down. */
  setClip(clip: Rect | undefined): void;
  /** Whether it can take a `lag` and a `list`, for a world with these frames. */
  canMove(frames: FrameTable): boolean;
  /**
   * Draws the visible sprites in slots `from` to `to`, in order, but for those with a size that is
   * not above 0 or a value that is not finite. Returns false if the batcher must do it instead.
   * With a `lag`, each is drawn where that run's stretch of time takes it.
   */
  drawColumns(
    columns: Columns,
    frames: FrameTable,
    from: number,
    to: number,
    blend: BlendMode,
    lag?: Run,
  ): boolean;
  /**
   * Does what `drawColumns` would for each stretch, where that is quicker in one call. With a
   * `list`, the stretches are places in it, and it names the slots.
   */
  drawStretches?(
    columns: Columns,
    frames: FrameTable,
    stretches: Stretches,
    list?: OrderList,
    lag?: Run,
  ): boolean;
  drawBatch(quads: Quads): void;
  /** Frees everything. */
  destroy(): void;
}
