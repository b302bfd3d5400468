import { clamp } from '../../math/numbers.js';
import type { World } from '../../world/world.js';
import { AT_WALL, Body, Header, MOST_BANDS, MOVES, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import type { Members } from './members.js';
import { CELLS_EACH, LEAST_CELLS, type Workspace } from './workspace.js';

/** The cells are fitted to this many of the bodies. */
const SAMPLES = 64;
/** They hold any body up to this multiple of the sample's geometric mean. Larger ones look further. */
const LARGEST_USUAL = 2;
/** Cells are wider by this much than they need be, for the sake of rounding. */
const SLACK = 1.001;
const LEAST_SIDE = 4;
const LEAST_BAND_CELLS = 4096;
/** Pixels a second. A sprite past an edge that heads in faster than this is let in. */
const ENTERING = 1;

/**
 * Copies the members into a workspace, each with its cell. The grid wraps both ways, so it
 * needs no bounds, and a far outlier or a second crowd costs no more than a near one.
 *
 * Slots lie in no spatial order, and a million random accesses miss every cache. So bodies are dealt
 * into a few bands of cells, each written in order, and the search sorts one band at a time.
 */
export class Grid {
  /** How many bodies are near a wall. */
  atWallCount = 0;
  /** The cell of each member. */
  #cells = new Int32Array(0);
  #cellsPerPixel = 1;
  /** A cell's number, shifted by this, is that of its band. */
  #bandShift = 0;

  deal(world: World, members: Members, space: Workspace): void {
    if (this.#cells.length < members.count) this.#cells = new Int32Array(space.bodyRoom);
    this.#fit(world, members, space);
    this.#count(world, members, space);
    this.#place(world, members, space);
  }

  /** Chooses the size of a cell, and how many there are each way. */
  #fit(world: World, { count, slots, largestRadius }: Members, space: Workspace): void {
    const { x, y, size } = world.storage;
    const { header, headerFractions } = space;
    const samples = Math.min(count, SAMPLES);
    let logs = 0;
    let across = 0;
    let down = 0;
    for (let n = 0; n < samples; n++) {
      const slot = slots[Math.floor((n * count) / samples)];
      logs += Math.log2(Math.abs(size[slot]) / 2);
      across += Math.log2(1 + Math.abs(x[slot] - x[slots[count >> 1]]));
      down += Math.log2(1 + Math.abs(y[slot] - y[slots[count >> 1]]));
    }
    headerFractions[Header.CellRadius] = Math.min(
      largestRadius,
      LARGEST_USUAL * 2 ** (logs / samples),
    );
    this.#cellsPerPixel =
      1 / (2 * headerFractions[Header.CellRadius] * headerFractions[Header.Reach] * SLACK);
    const power = 31 - Math.clz32(count * CELLS_EACH + LEAST_CELLS);
    const wider = Math.round((power + (across - down) / samples) / 2);
    const columns = Math.max(LEAST_SIDE, 2 ** Math.min(wider, power - Math.log2(LEAST_SIDE)));
    header[Header.BandCount] = clamp(2 ** power / LEAST_BAND_CELLS, 1, MOST_BANDS);
    this.#bandShift = power - (31 - Math.clz32(header[Header.BandCount]));
    header[Header.BodyCount] = count;
    header[Header.Columns] = columns;
    header[Header.Rows] = 2 ** power / columns;
  }

  /** Finds each member's cell, and leaves in `bandEnds` where each band starts. */
  #count(world: World, { count, slots }: Members, { header, bandEnds }: Workspace): void {
    const { x, y } = world.storage;
    const columns = header[Header.Columns];
    const lastColumn = columns - 1;
    const lastRow = header[Header.Rows] - 1;
    const scale = this.#cellsPerPixel;
    const cells = this.#cells;
    const shift = this.#bandShift;
    bandEnds.fill(0);
    for (let n = 0; n < count; n++) {
      const slot = slots[n];
      const row = Math.floor(y[slot] * scale) & lastRow;
      const cell = Math.imul(row, columns) + (Math.floor(x[slot] * scale) & lastColumn);
      cells[n] = cell;
      bandEnds[cell >> shift]++;
    }
    for (let band = 0, start = 0; band < bandEnds.length; band++) {
      const size = bandEnds[band];
      bandEnds[band] = start;
      start += size;
    }
  }

  #place(world: World, { count, slots, roles }: Members, space: Workspace): void {
    const { dealt, dealtInts, bandEnds, headerFractions } = space;
    const { width, height } = world;
    const { x, y, vx, vy, size } = world.storage;
    const cells = this.#cells;
    const reach = headerFractions[Header.Reach];
    const shift = this.#bandShift;
    this.atWallCount = 0;
    for (let n = 0; n < count; n++) {
      const slot = slots[n];
      const cell = cells[n];
      const at = bandEnds[cell >> shift]++ * Body.Length;
      const radius = Math.abs(size[slot]) / 2;
      const near = radius * reach;
      const across = x[slot];
      const down = y[slot];
      let role = roles[n];
      if (across < near || down < near || across > width - near || down > height - near) {
        if (across < radius ? vx[slot] > ENTERING : across > width - radius && vx[slot] < -ENTERING)
          role &= ~WALLED_ACROSS;
        if (down < radius ? vy[slot] > ENTERING : down > height - radius && vy[slot] < -ENTERING)
          role &= ~WALLED_DOWN;
        if (role > MOVES) {
          role |= AT_WALL;
          this.atWallCount++;
        }
      }
      dealt[at + Body.X] = across;
      dealt[at + Body.Y] = down;
      dealt[at + Body.Vx] = role ? vx[slot] : 0;
      dealt[at + Body.Vy] = role ? vy[slot] : 0;
      dealt[at + Body.Radius] = radius;
      dealtInts[at + Body.Cell] = cell;
      dealtInts[at + Body.Slot] = slot;
      dealtInts[at + Body.Role] = role;
    }
  }
}
