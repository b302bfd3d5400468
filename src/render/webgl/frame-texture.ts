import type { FrameTable } from '../../world/frame-table.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import type { Context } from './context.js';
import { FRAME_TABLE_UNIT } from './texture-units.js';

/** How the texture is laid out, for this file and the shader. A frame's number is its place. */
export const FRAME_LAYOUT = {
  FRAMES_PER_ROW: 256,
  FRAME_TEXELS: 3,
  /** Left, top, right and bottom, from the pivot, for a sprite of size 1. */
  FRAME_BOX: 0,
  /** The same in the image, from 0 to 1. */
  FRAME_REGION: 1,
  /** The slot of its image plus one, so that an empty entry has none; `levels`; and `ownLevels`. */
  FRAME_IMAGE: 2,
} as const;
const TEXEL_FLOATS = 4;

/** The GPU's copy of a frame table. */
export class FrameTexture {
  readonly #context: Context;
  readonly #handle: WebGLTexture;
  /** The table that was last uploaded, and at which version. */
  #table: FrameTable | undefined;
  #version = 0;

  constructor(context: Context) {
    this.#context = context;
    this.#handle = context.createTexture(FRAME_TABLE_UNIT);
  }

  /** Binds it, uploads the table if that changed, and returns how many bytes that was. */
  update(table: FrameTable): number {
    this.#context.bindTexture(FRAME_TABLE_UNIT, this.#handle);
    if (table === this.#table && table.version === this.#version) return 0;
    this.#table = table;
    this.#version = table.version;
    return this.#upload(table);
  }

  destroy(): void {
    this.#context.gl.deleteTexture(this.#handle);
  }

  #upload({ frames, textures }: FrameTable): number {
    const { gl } = this.#context;
    const { FRAMES_PER_ROW, FRAME_TEXELS, FRAME_BOX, FRAME_REGION, FRAME_IMAGE } = FRAME_LAYOUT;
    const width = FRAMES_PER_ROW * FRAME_TEXELS;
    // One row more stays empty, and stands for every number past the table.
    const rows = Math.ceil((FIRST_IMAGE + frames.length) / FRAMES_PER_ROW) + 1;
    const data = new Float32Array(width * rows * TEXEL_FLOATS);
    frames.forEach((frame, index) => {
      const { left, top, right, bottom, size, u0, v0, u1, v1, texture, levels, ownLevels } = frame;
      const first = (FIRST_IMAGE + index) * FRAME_TEXELS;
      const box = [left / size, top / size, right / size, bottom / size];
      data.set(box, (first + FRAME_BOX) * TEXEL_FLOATS);
      data.set([u0, v0, u1, v1], (first + FRAME_REGION) * TEXEL_FLOATS);
      data.set(
        [textures.indexOf(texture) + 1, levels, ownLevels],
        (first + FRAME_IMAGE) * TEXEL_FLOATS,
      );
    });
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, width, rows, 0, gl.RGBA, gl.FLOAT, data);
    return data.byteLength;
  }
}
