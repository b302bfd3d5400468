const SPRITES_PER_CELL = 2;
/** So many cells stay in the CPU's cache, and little is lost when an outlier leaves them empty. */
const MAX_CELLS = 16_384;

/** Even cells over a box of sprites. The outermost cells reach on for ever, to take latecomers. */
export class Patch {
  /** The box round its sprites. */
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;
  /** Whether cells could tell its sprites apart. */
  hasExtent = false;
  across = 1;
  down = 1;
  /** Where its cells start, row by row, in the grid's table. */
  firstCell = 0;
  /** The groups of its sprites, as of a round of searches. */
  groups = 0;
  round = 0;
  /** Cells to a unit of length. */
  #scaleX = 0;
  #scaleY = 0;

  /** Fits the box round the first `count` of some slots, and cuts it into cells that are about square. */
  cover(x: Float32Array, y: Float32Array, slots: Int32Array, count: number): void {
    this.round = 0;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let n = 0; n < count; n++) {
      const i = slots[n];
      // A sprite may have gone to infinity since it was binned.
      if (!Number.isFinite(x[i] + y[i])) continue;
      if (x[i] < left) left = x[i];
      if (x[i] > right) right = x[i];
      if (y[i] < top) top = y[i];
      if (y[i] > bottom) bottom = y[i];
    }
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    this.hasExtent = left < right || top < bottom;
    const width = right - left;
    const height = bottom - top;
    const cells = this.hasExtent ? Math.min(Math.ceil(count / SPRITES_PER_CELL), MAX_CELLS) : 1;
    const across = Math.round(Math.sqrt((cells * width) / height)) || 1;
    this.across = Math.min(across, cells) | 0;
    this.down = (cells / this.across) | 0;
    this.#scaleX = width > 0 ? this.across / width : 0;
    this.#scaleY = height > 0 ? this.down / height : 0;
  }

  columnAt(x: number): number {
    const column = (x - this.left) * this.#scaleX;
    if (column >= this.across) return this.across - 1;
    return column > 0 ? column | 0 : 0;
  }

  rowAt(y: number): number {
    const row = (y - this.top) * this.#scaleY;
    if (row >= this.down) return this.down - 1;
    return row > 0 ? row | 0 : 0;
  }

  /** The cell of sprite `i`, counted from `firstCell`. */
  cellOf(x: Float32Array, y: Float32Array, i: number): number {
    return this.rowAt(y[i]) * this.across + this.columnAt(x[i]);
  }

  /** The same for the first `count` of some slots, at once. */
  cellsOf(
    x: Float32Array,
    y: Float32Array,
    slots: Int32Array,
    count: number,
    out: Uint16Array,
  ): void {
    for (let n = 0; n < count; n++) out[n] = this.cellOf(x, y, slots[n]);
  }
}
