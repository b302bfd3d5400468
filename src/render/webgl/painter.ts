import type { FrameTable } from '../../world/frame-table.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import type { Texture } from '../../world/texture.js';
import { QUAD_WORDS, SOLID, type Quads } from '../vertex.js';
import type { ColumnTextures } from './column-textures.js';
import * as GL from './constants.js';
import { BATCH, FIRST_DATA_UNIT, TABLE_UNIT } from './layout.js';
import type { Context } from './context.js';
import { BATCH_VERTEX_SHADER, IMAGE_CORNER } from './painter-shaders.js';
import type { WebGLBackend } from './webgl-backend.js';

interface TextureCopy {
  texture: WebGLTexture;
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
  blend: 'normal',
  kinds: 1 << SOLID,
  textures: [],
  textureCount: 0,
};

/** A backend's painter, made at first use so that a page of plain shapes does without this code. */
export function painterOf(backend: WebGLBackend): Painter {
  return (backend.painter ??= new Painter(backend));
}

/** The part of the WebGL backend that knows images, render targets and batches. */
export class Painter {
  readonly batchShader = BATCH_VERTEX_SHADER;
  readonly imageShader = IMAGE_CORNER;
  readonly #backend: WebGLBackend;
  readonly #context: Context;
  readonly #copies = new Map<Texture, TextureCopy>();
  /** WebGL1 uploads whole arrays only, so views of a batch are kept by their length. */
  readonly #views: Uint32Array[] = [];

  constructor(backend: WebGLBackend) {
    this.#backend = backend;
    this.#context = backend.context;
  }

  /** Draws quads with the engine's own program, under the blend in force. */
  draw(quads: Quads): void {
    const backend = this.#backend;
    const place = backend.use(BATCH, quads.kinds, quads.textures, quads.textureCount);
    this.#context.gl.uniform4fv(place, backend.uniforms);
    this.drawQuads(quads);
  }

  /** Uploads a batch's vertices and draws them with the program in use. */
  drawQuads({ words, count }: Quads): void {
    const { gl, buffers } = this.#context;
    const counts = this.#backend.state;
    const sixteens = (count + 15) >> 4;
    let view = this.#views[sixteens];
    if (view?.buffer !== words.buffer) {
      view = this.#views[sixteens] = words.subarray(0, sixteens * 16 * QUAD_WORDS);
    }
    gl.bindBuffer(GL.ARRAY_BUFFER, buffers[0]);
    gl.bufferData(GL.ARRAY_BUFFER, view, GL.STREAM_DRAW);
    counts.bytesUploaded += view.byteLength;
    for (let first = 0; first < count; counts.drawCalls++) {
      const offset = first * QUAD_WORDS * 4;
      gl.vertexAttribPointer(0, 4, GL.FLOAT, false, 24, offset);
      gl.vertexAttribPointer(1, 4, GL.UNSIGNED_BYTE, true, 24, offset + 16);
      gl.vertexAttribPointer(2, 4, GL.UNSIGNED_BYTE, false, 24, offset + 20);
      first += this.#context.draw(count - first);
    }
  }

  /**
   * GL can only multiply with an opaque picture. So white is put behind the colours of a target
   * that may be transparent, and taken away afterwards, which is exact even where sprites overlap.
   */
  drawVeil(equation: number): void {
    const { gl } = this.#context;
    gl.blendEquation(equation);
    gl.blendFuncSeparate(GL.ONE_MINUS_DST_ALPHA, GL.ONE, GL.ZERO, GL.ONE);
    this.draw(VEIL);
    gl.blendEquation(GL.FUNC_ADD);
  }

  bindFramebuffer(target: Texture): void {
    const { gl } = this.#context;
    const copy = this.bindTexture(target, 0);
    const isNew = !copy.framebuffer;
    gl.bindFramebuffer(GL.FRAMEBUFFER, (copy.framebuffer ??= gl.createFramebuffer()));
    if (isNew)
      gl.framebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, copy.texture, 0);
  }

  /** Brings the columns' copy of a frame table up to date. */
  bindTable(copy: ColumnTextures, table: FrameTable): void {
    if (table === copy.table && table.version === copy.tableVersion) return;
    copy.table = table;
    copy.tableVersion = table.version;
    this.#context.bind(FIRST_DATA_UNIT + TABLE_UNIT, copy.textures[TABLE_UNIT]);
    // The last row stays empty, and stands for every number past the table.
    const rows = ((table.frames.length + FIRST_IMAGE) >> 8) + 2;
    const data = new Float32Array(rows * 256 * 12);
    table.frames.forEach(({ left, top, right, bottom, size, u0, v0, u1, v1, texture }, i) => {
      const slot = table.textures.indexOf(texture) + 1;
      data.set(
        [left / size, top / size, right / size, bottom / size, u0, v0, u1, v1, slot],
        (i + FIRST_IMAGE) * 12,
      );
    });
    this.#context.gl.texImage2D(
      GL.TEXTURE_2D,
      0,
      GL.RGBA32F,
      768,
      rows,
      0,
      GL.RGBA,
      GL.FLOAT,
      data,
    );
    this.#backend.state.bytesUploaded += data.byteLength;
  }

  /** Binds an image or a render target to a unit, uploading it if its `version` is new. */
  bindTexture(texture: Texture, unit: number): TextureCopy {
    const context = this.#context;
    const { gl } = context;
    if (texture.destroyed) texture = BLANK;
    const { source, width, height, version, distanceField } = texture;
    const nearest =
      !distanceField && (texture.pixelated || (source && this.#backend.state.pixelated));
    const filter = nearest ? GL.NEAREST : GL.LINEAR;
    let copy = this.#copies.get(texture);
    if (!copy) this.#copies.set(texture, (copy = { texture: gl.createTexture() }));
    context.bind(unit, copy.texture, copy.filter === filter ? 0 : (copy.filter = filter));
    if (copy.version === version) return copy;
    copy.version = version;
    try {
      const limit = context.maxTextureSize;
      if (width > limit || height > limit) {
        throw new RangeError(`A ${width}×${height} texture is past this GPU's limit of ${limit}`);
      }
      gl.pixelStorei(GL.UNPACK_PREMULTIPLY_ALPHA, +!distanceField?.multi);
      if (source && width * height) {
        gl.texImage2D(GL.TEXTURE_2D, 0, GL.RGBA, GL.RGBA, GL.UNSIGNED_BYTE, source);
        this.#backend.state.bytesUploaded += width * height * 4;
      } else this.#allocate(width || 1, height || 1);
    } catch (error) {
      // An empty texture would be drawn black.
      this.#allocate(1, 1);
      this.#backend.events.error(error as Error);
    }
    return copy;
  }

  #allocate(width: number, height: number): void {
    this.#context.gl.texImage2D(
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

  /** Frees the copies of destroyed textures. */
  sweep(): void {
    this.#copies.forEach(this.#dropIfDestroyed);
  }

  destroy(): void {
    this.#copies.forEach((copy, texture) => this.#drop(copy, texture));
  }

  #drop(copy: TextureCopy, texture: Texture): void {
    this.#copies.delete(texture);
    this.#context.gl.deleteTexture(copy.texture);
    this.#context.gl.deleteFramebuffer(copy.framebuffer ?? null);
  }

  readonly #dropIfDestroyed = (copy: TextureCopy, texture: Texture): void => {
    if (texture.destroyed) this.#drop(copy, texture);
  };
}
