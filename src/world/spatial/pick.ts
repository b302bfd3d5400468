import { Bit, POSITION, SCALE } from '../column-table.js';
import type { Columns } from '../columns.js';
import { NO_VALUE, VISIBLE } from '../flags.js';
import type { FrameTable } from '../frame-table.js';
import { liesAbove, orderInEffect, type DrawOrder } from '../order.js';
import { isScaled, scaleIn, stretchOf } from '../scale.js';
import { FIRST_IMAGE, shapeDistance, SQUARE } from '../shapes.js';
import type { SizeUnit } from '../size-unit.js';
import type { SpatialGrid } from './grid.js';
import type { SpatialIndex } from './spatial-index.js';
import { Search } from './search.js';

/** What the picture of a world depends on besides its columns. A camera is one. */
export interface View {
  readonly zoomX: number;
  readonly zoomY: number;
  readonly yUp: boolean;
}

interface PickedWorld {
  readonly columns: Columns;
  readonly frameTable: FrameTable;
  readonly spatialIndex: SpatialIndex;
  readonly order: DrawOrder;
  readonly sizeUnit: SizeUnit;
  readonly seenThrough: View | undefined;
}

/** A script may change these at any moment while it holds them, which the index cannot see. */
const OUTLINING = POSITION | SCALE | Bit.size | Bit.flags;
/** With more sprites than this round a point, one of the topmost few is likely to lie on it. */
const PILE = 4096;
const ROUNDING_MARGIN = 1 + 1e-6;

/** How far a point lies outside a sprite, given from its centre; negative inside. */
function distanceTo(
  columns: Columns,
  { frameTable: { frames }, seenThrough: view }: PickedWorld,
  i: number,
  dx: number,
  dy: number,
): number {
  const { size, rotation, frame } = columns;
  const width = size[i] * scaleIn(columns.scaleX, i);
  // With y up a sprite is flipped, so that it stays upright.
  const height = size[i] * scaleIn(columns.scaleY, i) * (view?.yUp ? -1 : 1);
  const isDrawn = width * height !== 0 && Number.isFinite(width * height);
  if (!isDrawn) return Infinity;
  const cos = Math.cos(rotation[i]);
  const sin = Math.sin(rotation[i]);
  // In the sprite's own sides, so that a shape spans -0.5 to 0.5.
  const u = (dx * cos + dy * sin) / width;
  const v = (dy * cos - dx * sin) / height;
  if (frame[i] >= FIRST_IMAGE) {
    const image = frames[frame[i] - FIRST_IMAGE];
    if (!image) return Infinity;
    const { left, top, right, bottom, size: side } = image;
    return Math.max(
      Math.max(left / side - u, u - right / side) * Math.abs(width),
      Math.max(top / side - v, v - bottom / side) * Math.abs(height),
    );
  }
  const toBox = Math.max(
    (Math.abs(u) - 0.5) * Math.abs(width),
    (Math.abs(v) - 0.5) * Math.abs(height),
  );
  if (frame[i] === SQUARE) return toBox;
  // The length of a side in the point's direction. At the centre any will do.
  const side = Math.hypot(u, v) / Math.hypot(u / width, v / height) || 1;
  return Math.max(toBox, (shapeDistance(frame[i], u * 2, v * 2) / 2) * side);
}

/** Finds the last-drawn sprite that holds a point, else the nearest within a tolerance. */
export class Picker {
  readonly #world: PickedWorld;
  readonly #few = new Search(VISIBLE, PILE);
  readonly #all = new Search(VISIBLE);
  #x = 0;
  #y = 0;
  /** Units of size to a unit of the world. */
  #zoomX = 1;
  #zoomY = 1;
  /** The best sprite so far, or -1; and how far off it is, or may be. */
  #best = -1;
  #distance = 0;
  #isHit = false;

  constructor(world: PickedWorld) {
    this.#world = world;
  }

