import { LEVEL_BIAS } from '../render/sampling.js';
import { LARGEST } from './numbers.js';
import type { SheetAxis } from './tile-sheets.js';

/** In pixels. A sheet that would be smaller is stretched, which bounds the number of quads. */
const LEAST_SHEET = 64;
/** The same for a sheet that is a single tile. */
const LEAST_TILE = 4;

/** A `TilingNode` across, or down: its settings, and where its sheets lie in one drawing. */
export class TileAxis {
  length = Infinity;
  offset = 0;
  scale = 1;

  // Set for each drawing, in the node's coordinates.
  /** The size of a tile. */
  tile = 0;
  /** Whether tiles run from their far side. */
  isFlipped = false;
  /** How far one pixel of the target reaches. */
  pixel = 0;
  viewStart = 0;
  viewEnd = 0;

  // The piece in hand: the part of one sheet that shows.
  start = 0;
  end = 0;
  /** Where those lie in the texture. */
  textureStart = 0;
  textureEnd = 0;

  #period = 0;
  #firstStart = 0;
  #lastEnd = 0;
  /** Where the sheet of the first piece starts. */
  #origin = 0;

  get low(): number {
    return this.length === Infinity ? -LARGEST : 0;
  }

  get high(): number {
    return Math.min(this.length, LARGEST);
  }

  /** How many times a tile of so many texels should be halved. */
  levelFor(texels: number): number {
    return Math.max(Math.log2((texels * this.pixel) / this.tile) + LEVEL_BIAS, 0) | 0;
  }

  /** Gives the number of pieces that are in view. */
  layOut({ tiles }: SheetAxis): number {
    this.#firstStart = Math.max(this.low, this.viewStart);
    this.#lastEnd = Math.min(this.high, this.viewEnd);
    if (!(this.#firstStart < this.#lastEnd)) return 0;
    const least = (tiles > 1 ? LEAST_SHEET : LEAST_TILE) * this.pixel;
    const period = Math.max(tiles * this.tile, least);
    this.#period = period;
    this.#origin = this.offset + Math.floor((this.#firstStart - this.offset) / period) * period;
    return Math.ceil((this.#lastEnd - this.#origin) / period) | 0;
  }

  /** Takes a piece in hand. Neighbours get their common edge to the bit, so no gap shows. */
  take(piece: number, { from, to }: SheetAxis): void {
    const sheetStart = this.#origin + piece * this.#period;
    this.start = Math.max(sheetStart, this.#firstStart);
    this.end = Math.min(this.#origin + (piece + 1) * this.#period, this.#lastEnd);
    const first = this.isFlipped ? to : from;
    const slope = (this.isFlipped ? from - to : to - from) / this.#period;
    this.textureStart = first + (this.start - sheetStart) * slope;
    this.textureEnd = first + (this.end - sheetStart) * slope;
  }
}
