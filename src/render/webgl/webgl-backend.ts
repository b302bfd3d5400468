import type { Rect } from '../../math/rect.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { Backend, BackendEvents, DrawState } from '../backend.js';
import type { BlendMode } from '../../world/blend.js';
import { IMAGE, type Quads } from '../vertex.js';
import type { Texture } from '../../world/texture.js';
import { painterOf, type Painter } from './painter.js';
import { ColumnTextures } from './column-textures.js';
import * as GL from './constants.js';
import { FIRST_DATA_UNIT, POINTS, QUADS } from './layout.js';
import type { Context, ContextUser } from './context.js';
import { columnVertexShader, fragmentShader } from './shaders.js';

const SHAPE_KINDS = 31;
/** Shapes up to this many pixels across are points: one vertex each, where a quad has four. */
const MAX_POINT_DIAGONAL = 16;

/**
 * Draws with WebGL 2 or 1. Row 0 of an image or a render target is its top, and the canvas alone
 * is flipped. Each draw sets all the state that it needs, but for the index buffer.
 */
export class WebGLBackend implements Backend, ContextUser {
  /** `u` of the shaders. The first four take pixels of the target to clip space: x·[0] + [2]. */
  readonly uniforms = new Float32Array(16);
  /** Draws all but columns of shapes. Reach it through `painterOf`. */
  painter: Painter | undefined;
  readonly #copies = new Map<Columns, ColumnTextures>();
  readonly #canvas: HTMLCanvasElement;
  readonly #output: CanvasRenderingContext2D | null;
  readonly #leave: (keepContext: boolean) => void;
  #target: Texture | undefined;
  #clip: Rect | undefined;
  #opaque = false;

  /** With an `output`, it draws on the context's own hidden canvas and copies each frame there. */
  constructor(
    readonly name: 'webgl2' | 'webgl1',
    readonly context: Context,
    canvas: HTMLCanvasElement,
    output: CanvasRenderingContext2D | null,
    readonly state: DrawState,
    readonly events: BackendEvents,
    leave: (keepContext: boolean) => void,
  ) {
    this.#canvas = canvas;
    this.#output = output;
    this.#leave = leave;
    context.users.add(this);
  }

  get maxTextureSize(): number {
    return this.context.maxTextureSize;
  }

  get ownsContext(): boolean {
    return !this.#output;
  }

  get lost(): boolean {
    return this.context.gl.isContextLost();
  }

  contextChanged(lost: boolean): void {
    this.#copies.clear();
    this.painter = undefined;
    this.events[lost ? 'lost' : 'restored']();
  }

  beginFrame(background: number): void {
    const { width, height } = this.#canvas;
    this.#copies.forEach(this.#dropIfDestroyed);
    this.painter?.sweep();
    if (!this.lost) this.#output?.clearRect(0, 0, width, height);
    this.#target = this.#clip = undefined;
    this.#claim(background);
  }

  endFrame(): void {
    const { context } = this;
    const { canvas } = context.gl;
    if (context.holder !== this) return;
    context.holder = undefined;
    if (!this.lost) this.#output?.drawImage(canvas, 0, this.#canvas.height - canvas.height);
  }

  setTarget(target: Texture | undefined, clear: boolean): void {
    this.#target = target;
    this.#clip = undefined;
    this.bindTarget();
    if (clear) this.#clear(0, !target);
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
    const { context, uniforms } = this;
    const { state } = this;
    const { textures } = table;
    if (!context.webgl2 || textures.length > FIRST_DATA_UNIT) return false;
    for (let i = 0; i < textures.length; i++) if (textures[i].distanceField) return false;
    if (this.lost) return true;
    let copy = this.#copies.get(columns);
    if (!copy) this.#copies.set(columns, (copy = new ColumnTextures(context, columns.capacity)));
    state.bytesUploaded += copy.update(columns);
    const painter = table.version ? this.#needPainter() : undefined;
    painter?.bindTable(copy, table);
    // Where a frame names an image that is not there, the shader must look at each sprite's.
    const kinds = textures.length || !(copy.kinds >> IMAGE) ? copy.kinds : SHAPE_KINDS;
    const { a, b, c, d, tx, ty } = state.matrix;
    const largest = columns.largestSize * Math.sqrt(a * a + b * b + c * c + d * d);
    const points =
      !(kinds >> IMAGE) && largest < Math.min(MAX_POINT_DIAGONAL, context.maxPointSize - 3);
    uniforms[4] = a;
    uniforms[5] = b;
    uniforms[6] = c;
    uniforms[7] = d;
    uniforms[8] = tx;
    uniforms[9] = ty;
    uniforms[12] = copy.shift;
    uniforms[10] = state.alpha;
    this.#startBlend(blend);
    const place = this.use(
      points ? POINTS : QUADS,
      kinds,
      textures,
      kinds >> IMAGE && textures.length,
    );
    for (; from < to; state.drawCalls++) {
      uniforms[11] = from;
      context.gl.uniform4fv(place, uniforms);
      from += context.draw(Math.min(to - from, state.batchLimit), points);
    }
    this.#veiler(blend)?.drawVeil(GL.FUNC_REVERSE_SUBTRACT);
    return true;
  }