  pick(x: number, y: number, tolerance: number): number {
    const { columns, spatialIndex, sizeUnit, seenThrough: view } = this.#world;
    const isOnScreen = view && sizeUnit === 'screen';
    this.#zoomX = isOnScreen ? view.zoomX : 1;
    this.#zoomY = isOnScreen ? view.zoomY : 1;
    this.#x = x;
    this.#y = y;
    this.#best = -1;
    this.#distance = Math.max(tolerance, 0);
    this.#isHit = false;
    const isIndexed = !(columns.exposed & OUTLINING);
    const grid = isIndexed ? spatialIndex.gridIfItPays(columns) : undefined;
    if (grid) {
      const { sizes } = spatialIndex;
      sizes.measure(columns);
      this.#try(columns, sizes.unusual, 0, sizes.unusualCount);
      this.#tryNear(columns, grid, false);
      if (!this.#isHit && tolerance > 0) this.#tryNear(columns, grid, true);
    } else {
      const looks = this.#try(columns, undefined, 0, columns.length);
      if (isIndexed) spatialIndex.waste(looks);
    }
    return this.#best;
  }

  /** Tries the usual sprites that may hold the point, or with `tolerant` may lie near it. */
  #tryNear(columns: Columns, grid: SpatialGrid, tolerant: boolean): void {
    const { frameTable, spatialIndex, order } = this.#world;
    const slack = tolerant ? this.#distance : 0;
    const reach = (spatialIndex.sizes.usual * frameTable.reach + slack) * ROUNDING_MARGIN;
    let search = this.#few;
    const { area } = search;
    area.left = this.#x - reach / this.#zoomX;
    area.right = this.#x + reach / this.#zoomX;
    area.top = this.#y - reach / this.#zoomY;
    area.bottom = this.#y + reach / this.#zoomY;
    grid.search(columns, search);
    if (search.gaveUp) {
      const { length } = columns;
      if (!tolerant && orderInEffect(columns, order) === 'slot') {
        const from = Math.max(0, length - PILE);
        this.#try(columns, undefined, from, length);
        if (this.#isHit && this.#best >= from) return;
      }
      search = this.#all;
      search.area = area;
      grid.search(columns, search);
    }
    this.#try(columns, search.slots, 0, search.count);
  }

  /** Tries a run of `slots`, or else of the world's, from its end. Returns how many it looked at. */
  #try(columns: Columns, slots: Int32Array | undefined, from: number, to: number): number {
    const { x, y, size, flags } = columns;
    const { reach } = this.#world.frameTable;
    const order = orderInEffect(columns, this.#world.order);
    const scaled = isScaled(columns);
    const pointX = this.#x;
    const pointY = this.#y;
    const zoomX = this.#zoomX;
    const zoomY = this.#zoomY;
    let slack = this.#distance;
    /** No slot below this can be on top. */
    let floor = this.#isHit && order === 'slot' ? this.#best : 0;
    for (let n = to - 1; n >= from; n--) {
      const i = slots ? slots[n] : n;
      if (i < floor) {
        if (slots) continue;
        return to - n;
      }
      const dx = (pointX - x[i]) * zoomX;
      const dy = (pointY - y[i]) * zoomY;
      const radius = size[i] * reach * (scaled ? stretchOf(columns, i) : 1);
      const limit = (radius + slack) * ROUNDING_MARGIN;
      if (!(dx * dx + dy * dy <= limit * limit && size[i] > 0 && flags[i] & VISIBLE)) continue;
      if (columns.color[i] === NO_VALUE) continue;
      const isAbove = this.#best >= 0 && liesAbove(columns, order, i, this.#best);
      if (this.#isHit && !isAbove) continue;
      // Off a corner, the circle round a sprite tells better how far it is than its box does.
      const toCircle = Math.sqrt(dx * dx + dy * dy) - radius * ROUNDING_MARGIN;
      const distance = Math.max(distanceTo(columns, this.#world, i, dx, dy), toCircle, 0);
      if (!(distance === 0 || distance < slack || (distance === slack && isAbove))) continue;
      this.#best = i;
      this.#distance = slack = distance;
      this.#isHit = distance === 0;
      if (this.#isHit && order === 'slot') floor = i;
    }
    return to - from;
  }
}
