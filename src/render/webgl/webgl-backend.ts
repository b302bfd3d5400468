import type { Rect } from '../../math/rect.js';
import type { BlendMode } from '../../world/blend.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { OrderList } from '../../world/order-list.js';
import type { Run } from '../../world/run.js';
import type { Texture } from '../../world/texture.js';
import type { Backend, BackendEvents, DrawState, WebGLName } from '../backend.js';
import type { Stretches } from '../stretches.js';
import type { Quads } from '../vertex.js';
import { BatchPainter } from './batch-painter.js';
import { ColumnPainter } from './column-painter.js';
import type { ContextLease } from './context-leases.js';
import type { Context, ContextUser } from './context.js';
import { COVER } from './cover.js';
import { ImageTextures } from './image-textures.js';

const TRANSPARENT = 0;

/**
 * Draws with WebGL 2 or 1: it minds the target and the blending, and its painters do the rest.
 * Row 0 of an image or a render target is its top, and the canvas alone is flipped. Each draw sets
 * all the state that it needs, but for the index buffer.
 */
export class WebGLBackend implements Backend, ContextUser {
  readonly name: WebGLName;
  readonly canvas: HTMLCanvasElement;
  readonly context: Context;
  readonly images: ImageTextures;
  readonly batchPainter: BatchPainter;
  lastFrame = -Infinity;
  readonly #columnPainter: ColumnPainter;
  readonly #lease: ContextLease;
  readonly #events: BackendEvents;
  /** The shaders' `u_clip_scale` for the present target. */
  readonly #clipScale = new Float32Array(2);
  #target: Texture | undefined;
  #clip: Rect | undefined;
  #canvasIsOpaque = false;

  constructor(
    canvas: HTMLCanvasElement,
    lease: ContextLease,
    state: DrawState,
    events: BackendEvents,
  ) {
    const { context } = lease;
    this.name = context.name;
    this.context = context;
    this.images = new ImageTextures(context, state, events);
    this.batchPainter = new BatchPainter(context, state, this.images);
    this.#columnPainter = new ColumnPainter(context, state, this.images);
    this.canvas = canvas;
    this.#lease = lease;
    this.#events = events;
    context.users.push(this);
  }

  get maxTextureSize(): number {
    return this.context.maxTextureSize;
  }

  get ownsContext(): boolean {
    return !this.#lease.output;
  }

  get lost(): boolean {
    return this.context.gl.isContextLost();
  }

  contextChanged(lost: boolean): void {
    this.#columnPainter.forget();
    this.images.forget();
    if (lost) this.#events.lost();
    else this.#events.restored();
  }

  beginFrame(background: number): void {
    const { width, height } = this.canvas;
    this.#columnPainter.sweep();
    this.images.sweep();
    if (!this.lost) this.#lease.output?.clearRect(0, 0, width, height);
    this.#target = undefined;
    this.#clip = undefined;
    this.#claimCanvas(this.context.rehearsing ? TRANSPARENT : background);
  }

  endFrame(): void {
    const { context } = this;
    const { canvas } = context.gl;
    if (context.holder !== this) return;
    context.holder = undefined;
    // A shared canvas may be the taller, and GL draws at its bottom.
    if (!this.lost) this.#lease.output?.drawImage(canvas, 0, this.canvas.height - canvas.height);
  }

  setTarget(target: Texture | undefined, clear: boolean): void {
    this.#target = target;
    this.#clip = undefined;
    this.bindTarget();
    if (!clear) return;
    this.#clear(TRANSPARENT);
    if (!target) this.#canvasIsOpaque = false;
  }

  setClip(clip: Rect | undefined): void {
    this.#clip = clip;
  }

  canMove(table: FrameTable): boolean {
    return this.#columnPainter.canDraw(table);
  }

