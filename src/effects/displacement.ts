import { Bit } from '../world/column-table.js';
import type { World } from '../world/world.js';

/** The columns that hold how far forces have moved lasting sprites from their places. */
export const OFFSETS = Bit.offsetX | Bit.offsetY;

/** Worlds in which some offset is not zero. A pattern elsewhere need not carry its offsets along. */
export const displacedWorlds = /* @__PURE__ */ new WeakSet<World>();
