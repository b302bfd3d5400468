import { packColor, type Color } from '../math/color.js';
import { Matrix } from '../math/matrix.js';
import { checkChoice, checkCount } from '../support/checks.js';
import type { Rect } from '../math/rect.js';
import type { QualityLevel } from '../quality/levels.js';
import type { World } from '../world/world.js';
import { MAX_BATCH_SIZE, type Backend, type BackendChoice, type BackendName } from './backend.js';
import { BLEND_MODES, type BlendMode } from '../world/blend.js';
import type { Texture } from '../world/texture.js';
import { Batch } from './batch.js';
import { batchArrays, type Rotations } from './bulk.js';
import { drawRect, drawSprite, type SpriteDrawing } from './immediate.js';
import { Lines } from './lines/lines.js';
import type { Points } from '../world/points.js';
import type { LineStyle, PolylineStyle, SegmentsStyle } from './lines/style.js';
import { Surface, type SurfaceEvents } from './surface.js';
import type { TargetPool } from './target-pool.js';
import { TextCache, type TextStyle } from './text-cache.js';
import { WorldPainter } from './world-painter.js';

const PLAIN_LINE: LineStyle = {};

export interface RendererOptions {
  /** Alone on a canvas, `auto` takes WebGL wherever there is any, so that it can draw at once. */
  backend?: BackendChoice;
  preferWebGL2?: boolean;
  /** @internal Given by an engine, which then chooses the backend itself. */
  events?: SurfaceEvents;
}

function call(task: () => void): void {
  task();
}

/** Draws in the order of the calls, in as few draw calls as it can. */
export class Renderer {
  /** From the coordinates of drawing calls to pixels of the canvas. A scene's holds its camera. */
  readonly matrix = new Matrix();
  /** Multiplies the alpha of what is drawn from now on. */
  alpha = 1;
  /** What `begin` clears to. */
  background: Color = 'transparent';
  /** Samples every image by nearest pixel. */
  pixelated = false;
  /** Counted since `begin`. */
  drawCalls = 0;
  bytesUploaded = 0;

  /** @internal `matrix` without the camera. */
  readonly screenMatrix = new Matrix();
  /** @internal What the sizes of columns go through: `matrix`, but for a world sized by the screen. */
  sizeMatrix = this.matrix;
  /** @internal Whether `matrix` holds a camera with y up, under which sprites and text stay upright. */
  yUp = false;
  /** @internal Whether WebAssembly may be used. */
  simd = true;
  /** @internal */
  quality: QualityLevel = 'high';
  /** @internal Seconds that the frame being drawn stands for; 0 for a redraw. */
  delta = 0;
  /** @internal Frames begun so far. */
  frameNumber = 0;
  /** @internal */
  readonly surface: Surface;
  /** @internal The backend of the frame under way. */
  device: Backend | undefined;
  /** @internal The render target being drawn into; nothing for the canvas. */
  target: Texture | undefined;
  /** @internal In pixels of the target. */
  clip: Rect | undefined;
  /** @internal Render targets; made by the first filter. */
  pool: TargetPool | undefined;
  /** @internal Called as each frame begins, for render textures that may need drawing again. */
  upkeep: Set<() => void> | undefined;
  /** @internal Whether only the background lies under what is being drawn. */
  bare = false;
  /** @internal */
  readonly events: SurfaceEvents;
  /** @internal */
  readonly batch: Batch = new Batch(this);
  /** @internal */
  batchLimit = MAX_BATCH_SIZE;

  #blend: BlendMode = 'normal';
  readonly #worldPainter = new WorldPainter(this);
  #lines: Lines | undefined;
  #textCache: TextCache | undefined;
  #lastBackground: Color = 'transparent';
  #packedBackground = 0;

  constructor(canvas: HTMLCanvasElement, options: RendererOptions = {}) {
    if (!canvas?.getContext) throw new TypeError(`Expected a canvas to draw on, not ${canvas}`);
    const ignore = (): void => {};
    this.events = options.events ?? {
      lost: ignore,
      restored: ignore,
      changed: ignore,
      error: console.error,
    };
    this.surface = new Surface(canvas, this, this.events);
    if (options.events) return;
    this.surface.choose(options.backend ?? 'auto', options.preferWebGL2, true);
    this.surface.acquire();
  }

  /** The backend in use. */
  get backend(): BackendName {
    return this.surface.name;
  }

  /** Resolves once it can draw: at once for WebGL, and after a download for `software`. */
  get ready(): Promise<void> {
    return this.surface.ready;
  }

  /** How what is drawn from now on mixes with what is there. */
  get blend(): BlendMode {
    return this.#blend;
  }