  drawColumns(
    columns: Columns,
    table: FrameTable,
    from: number,
    to: number,
    blend: BlendMode,
    lag?: Run,
  ): boolean {
    if (!this.#columnPainter.canDraw(table)) return false;
    if (this.lost) return true;
    this.#beginBlend(blend);
    this.#columnPainter.prepare(columns, table, this.#clipScale, lag, undefined);
    this.#columnPainter.draw(from, to);
    this.#endBlend(blend);
    return true;
  }

  drawStretches(
    columns: Columns,
    table: FrameTable,
    { count, ends, blends }: Stretches,
    list?: OrderList,
    lag?: Run,
  ): boolean {
    const painter = this.#columnPainter;
    if (!painter.canDraw(table)) return false;
    if (this.lost) return true;
    for (let i = 0; i < count; i++) {
      // A veil is drawn by another program.
      if (i === 0 || this.#needsVeil(blends[i]) || this.#needsVeil(blends[i - 1])) {
        this.#beginBlend(blends[i]);
        painter.prepare(columns, table, this.#clipScale, lag, list);
      } else this.#setBlend(blends[i]);
      painter.draw(i ? ends[i - 1] : 0, ends[i]);
      this.#endBlend(blends[i]);
    }
    return true;
  }

  drawBatch(quads: Quads): void {
    if (this.lost) return;
    this.#beginBlend(quads.blend);
    this.batchPainter.draw(quads, this.#clipScale);
    this.#endBlend(quads.blend);
  }

  destroy(): void {
    const { context } = this;
    this.#columnPainter.destroy();
    this.images.destroy();
    if (context.holder === this) context.holder = undefined;
    context.users.splice(context.users.indexOf(this), 1);
    this.#lease.release();
  }

  /** Binds the present target's framebuffer, and sets its viewport and clip. */
  bindTarget(): void {
    const { gl, holder } = this.context;
    const target = this.#target;
    const clip = this.#clip;
    const { width, height } = target ?? this.canvas;
    if (holder !== this) this.#claimCanvas(TRANSPARENT);
    if (target) this.images.bindFramebuffer(target);
    else gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, width, height);
    if (clip) {
      const y = target ? clip.y : height - clip.y - clip.height;
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(clip.x, y, Math.max(clip.width, 0), Math.max(clip.height, 0));
    } else gl.disable(gl.SCISSOR_TEST);
    this.#clipScale[0] = 2 / width;
    this.#clipScale[1] = (target ? 2 : -2) / height;
  }

  /** Fills what is bound with a packed straight colour. */
  #clear(color: number): void {
    const { gl } = this.context;
    const red = color & 255;
    const green = (color >> 8) & 255;
    const blue = (color >> 16) & 255;
    const alpha = (color >>> 24) / 255;
    const scale = alpha / 255;
    gl.clearColor(red * scale, green * scale, blue * scale, alpha);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  /** Takes and clears the context's canvas. Whoever is in mid-frame on it shows what they have. */
  #claimCanvas(background: number): void {
    const { context } = this;
    const { gl } = context;
    context.holder?.endFrame();
    this.lastFrame = ++context.frames;
    if (!this.ownsContext) context.fitCanvas();
    context.holder = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.disable(gl.SCISSOR_TEST);
    this.#clear(background);
    this.#canvasIsOpaque = background >>> 24 === 255;
  }

  #beginBlend(blend: BlendMode): void {
    const { gl } = this.context;
    this.bindTarget();
    gl.enable(gl.BLEND);
    if (this.#needsVeil(blend)) this.#drawVeil(gl.FUNC_ADD);
    this.#setBlend(blend);
  }

  #setBlend(blend: BlendMode): void {
    const { gl } = this.context;
    const added = blend === 'multiply' ? gl.DST_COLOR : gl.ONE;
    const kept = keptFactor(gl, blend);
    gl.blendFuncSeparate(added, kept, gl.ONE, kept);
  }

  #endBlend(blend: BlendMode): void {
    if (this.#needsVeil(blend)) this.#drawVeil(this.context.gl.FUNC_REVERSE_SUBTRACT);
  }

  /**
   * GL can only multiply with an opaque picture. So white is put behind the colours of a target
   * that may be transparent, and taken away afterwards, which is exact even where sprites overlap.
   */
  #needsVeil(blend: BlendMode): boolean {
    return blend === 'multiply' && (!!this.#target || !this.#canvasIsOpaque);
  }

  #drawVeil(equation: number): void {
    const { gl } = this.context;
    gl.blendEquation(equation);
    gl.blendFuncSeparate(gl.ONE_MINUS_DST_ALPHA, gl.ONE, gl.ZERO, gl.ONE);
    this.batchPainter.draw(COVER, this.#clipScale);
    gl.blendEquation(gl.FUNC_ADD);
  }
}

/** What a blend mode multiplies the target's own pixels by. */
function keptFactor(gl: WebGL2RenderingContext, blend: BlendMode): number {
  if (blend === 'add') return gl.ONE;
  if (blend === 'screen') return gl.ONE_MINUS_SRC_COLOR;
  return gl.ONE_MINUS_SRC_ALPHA;
}
