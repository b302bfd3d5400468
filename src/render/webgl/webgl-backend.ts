import type { Rect } from '../../math/rect.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { Backend, BackendEvents, BlendMode, DrawState } from '../backend.js';
import { IMAGE, SOLID, type Quads } from '../vertex.js';
import type { Texture } from '../texture.js';
import { ColumnTextures } from './column-textures.js';
import * as GL from './constants.js';
import { FIRST_DATA_UNIT, type Context, type ContextUser } from './context.js';
import {
  BATCH,
  BATCH_VERTEX_SHADER,
  columnVertexShader,
  fragmentShader,
  POINTS,
  QUADS,
} from './shaders.js';

interface TextureCopy {
  textures: WebGLTexture[];
  framebuffer?: WebGLFramebuffer;
  version?: number;
  filter?: number;
}

/** Stands in for a destroyed texture. */
const BLANK = { width: 1, height: 1, version: 0 } as Texture;
/** 2 ** 15 as the bits of a float, and its negative. */
const FAR = 0x47000000;
const NEAR = 0xc7000000;
/** One white quad over any target. */
const VEIL: Quads = {
  words: /* @__PURE__ */ Uint32Array.from(
    [
      [NEAR, NEAR],
      [FAR, NEAR],
      [FAR, FAR],
      [NEAR, FAR],
    ].flatMap((corner) => [...corner, 0, 0, -1, SOLID]),
  ),
  count: 1,
  kinds: 1 << SOLID,
  textures: [],
  textureCount: 0,
};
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
  readonly #copies = new Map<Texture | Columns, TextureCopy | ColumnTextures>();
  readonly #canvas: HTMLCanvasElement;
  readonly #output: CanvasRenderingContext2D | null;
  readonly #state: DrawState;
  readonly #events: BackendEvents;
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
    state: DrawState,
    events: BackendEvents,
    leave: (keepContext: boolean) => void,
  ) {
    this.#canvas = canvas;
    this.#output = output;
    this.#state = state;
    this.#events = events;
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
    this.#events[lost ? 'lost' : 'restored']();
  }

  beginFrame(background: number): void {
    const { width, height } = this.#canvas;
    this.#copies.forEach(this.#dropIfDestroyed);
    if (!this.lost) this.#output?.clearRect(0, 0, width, height);
    this.#target = this.#clip = undefined;
    this.#claim(background);
  }

  endFrame(): void {
    const { context } = this;
    const { canvas } = context.gl;
    if (context.painter !== this) return;
    context.painter = undefined;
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
    const state = this.#state;
    const { textures } = table;
    if (!context.webgl2 || textures.length > FIRST_DATA_UNIT) return false;
    for (let i = 0; i < textures.length; i++) if (textures[i].distanceField) return false;
    if (this.lost) return true;
    let copy = this.#copies.get(columns) as ColumnTextures | undefined;
    if (!copy) this.#copies.set(columns, (copy = new ColumnTextures(context, columns.capacity)));
    state.bytesUploaded += copy.update(columns, table);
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
    const place = this.#use(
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
    this.#drawVeil(blend, GL.FUNC_REVERSE_SUBTRACT);
    return true;
  }

  drawBatch(batch: Quads & { blend: BlendMode }): void {
    if (this.lost) return;
    this.#startBlend(batch.blend);
    this.#drawQuads(batch);
    this.#drawVeil(batch.blend, GL.FUNC_REVERSE_SUBTRACT);
  }

  destroy(keepContext: boolean): void {
    this.#copies.forEach((copy) => this.#free(copy));
    this.#copies.clear();
    if (this.context.painter === this) this.context.painter = undefined;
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
    if (context.painter !== this) this.#claim(0);
    const copy = target && this.bindTexture(target, 0);
    const isNew = copy && !copy.framebuffer;
    gl.bindFramebuffer(GL.FRAMEBUFFER, copy ? (copy.framebuffer ??= gl.createFramebuffer()) : null);
    if (isNew) {
      gl.framebufferTexture2D(
        GL.FRAMEBUFFER,
        GL.COLOR_ATTACHMENT0,
        GL.TEXTURE_2D,
        copy.textures[0],
        0,
      );
    }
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

  /** Binds an image or a render target to a unit, uploading it if its `version` is new. */
  bindTexture(texture: Texture, unit: number): TextureCopy {
    const { context } = this;
    const { gl } = context;
    if (texture.destroyed) texture = BLANK;
    const { source, width, height, version, distanceField } = texture;
    const nearest = !distanceField && (texture.pixelated || (source && this.#state.pixelated));
    const filter = nearest ? GL.NEAREST : GL.LINEAR;
    let copy = this.#copies.get(texture) as TextureCopy | undefined;
    if (!copy) this.#copies.set(texture, (copy = { textures: [gl.createTexture()] }));
    context.bind(unit, copy.textures[0], copy.filter === filter ? 0 : (copy.filter = filter));
    if (copy.version === version) return copy;
    copy.version = version;
    try {
      const limit = this.maxTextureSize;
      if (width > limit || height > limit) {
        throw new RangeError(`A ${width}×${height} texture is past this GPU's limit of ${limit}`);
      }
      gl.pixelStorei(GL.UNPACK_PREMULTIPLY_ALPHA, +!distanceField?.multi);
      if (source && width * height) {
        gl.texImage2D(GL.TEXTURE_2D, 0, GL.RGBA, GL.RGBA, GL.UNSIGNED_BYTE, source);
        this.#state.bytesUploaded += width * height * 4;
      } else this.#allocate(width || 1, height || 1);
    } catch (error) {
      // An empty texture would be drawn black.
      this.#allocate(1, 1);
      this.#events.error(error as Error);
    }
    return copy;
  }

  #allocate(width: number, height: number): void {
    this.context.gl.texImage2D(
      GL.TEXTURE_2D,
      0,
      GL.RGBA,
      width,
      height,
      0,
      GL.RGBA,
      GL.UNSIGNED_BYTE,
      null,
    );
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
    context.painter?.endFrame();
    context.painter = this;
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
    this.#drawVeil(blend, GL.FUNC_ADD);
    gl.blendFuncSeparate(blend === 'multiply' ? GL.DST_COLOR : GL.ONE, kept, GL.ONE, kept);
  }

  /**
   * GL can only multiply with an opaque picture. So white is put behind the colours of a target
   * that may be transparent, and taken away afterwards, which is exact even where sprites overlap.
   */
  #drawVeil(blend: BlendMode, equation: number): void {
    const { gl } = this.context;
    if (blend !== 'multiply' || (this.#opaque && !this.#target)) return;
    gl.blendEquation(equation);
    gl.blendFuncSeparate(GL.ONE_MINUS_DST_ALPHA, GL.ONE, GL.ZERO, GL.ONE);
    this.#drawQuads(VEIL);
    gl.blendEquation(GL.FUNC_ADD);
  }

  #drawQuads(batch: Quads): void {
    const place = this.#use(BATCH, batch.kinds, batch.textures, batch.textureCount);
    this.context.gl.uniform4fv(place, this.uniforms);
    this.context.drawQuads(batch, this.#state);
  }

  /** Binds the textures and the program for one of the shaders' paths. */
  #use(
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
        path ? columnVertexShader(kinds, path) : BATCH_VERTEX_SHADER,
        fragmentShader(kinds, count, path),
      );
    context.gl.useProgram(program);
    for (let unit = 0; unit < count; unit++) this.bindTexture(textures[unit], unit);
    return uniforms;
  }

  #free({ textures, framebuffer }: TextureCopy): void {
    for (const texture of textures) this.context.gl.deleteTexture(texture);
    this.context.gl.deleteFramebuffer(framebuffer ?? null);
  }

  readonly #dropIfDestroyed = (copy: TextureCopy, original: Texture | Columns): void => {
    if (original.destroyed && this.#copies.delete(original)) this.#free(copy);
  };
}