  set blend(blend: BlendMode) {
    if (blend !== this.#blend) checkChoice('blend', blend, BLEND_MODES);
    this.#blend = blend;
  }

  /** @internal */
  get textCache(): TextCache {
    return (this.#textCache ??= new TextCache(this));
  }

  /** @internal */
  get lineDrawer(): Lines {
    return (this.#lines ??= new Lines(this));
  }

  /** @internal */
  get targetWidth(): number {
    return (this.target ?? this.surface.canvas).width;
  }

  /** @internal */
  get targetHeight(): number {
    return (this.target ?? this.surface.canvas).height;
  }

  /** Clears the canvas and maps `width` × `height` onto it. An engine calls this itself. */
  begin(width?: number, height?: number): void {
    if (this.device) return;
    this.device = this.surface.acquire();
    this.target = undefined;
    this.clip = undefined;
    this.drawCalls = 0;
    this.bytesUploaded = 0;
    this.frameNumber++;
    const { targetWidth, targetHeight } = this;
    this.screenMatrix.set(
      targetWidth / (width || targetWidth),
      0,
      0,
      targetHeight / (height || targetHeight),
    );
    this.useScreenSpace();
    this.device?.beginFrame(this.#packBackground());
    this.upkeep?.forEach(call);
  }

  /** Draws what is waiting and shows the frame. An engine calls this itself. */
  end(): void {
    this.batch.flush();
    this.device?.endFrame();
    this.device = undefined;
    this.#textCache?.sweep();
    this.pool?.sweep();
  }

  /** Leaves the camera out of later calls, as a HUD wants. */
  useScreenSpace(): void {
    this.matrix.copy(this.screenMatrix);
    this.yUp = false;
  }

  /** The most sprites in one batched draw call, up to 65,000. */
  setMaxBatchSize(size: number): void {
    checkCount('The batch size', size, MAX_BATCH_SIZE, 1);
    this.batch.flush();
    this.batchLimit = size;
  }

  /** Fills a rectangle, given by its top-left corner. */
  drawRect(
    x: number,
    y: number,
    width: number,
    height: number,
    color: Color = 0xffffff,
    alpha = 1,
  ): void {
    drawRect(this, x, y, width, height, color, alpha);
  }

  /** Draws one shape or image. */
  drawSprite(sprite: SpriteDrawing): void {
    drawSprite(this, sprite);
  }

  /** Draws a straight line with smooth edges. */
  drawLine(x1: number, y1: number, x2: number, y2: number, style: LineStyle = PLAIN_LINE): void {
    const { ends } = this.lineDrawer;
    ends[0] = x1;
    ends[1] = y1;
    ends[2] = x2;
    ends[3] = y2;
    this.lineDrawer.drawSegments(ends, style);
  }

  /** Draws one line through points. A missing point leaves a gap. */
  drawPolyline(points: Points, style: PolylineStyle = PLAIN_LINE): void {
    this.lineDrawer.drawPolyline(points, style);
  }

  /** Draws many separate lines, such as the edges between a world's sprites. */
  drawSegments(points: Points, style: SegmentsStyle = PLAIN_LINE): void {
    this.lineDrawer.drawSegments(points, style);
  }

  /** Draws text in any CSS font, with the top of its first line at y. */
  drawText(text: string, x: number, y: number, style?: TextStyle): void {
    this.textCache.draw(String(text), x, y, style);
  }

  /** Draws `count` squares from arrays: those whose flags have `Flags.Visible`. */
  drawBulk(
    posX: Float32Array,
    posY: Float32Array,
    rotation: Rotations,
    sizes: Float32Array,
    colorR: Uint8Array,
    colorG: Uint8Array,
    colorB: Uint8Array,
    alphas: Float32Array,
    flags: ArrayLike<number>,
    count: number,
  ): void {
    batchArrays(
      this,
      posX,
      posY,
      rotation,
      sizes,
      colorR,
      colorG,
      colorB,
      alphas,
      flags,
      undefined,
      count,
    );
  }

  /** As `drawBulk`, for the sprites that the first `count` of `indices` name. */
  drawBulkIndexed(
    posX: Float32Array,
    posY: Float32Array,
    rotation: Rotations,
    sizes: Float32Array,
    colorR: Uint8Array,
    colorG: Uint8Array,
    colorB: Uint8Array,
    alphas: Float32Array,
    flags: ArrayLike<number>,
    indices: ArrayLike<number>,
    count: number,
  ): void {
    batchArrays(
      this,
      posX,
      posY,
      rotation,
      sizes,
      colorR,
      colorG,
      colorB,
      alphas,
      flags,
      indices ?? [],
      count,
    );
  }

  /** Draws a world's sprites. With `culling`, those out of view are not sent to the GPU. */
  drawWorld(world: World, culling = false): void {
    const before = this.#blend;
    if (world.blend !== 'normal') this.blend = world.blend;
    this.#worldPainter.draw(world, culling);
    this.#blend = before;
  }

  /** Frees what it holds on the GPU. The canvas can be used again. */
  destroy(): void {
    this.device = undefined;
    this.#textCache?.destroy();
    this.surface.destroy();
  }

  /** @internal */
  setTarget(target: Texture | undefined, clear: boolean): void {
    this.batch.flush();
    this.target = target;
    this.clip = undefined;
    this.device?.setTarget(target, clear);
  }

  /** @internal */
  setClip(clip: Rect | undefined): void {
    if (!clip && !this.clip) return;
    this.batch.flush();
    this.clip = clip;
    this.device?.setClip(clip);
  }

  /** Kept from frame to frame, and signed, since an opaque colour's unsigned number is boxed. */
  #packBackground(): number {
    const { background } = this;
    if (background !== this.#lastBackground || typeof background === 'object') {
      this.#packedBackground = packColor(background) | 0;
      this.#lastBackground = background;
    }
    return this.#packedBackground;
  }
}
