// What is uploaded, in which format, to which unit and under which name follows from the column table.
import { PAGE_SHIFT } from '../../world/changes.js';
import { Bit, COLUMNS, Index, type Column } from '../../world/column-table.js';
import type { Columns } from '../../world/columns.js';
import type { FrameTable } from '../../world/frame-table.js';
import type { OrderList } from '../../world/order-list.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import { IMAGE, SHAPE_KINDS } from '../vertex.js';
import type { Context } from './context.js';
import { fillTexture } from './fill-texture.js';
import { FrameTexture } from './frame-texture.js';
import type { Defines } from './program.js';
import { FIRST_COLUMN_UNIT, LIST_UNIT } from './texture-units.js';

/** Rows of at least 4 slots keep a column of bytes to GL's default alignment. */
const MIN_ROW_SHIFT = 2;
/** From this many slots on, filling a texture with one value is quicker than sending it. */
const MIN_FILLED = 65_536;
const UPLOADED = COLUMNS.filter(({ drawn, kinetic }) => drawn || kinetic);
const ANY_KIND = SHAPE_KINDS | (1 << IMAGE);

interface TexelFormat {
  internalFormat: number;
  format: number;
  type: number;
}

interface DataTexture extends TexelFormat {
  handle: WebGLTexture;
}

type Content = Pick<Column, 'Type'> & { name: string };

/** Floats and colours are read through a `sampler2D`, and integers through a `usampler2D`. */
function formatOf(gl: WebGL2RenderingContext, { name, Type }: Content): TexelFormat {
  if (name === 'color') {
    return { internalFormat: gl.RGBA8, format: gl.RGBA, type: gl.UNSIGNED_BYTE };
  }
  switch (Type) {
    case Float32Array:
      return { internalFormat: gl.R32F, format: gl.RED, type: gl.FLOAT };
    case Uint32Array:
      return { internalFormat: gl.R32UI, format: gl.RED_INTEGER, type: gl.UNSIGNED_INT };
    case Uint16Array:
      return { internalFormat: gl.R16UI, format: gl.RED_INTEGER, type: gl.UNSIGNED_SHORT };
    default:
      return { internalFormat: gl.R8UI, format: gl.RED_INTEGER, type: gl.UNSIGNED_BYTE };
  }
}

/** `count` is a multiple of four. Every type is read as words, so that one quick loop serves. */
function isAllAlike(array: Columns['arrays'][number], count: number): boolean {
  const wordCount = (count * array.BYTES_PER_ELEMENT) / Int32Array.BYTES_PER_ELEMENT;
  const words = new Int32Array(array.buffer, array.byteOffset, wordCount);
  for (let i = 1; i < wordCount; i++) if (words[i] !== words[i - 1]) return false;
  // A word holds up to four slots.
  return array.subarray(0, 4).every((value) => value === array[0]);
}

/** The GPU's copy of a set of columns, one data texture each, and of its frame table. */
export class ColumnTextures {
  /** Bit `n` is set if a sprite may be of kind `n`. */
  kinds = 0;
  /** Bit `n` is set if the `n`th of the optional drawn columns is present. */
  optionalInUse = 0;
  /** A row of a texture holds 2 to this power of slots, which makes it about square. */
  readonly rowShift: number;
  readonly #context: Context;
  readonly #rowLength: number;
  readonly #rows: number;
  /** In the order of `UPLOADED`. An optional or kinetic column has none until it is needed. */
  readonly #textures: (DataTexture | undefined)[] = [];
  #frames: FrameTexture | undefined;
  #list: DataTexture | undefined;
  #listVersion = 0;

  constructor(context: Context, capacity: number) {
    const limit = context.maxTextureSize;
    this.#context = context;
    this.rowShift = Math.max(MIN_ROW_SHIFT, Math.ceil(Math.log2(capacity) / 2));
    this.#rowLength = 1 << this.rowShift;
    this.#rows = Math.ceil(capacity / this.#rowLength);
    if (this.#rowLength > limit) {
      throw new RangeError(`This GPU holds ${limit ** 2} sprites, not ${capacity}`);
    }
  }

  /** Binds the textures, uploads what changed, and returns how many bytes that was. */
  update(columns: Columns, table: FrameTable): number {
    const { gl } = this.#context;
    const { changes } = columns;
    const inStep = changes.cleanFor === this;
    let bytes = 0;
    if (!inStep || changes.pending) gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    for (let place = 0; place < UPLOADED.length; place++) {
      const column = UPLOADED[place];
      if (!columns.has(column.bit) || (column.kinetic && !(changes.ever & column.bit))) continue;
      const isNew = !this.#textures[place];
      const texture = this.#textures[place] ?? this.#create(place);
      if (inStep && !(changes.pending & column.bit)) {
        this.#context.keepBound(FIRST_COLUMN_UNIT + place, texture.handle);
        continue;
      }
      this.#context.bindTexture(FIRST_COLUMN_UNIT + place, texture.handle);
      if (inStep) bytes += this.#uploadChanges(texture, columns, column);
      else {
        const filled = isNew ? this.#fillIfAlike(texture, columns, column) : 0;
        bytes += this.#upload(texture, columns, column, filled, columns.length);
      }
      if (column.index !== Index.frame) continue;
      if (inStep) this.#noteKinds(columns, changes.kindsFrom, changes.kindsTo);
      else this.#noteKinds(columns, 0, columns.length);
    }
    changes.markClean(this);
    if (table.frames.length) {
      this.#frames ??= new FrameTexture(this.#context);
      bytes += this.#frames.update(table);
    }
    return bytes;
  }

