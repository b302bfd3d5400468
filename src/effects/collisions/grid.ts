import { clamp } from '../../math/numbers.js';
import { FARTHEST, Header } from './layout.js';
import { CELLS_EACH, LEAST_CELLS, type Records } from './records.js';

/** The grid is fitted to about this many of the members. */
const SAMPLES = 64;
/** Cells hold any member up to this multiple of the sample's geometric mean. Larger ones look further. */
const LARGEST_USUAL = 2;
/** And up to this multiple of the sample's largest, since the sample may have missed the very largest. */
const HEADROOM = 1.02;
/** Cells are wider by this much than they need be, for the sake of rounding. */
const SLACK = 1.001;
/** Keeps the number of the farthest cell within what the kernel can round. */
const LEAST_RADIUS = 1e-6;
/** A grid is at least 2 to this power of cells each way. */
const LEAST_POWER = 2;

/**
 * Chooses the size of a cell, and how many there are each way, for `count` members. The grid wraps
 * both ways, so it needs no bounds, and a far outlier or a second crowd costs no more than a near one.
 */
export function fitGrid(records: Records, count: number): void {
  const { header, headerFractions, slotXs, slotYs, slotSizes, slotRoles } = records;
  const stride = Math.ceil(count / SAMPLES);
  let samples = 0;
  let largest = 0;
  let logRadii = 0;
  let logWidths = 0;
  let first = -1;
  for (let slot = 0; slot < header[Header.SlotCount]; slot++) {
    const radius = Math.abs(slotSizes[slot]) / 2;
    const sum = radius + Math.abs(slotXs[slot]) + Math.abs(slotYs[slot]);
    if (!slotRoles[slot] || !(radius > 0 && sum < FARTHEST)) continue;
    if (first < 0) first = slot;
    const across = radius + Math.abs(slotXs[slot] - slotXs[first]);
    const down = radius + Math.abs(slotYs[slot] - slotYs[first]);
    samples++;
    largest = Math.max(largest, radius);
    logRadii += Math.log2(radius);
    logWidths += Math.log2(across / down);
    slot += stride - 1;
  }
  samples ||= 1;
  const usual = Math.min(largest * HEADROOM, LARGEST_USUAL * 2 ** (logRadii / samples));
  headerFractions[Header.CellRadius] = Math.max(usual, LEAST_RADIUS);
  const side = 2 * headerFractions[Header.CellRadius] * headerFractions[Header.Reach] * SLACK;
  headerFractions[Header.CellsPerPixel] = 1 / side;
  const power = Math.floor(Math.log2(count * CELLS_EACH + LEAST_CELLS));
  const across = clamp(
    Math.round((power + logWidths / samples) / 2),
    LEAST_POWER,
    power - LEAST_POWER,
  );
  header[Header.Columns] = 1 << across;
  header[Header.Rows] = 1 << (power - across);
}
