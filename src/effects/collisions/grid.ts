import { POSITION, VELOCITY } from '../../world/column-table.js';
import type { World } from '../../world/world.js';
import { Body, Header, MOVES, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import type { Members } from './members.js';
import { CELLS_EACH, LEAST_CELLS, type Workspace } from './workspace.js';

/** The cells are fitted to this many of the bodies. */
const SAMPLES = 64;
/** They hold any body up to this multiple of the sample's geometric mean. Larger ones look further. */
const LARGEST_USUAL = 2;
/** Cells are wider by this much than they need be, for the sake of rounding. */
const SLACK = 1.001;
const LEAST_SIDE = 4;
/** Pixels a second. A sprite past an edge that heads in faster than this is let in. */
const ENTERING = 1;

/**
 * Copies the members into a workspace in the order of their cells, and back. The grid wraps both
 * ways, so it needs no bounds, and a far outlier or a second crowd costs no more than a near one.
 */
export class Grid {
  /** The bodies that are near a wall. */
  atWalls = new Int32Array(0);
  atWallCount = 0;
  /** For each member: first its cell, and then its number as a body. */
  #places = new Int32Array(0);
  #cellsPerPixel = 1;

  gather(world: World, members: Members, space: Workspace): void {
    if (this.#places.length < members.count) {
      this.#places = new Int32Array(space.bodyRoom);
      this.atWalls = new Int32Array(space.bodyRoom);
    }
    this.#fit(world, members, space);
    this.#count(world, members, space);
    this.#place(world, members, space);
  }

  /** Writes the bodies back to their slots, none further out of the world than it was. */
  scatter(world: World, { count, slots, roles }: Members, { bodies, bodyInts }: Workspace): void {
    const { width, height, storage } = world;
    const { x, y, vx, vy } = storage;
    const places = this.#places;
    for (let n = 0; n < count; n++) {
      if (!(roles[n] & MOVES)) continue;
      const at = places[n] * Body.Length;
      const slot = slots[n];
      const radius = bodies[at + Body.Radius];
      const role = bodyInts[at + Body.Role];
      let across = bodies[at + Body.X];
      let down = bodies[at + Body.Y];
      if ((across < radius || across > width - radius) && role & WALLED_ACROSS) {
        const inset = Math.min(radius, width / 2);
        across = across < radius ? inset : width - inset;
      }
      if ((down < radius || down > height - radius) && role & WALLED_DOWN) {
        const inset = Math.min(radius, height / 2);
        down = down < radius ? inset : height - inset;
      }
      x[slot] = across;
      y[slot] = down;
      vx[slot] = bodies[at + Body.Vx];
      vy[slot] = bodies[at + Body.Vy];
    }
    storage.touch(POSITION | VELOCITY, slots[0], slots[count - 1] + 1);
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
    header[Header.BodyCount] = count;
    header[Header.Columns] = columns;
    header[Header.Rows] = 2 ** power / columns;
  }

  /** Leaves in `cellStarts` where each cell ends. */
  #count(world: World, { count, slots }: Members, { header, cellStarts }: Workspace): void {
    const { x, y } = world.storage;
    const columns = header[Header.Columns];
    const lastColumn = columns - 1;
    const lastRow = header[Header.Rows] - 1;
    const cellCount = columns * (lastRow + 1);
    const scale = this.#cellsPerPixel;
    const cells = this.#places;
    cellStarts.fill(0, 0, cellCount + 1);
    for (let n = 0; n < count; n++) {
      const slot = slots[n];
      const row = Math.floor(y[slot] * scale) & lastRow;
      const cell = Math.imul(row, columns) + (Math.floor(x[slot] * scale) & lastColumn);
      cells[n] = cell;
      cellStarts[cell]++;
    }
    for (let cell = 0, end = 0; cell <= cellCount; cell++) {
      end = (end + cellStarts[cell]) | 0;
      cellStarts[cell] = end;
    }
  }

  #place(world: World, { count, slots, roles }: Members, space: Workspace): void {
    const { bodies, bodyInts, cellStarts, headerFractions } = space;
    const { width, height } = world;
    const { x, y, vx, vy, size } = world.storage;
    const places = this.#places;
    const reach = headerFractions[Header.Reach];
    this.atWallCount = 0;
    for (let n = count - 1; n >= 0; n--) {
      const slot = slots[n];
      const cell = places[n];
      const body = --cellStarts[cell];
      const at = body * Body.Length;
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
        if (role > MOVES) this.atWalls[this.atWallCount++] = body;
      }
      places[n] = body;
      bodies[at + Body.X] = across;
      bodies[at + Body.Y] = down;
      bodies[at + Body.Vx] = role ? vx[slot] : 0;
      bodies[at + Body.Vy] = role ? vy[slot] : 0;
      bodies[at + Body.Radius] = radius;
      bodyInts[at + Body.Cell] = cell;
      bodyInts[at + Body.Slot] = slot;
      bodyInts[at + Body.Role] = role;
    }
  }
}