  /** The same for the list that these columns are drawn by, which is always the same one. */
  updateList({ slots, count, version }: OrderList): number {
    const { gl } = this.#context;
    this.#list ??= this.#allocate(LIST_UNIT, { name: 'list', Type: Uint32Array });
    this.#context.bindTexture(LIST_UNIT, this.#list.handle);
    if (version === this.#listVersion) return 0;
    this.#listVersion = version;
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    this.#send(this.#list, slots, 1, 0, count);
    return count * slots.BYTES_PER_ELEMENT;
  }

  /** What a shader needs to read them. `scaleX` would be `u_scale_x`, with `HAS_COLUMN_SCALE_X`. */
  shaderInputs(): { defines: Defines; samplers: Record<string, number> } {
    const defines: Defines = {};
    const samplers: Record<string, number> = {};
    UPLOADED.forEach(({ name, optional }, place) => {
      if (!this.#textures[place]) return;
      const snakeCase = name.replace(/[A-Z]/g, '_$&');
      samplers[`u_${snakeCase.toLowerCase()}`] = FIRST_COLUMN_UNIT + place;
      if (optional) defines[`HAS_COLUMN_${snakeCase.toUpperCase()}`] = true;
    });
    return { defines, samplers };
  }

  destroy(): void {
    for (const texture of this.#textures) this.#context.gl.deleteTexture(texture?.handle ?? null);
    this.#context.gl.deleteTexture(this.#list?.handle ?? null);
    this.#frames?.destroy();
  }

  #allocate(unit: number, content: Content): DataTexture {
    const { gl } = this.#context;
    const texture = { handle: this.#context.createTexture(unit), ...formatOf(gl, content) };
    gl.texStorage2D(gl.TEXTURE_2D, 1, texture.internalFormat, this.#rowLength, this.#rows);
    return texture;
  }

  #create(place: number): DataTexture {
    const column = UPLOADED[place];
    const texture = this.#allocate(FIRST_COLUMN_UNIT + place, column);
    this.#textures[place] = texture;
    if (column.optional) {
      this.optionalInUse |= 1 << UPLOADED.filter(({ optional }) => optional).indexOf(column);
    }
    return texture;
  }

  /** Where all sprites have one value, fills whole rows with it. Returns how many slots that was. */
  #fillIfAlike(texture: DataTexture, { arrays, length }: Columns, { index }: Column): number {
    const array = arrays[index];
    const rows = length >> this.rowShift;
    if (length < MIN_FILLED || !isAllAlike(array, rows << this.rowShift)) return 0;
    const filled = fillTexture(this.#context, texture, this.#rowLength, rows, array[0]);
    return filled ? rows << this.rowShift : 0;
  }

  /** Sends the changed range, less the pages within it that are as they were. */
  #uploadChanges(texture: DataTexture, columns: Columns, column: Column): number {
    const { from, to, pages } = columns.changes;
    const end = to[column.index];
    let bytes = 0;
    for (let start = from[column.index]; start < end;) {
      let page = start >> PAGE_SHIFT;
      const changed = pages[page] & column.bit;
      while (page << PAGE_SHIFT < end && (pages[page] & column.bit) === changed) page++;
      const stop = Math.min(page << PAGE_SHIFT, end);
      if (changed) bytes += this.#upload(texture, columns, column, start, stop);
      start = stop;
    }
    return bytes;
  }

  #upload(
    texture: DataTexture,
    columns: Columns,
    column: Column,
    from: number,
    to: number,
  ): number {
    // GL takes colours only as bytes.
    const array = column.index === Index.color ? columns.colorBytes : columns.arrays[column.index];
    this.#send(texture, array, column.Type.BYTES_PER_ELEMENT / array.BYTES_PER_ELEMENT, from, to);
    return (to - from) * column.Type.BYTES_PER_ELEMENT;
  }

  /** Sends a range in up to three pieces: the end of one row, whole rows, and the start of one. */
  #send(
    { format, type }: DataTexture,
    array: ArrayBufferView,
    perSlot: number,
    from: number,
    to: number,
  ): void {
    const { gl } = this.#context;
    const rowLength = this.#rowLength;
    for (let slot = from; slot < to;) {
      const x = slot % rowLength;
      const y = slot >> this.rowShift;
      const width = Math.min(to - slot, rowLength - x);
      const rows = width < rowLength ? 1 : (to - slot) >> this.rowShift;
      gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, rows, format, type, array, slot * perSlot);
      slot += width * rows;
    }
  }

  #noteKinds({ frame, exposed, length }: Columns, from: number, to: number): void {
    // A column that may change on any frame is not worth reading through on each.
    if (exposed & Bit.frame) {
      this.kinds = ANY_KIND;
      return;
    }
    const whole = from === 0 && to >= length;
    let kinds = whole ? 0 : this.kinds;
    for (let i = from; i < to; i++) kinds |= 1 << (frame[i] < FIRST_IMAGE ? frame[i] : IMAGE);
    this.kinds = kinds;
  }
}
