import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import type { Batch } from '../render/batch.js';
import type { Renderer } from '../render/renderer.js';
import { IMAGE, VERTEX_UV, VERTEX_WORDS } from '../render/vertex.js';
import type { Frame, Texture } from '../world/texture.js';
import { beginFill, FilledNode } from './filled.js';
import { BRANCH, KIND } from './keys.js';
import type { NodeOptions } from './node.js';
import { extent, finite } from './numbers.js';
import { TileAxis } from './tile-axis.js';
import { TileSheets } from './tile-sheets.js';

/** From the target's pixels to the coordinates of the node that is being drawn. */
const toNode = /* @__PURE__ */ new Matrix();

/** A rectangle, or an endless band or plane, that is filled with an image over and over. */
export class TilingNode extends FilledNode {
  readonly #across = new TileAxis();
  readonly #down = new TileAxis();
  #frame: Frame | undefined;
  #sheets: TileSheets | undefined;

  constructor(options?: NodeOptions<TilingNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get [KIND](): string {
    return 'tiling';
  }

  /** The image of one tile: a whole one, or a frame of an atlas. */
  get frame(): Frame | undefined {
    return this.#frame;
  }
  set frame(frame: Frame | undefined) {
    if (frame && !frame.texture) throw new TypeError(`Expected a Frame, not ${frame}`);
    if (frame === this.#frame) return;
    this.#frame = frame;
    this.#sheets = frame && TileSheets.of(frame);
    this.invalidate();
  }

  /** How far it reaches from its position. `Infinity`, the default, is endless in both directions. */
  get width(): number {
    return this.#across.length;
  }
  set width(value: number) {
    this.#across.length = value === Infinity ? value : extent('width', value);
    this.invalidate();
  }

  /** As `width`, for the other axis. */
  get height(): number {
    return this.#down.length;
  }
  set height(value: number) {
    this.#down.length = value === Infinity ? value : extent('height', value);
    this.invalidate();
  }

  /** Where a tile's left edge lies. Changing it scrolls the tiles within the node. */
  get offsetX(): number {
    return this.#across.offset;
  }
  set offsetX(value: number) {
    this.#across.offset = finite('offsetX', value);
    this.invalidate();
  }

  /** As `offsetX`, for the other axis. */
  get offsetY(): number {
    return this.#down.offset;
  }
  set offsetY(value: number) {
    this.#down.offset = finite('offsetY', value);
    this.invalidate();
  }

  /** Sets both scales of a tile; reads as `tileScaleX`. */
  get tileScale(): number {
    return this.#across.scale;
  }
  set tileScale(value: number) {
    this.tileScaleX = this.tileScaleY = value;
  }

  /** Multiplies the width of a tile. A negative one flips it. */
  get tileScaleX(): number {
    return this.#across.scale;
  }
  set tileScaleX(value: number) {
    this.#across.scale = finite('tileScaleX', value);
    this.invalidate();
  }

  /** As `tileScaleX`, for the other axis. */
  get tileScaleY(): number {
    return this.#down.scale;
  }
  set tileScaleY(value: number) {
    this.#down.scale = finite('tileScaleY', value);
    this.invalidate();
  }

  override measure(out: Rect): void {
    out.x = this.#across.low;
    out.y = this.#down.low;
    out.width = this.#across.high - out.x;
    out.height = this.#down.high - out.y;
  }

  override draw(renderer: Renderer): void {
    const frame = this.#frame;
    const sheets = this.#sheets;
    if (!frame || !sheets || frame.texture.destroyed) return;
    const across = this.#across;
    const down = this.#down;
    across.tile = frame.width * Math.abs(across.scale);
    down.tile = frame.height * Math.abs(down.scale);
    across.isFlipped = across.scale < 0;
    down.isFlipped = this[BRANCH].yUp ? down.scale > 0 : down.scale < 0;
    if (!across.tile || !down.tile || !this.#findView(renderer)) return;

    const sheet = sheets.at(across.levelFor(sheets.width), down.levelFor(sheets.height));
    const columns = across.layOut(sheet.across);
    const rows = down.layOut(sheet.down);
    const batch = beginFill(renderer, this);
    for (let row = 0; row < rows; row++) {
      down.take(row, sheet.down);
      for (let column = 0; column < columns; column++) {
        across.take(column, sheet.across);
        this.#addPiece(batch, sheet.texture);
      }
    }
  }

  /** Tells each axis what the target shows of it. Returns false if the node is flattened. */
  #findView({ matrix, targetWidth, targetHeight }: Renderer): boolean {
    const { a, b, c, d, tx, ty } = toNode.copy(matrix).invert();
    const across = this.#across;
    const down = this.#down;
    across.pixel = Math.sqrt(a * a + c * c);
    down.pixel = Math.sqrt(b * b + d * d);
    // A pixel more on each side keeps the cut out of sight.
    across.viewStart =
      tx + Math.min(a, 0) * targetWidth + Math.min(c, 0) * targetHeight - across.pixel;
    across.viewEnd =
      tx + Math.max(a, 0) * targetWidth + Math.max(c, 0) * targetHeight + across.pixel;
    down.viewStart = ty + Math.min(b, 0) * targetWidth + Math.min(d, 0) * targetHeight - down.pixel;
    down.viewEnd = ty + Math.max(b, 0) * targetWidth + Math.max(d, 0) * targetHeight + down.pixel;
    return Number.isFinite(across.viewStart + down.viewStart);
  }

  #addPiece(batch: Batch, texture: Texture): void {
    const across = this.#across;
    const down = this.#down;
    const { a, b, c, d, tx, ty } = batch.quad;
    let vertex = batch.reserve(IMAGE, texture);
    const { floats } = batch;
    // Clockwise from the top left.
    for (let corner = 0; corner < 4; corner++, vertex += VERTEX_WORDS) {
      const atRight = corner === 1 || corner === 2;
      const atBottom = corner >= 2;
      const x = atRight ? across.end : across.start;
      const y = atBottom ? down.end : down.start;
      floats[vertex] = a * x + c * y + tx;
      floats[vertex + 1] = b * x + d * y + ty;
      floats[vertex + VERTEX_UV] = atRight ? across.textureEnd : across.textureStart;
      floats[vertex + VERTEX_UV + 1] = atBottom ? down.textureEnd : down.textureStart;
    }
  }
}