  drawBatch(batch: Quads & { blend: BlendMode }): void {
    const painter = this.#needPainter();
    if (this.lost || !painter) return;
    this.#startBlend(batch.blend);
    painter.draw(batch);
    this.#veiler(batch.blend)?.drawVeil(GL.FUNC_REVERSE_SUBTRACT);
  }

  destroy(keepContext: boolean): void {
    this.#copies.forEach((copy) => copy.destroy());
    this.#copies.clear();
    this.painter?.destroy();
    if (this.context.holder === this) this.context.holder = undefined;
    if (this.context.users.delete(this)) this.#leave(keepContext);
  }

  /** Binds the present target's framebuffer, sets its viewport and clip, and fills `uniforms`. */
  bindTarget(): void {
    const { context, uniforms } = this;
    const { gl } = context;
    const target = this.#target;
    const clip = this.#clip;
    const { width, height } = target ?? this.#canvas;
    const flip = target ? 1 : -1;
    if (context.holder !== this) this.#claim(0);
    if (target) this.#needPainter()?.bindFramebuffer(target);
    else gl.bindFramebuffer(GL.FRAMEBUFFER, null);
    gl.viewport(0, 0, width, height);
    gl[clip ? 'enable' : 'disable'](GL.SCISSOR_TEST);
    if (clip) {
      const y = target ? clip.y : height - clip.y - clip.height;
      gl.scissor(clip.x, y, Math.max(clip.width, 0), Math.max(clip.height, 0));
    }
    uniforms[0] = 2 / width;
    uniforms[1] = (2 * flip) / height;
    uniforms[2] = -1;
    uniforms[3] = -flip;
  }

  #clear(color: number, isCanvas: boolean): void {
    const { gl } = this.context;
    const alpha = (color >>> 24) / 255;
    const scale = alpha / 255;
    if (isCanvas) this.#opaque = alpha === 1;
    gl.clearColor(
      (color & 255) * scale,
      ((color >> 8) & 255) * scale,
      ((color >> 16) & 255) * scale,
      alpha,
    );
    gl.clear(GL.COLOR_BUFFER_BIT);
  }

  /** Takes and clears the context's canvas. Whoever is in mid-frame on it shows what they have. */
  #claim(background: number): void {
    const { context } = this;
    const { gl } = context;
    const { canvas } = gl;
    const { width, height } = this.#canvas;
    context.holder?.endFrame();
    context.holder = this;
    if (canvas.width < width) canvas.width = width;
    if (canvas.height < height) canvas.height = height;
    gl.bindFramebuffer(GL.FRAMEBUFFER, null);
    gl.disable(GL.SCISSOR_TEST);
    this.#clear(background, true);
  }

  #startBlend(blend: BlendMode): void {
    const { gl } = this.context;
    const kept =
      blend === 'add'
        ? GL.ONE
        : blend === 'screen'
          ? GL.ONE_MINUS_SRC_COLOR
          : GL.ONE_MINUS_SRC_ALPHA;
    this.bindTarget();
    gl.enable(GL.BLEND);
    this.#veiler(blend)?.drawVeil(GL.FUNC_ADD);
    gl.blendFuncSeparate(blend === 'multiply' ? GL.DST_COLOR : GL.ONE, kept, GL.ONE, kept);
  }

  /** The painter, if a multiply needs its veil: on a target that may be transparent. */
  #veiler(blend: BlendMode): Painter | undefined {
    return blend === 'multiply' && (this.#target || !this.#opaque)
      ? this.#needPainter()
      : undefined;
  }

  #needPainter(): Painter | undefined {
    return painterOf(this);
  }

  /** Binds the textures and the program for one of the shaders' paths. */
  use(
    path: number,
    kinds: number,
    textures: Texture[],
    count: number,
  ): WebGLUniformLocation | null {
    const { context } = this;
    // A mix takes every shape, so that there are few programs to compile.
    if (kinds & (kinds - 1)) kinds |= SHAPE_KINDS;
    const key = (kinds << 8) | (count << 3) | path;
    const { program, uniforms } =
      context.programs.get(key) ??
      context.compile(
        key,
        path
          ? columnVertexShader(kinds, path, this.painter?.imageShader)
          : this.painter!.batchShader,
        fragmentShader(kinds, count, path),
      );
    context.gl.useProgram(program);
    for (let unit = 0; unit < count; unit++) this.painter!.bindTexture(textures[unit], unit);
    return uniforms;
  }

  readonly #dropIfDestroyed = (copy: ColumnTextures, columns: Columns): void => {
    if (columns.destroyed && this.#copies.delete(columns)) copy.destroy();
  };
}
