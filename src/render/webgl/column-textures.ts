import { Bit, Index } from '../../world/column-table.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import { IMAGE } from '../vertex.js';
import * as GL from './constants.js';
import { FIRST_DATA_UNIT, TABLE_UNIT } from './layout.js';
import type { Context } from './context.js';

/** In the order of their bits: the array, its unit past the first, and its three formats. */
const LAYOUTS = [
  ['x', 0, GL.R32F, GL.RED, GL.FLOAT],
  ['y', 1, GL.R32F, GL.RED, GL.FLOAT],
  ['rotation', 2, GL.R32F, GL.RED, GL.FLOAT],
  ['size', 3, GL.R32F, GL.RED, GL.FLOAT],
  ['colorBytes', 4, GL.RGBA8, GL.RGBA, GL.UNSIGNED_BYTE],
  ['frame', 6, GL.R16UI, GL.RED_INTEGER, GL.UNSIGNED_SHORT],
  ['flags', 7, GL.R8UI, GL.RED_INTEGER, GL.UNSIGNED_BYTE],
] as const;
const ANY_KIND = 31 | (1 << IMAGE);

/** The GPU's copy of a set of columns, one data texture each, and of its frame table. */
export class ColumnTextures {
  readonly textures: WebGLTexture[] = [];
  /** Bit `n` is set if a sprite may be of kind `n`. */
  kinds = 0;
  /** A row of a texture holds 2 to this power of sprites, which makes it about square. */
  readonly shift: number;
  /** The frame table that was last uploaded, and at which version. */
  table: FrameTable | undefined;
  tableVersion = 0;
  readonly #context: Context;

  constructor(context: Context, capacity: number) {
    const { gl } = (this.#context = context);
    const side = 1 << (this.shift = Math.max(2, (33 - Math.clz32(capacity - 1)) >> 1));
    if (side > context.maxTextureSize) {
      throw new RangeError(
        `This GPU holds ${context.maxTextureSize ** 2} sprites, not ${capacity}`,
      );
    }
    for (let unit = 0; unit < 8; unit++) {
      context.bind(0, (this.textures[unit] = gl.createTexture()), GL.NEAREST);
      const format = LAYOUTS.find((layout) => layout[1] === unit)?.[2];
      if (format) gl.texStorage2D(GL.TEXTURE_2D, 1, format, side, Math.ceil(capacity / side));
    }
  }

  /** Binds the textures, uploads what changed, and returns how many bytes that was. */
  update(columns: Columns): number {
    const context = this.#context;
    const { gl } = context;
    const side = 1 << this.shift;
    const known = columns.cleanFor === this;
    let bytes = 0;
    gl.pixelStorei(GL.UNPACK_PREMULTIPLY_ALPHA, 0);
    for (let bit = 0; bit < 7; bit++) {
      const layout = LAYOUTS[bit];
      const array = columns[layout[0]];
      const stride = layout[3] === GL.RGBA ? 4 : 1;
      const index = Index[layout[0] === 'colorBytes' ? 'color' : layout[0]];
      const to = known ? columns.changedTo[index] : columns.length;
      let from = known ? columns.changedFrom[index] : 0;
      if (index === Index.frame) this.#noteKinds(columns, from, to);
      context.bind(FIRST_DATA_UNIT + layout[1], this.textures[layout[1]]);
      // The end of one row, then whole rows, then the start of one.
      while (from < to) {
        const x = from % side;
        const width = Math.min(to - from, side - x);
        const rows = width < side ? 1 : ((to - from) / side) | 0;
        const y = (from - x) / side;
        gl.texSubImage2D(
          GL.TEXTURE_2D,
          0,
          x,
          y,
          width,
          rows,
          layout[3],
          layout[4],
          array,
          from * stride,
        );
        from += width * rows;
        bytes += width * rows * stride * array.BYTES_PER_ELEMENT;
      }
    }
    columns.markClean(this);
    context.bind(FIRST_DATA_UNIT + TABLE_UNIT, this.textures[TABLE_UNIT]);
    return bytes;
  }

  #noteKinds({ frame, exposed, length }: Columns, from: number, to: number): void {
    let kinds = from || to < length ? this.kinds : 0;
    // A column that may change on any frame is not worth reading through on each.
    if (exposed & Bit.frame) kinds = ANY_KIND;
    else for (let i = from; i < to; i++) kinds |= 1 << (frame[i] < FIRST_IMAGE ? frame[i] : IMAGE);
    this.kinds = kinds;
  }

  destroy(): void {
    for (const texture of this.textures) this.#context.gl.deleteTexture(texture);
  }
}
