// The plain twin of assembly/pairing.ts. Columns are passed as their addresses, as they are there.
import { clamp } from '../../math/numbers.js';
import { DEALING_STEP, DOWN_BITS, LAST_STEP_DOWN, STEPS_ACROSS, TALLIES } from './travel-layout.js';

const { fround } = Math;
/** Adding this to a 32-bit float rounds it to a whole number. */
const ROUNDER = 2 ** 23;
const FIXED_POINT = 2 ** 32;

export interface PairingKernel {
  /** Packs each point's steps across and down into a cell. */
  findCells(
    count: number,
    cells: number,
    x: number,
    y: number,
    ...scales: [left: number, perX: number, top: number, perY: number]
  ): void;
  /**
   * Turns cells into ranks along a path that winds down and up through upright strips of equal
   * numbers, by two counting sorts. Each point is dealt up to `blur` strips further on.
   */
  rank(count: number, cells: number, tallies: number, stripsPerRank: number, blur: number): void;
  invert(count: number, ranks: number, byRank: number): void;
  /** Turns ranks into those among `stride` times as many. */
  spread(count: number, ranks: number, stride: number): void;
  /** Brings a column into the cache, for `gather`. */
  prefetch?(count: number, column: number): void;
  gather(count: number, into: number, from: number, indices: number): void;
  /** Turns ends into gaps. A sprite that a script has put nowhere starts at its end. */
  measureGaps(count: number, ends: number, starts: number): void;
}

function stepOf(value: number, least: number, scale: number, last: number): number {
  return fround(clamp(fround(fround(value - least) * scale) || 0, 0, last) + ROUNDER) & last;
}

/** Turns the number of points in each cell into the rank of the cell's first. */
function accumulate(tallies: Int32Array): void {
  for (let cell = 0, below = 0; cell < tallies.length; cell++) {
    const here = tallies[cell];
    tallies[cell] = below;
    below += here;
  }
}

export function plainPairing(buffer: ArrayBuffer): PairingKernel {
  const floats = (address: number): Float32Array => new Float32Array(buffer, address);
  const integers = (address: number): Int32Array => new Int32Array(buffer, address);
  return {
    findCells(count, cellsAt, xAt, yAt, ...scales) {
      const [cells, x, y] = [integers(cellsAt), floats(xAt), floats(yAt)];
      const [left, perX, top, perY] = scales.map(fround);
      for (let i = 0; i < count; i++) {
        const across = stepOf(x[i], left, perX, STEPS_ACROSS - 1);
        cells[i] = (across << DOWN_BITS) | stepOf(y[i], top, perY, LAST_STEP_DOWN);
      }
    },
    rank(count, cellsAt, talliesAt, stripsPerRank, blur) {
      const cells = integers(cellsAt);
      const tallies = integers(talliesAt).fill(0, 0, TALLIES);
      const across = tallies.subarray(0, STEPS_ACROSS);
      const down = tallies.subarray(STEPS_ACROSS, TALLIES);
      for (let i = 0; i < count; i++) across[cells[i] >> DOWN_BITS]++;
      accumulate(across);
      const perRank = Math.floor(stripsPerRank * FIXED_POINT) / FIXED_POINT;
      for (let i = 0; i < count; i++) {
        const rank = across[cells[i] >> DOWN_BITS]++;
        const dealt = (Math.imul(rank, DEALING_STEP) >>> 0) / FIXED_POINT;
        const strip = Math.floor(rank * perRank + dealt * blur);
        const step = cells[i] & LAST_STEP_DOWN;
        cells[i] = (strip << DOWN_BITS) | (strip % 2 ? LAST_STEP_DOWN - step : step);
        down[cells[i]]++;
      }
      accumulate(down);
      for (let i = 0; i < count; i++) cells[i] = down[cells[i]]++;
    },
    invert(count, ranksAt, byRankAt) {
      const [ranks, byRank] = [ranksAt, byRankAt].map(integers);
      for (let i = 0; i < count; i++) byRank[ranks[i]] = i;
    },
    spread(count, ranksAt, stride) {
      const ranks = integers(ranksAt);
      for (let i = 0; i < count; i++) ranks[i] = (ranks[i] + 0.5) * stride;
    },
    gather(count, ...addresses) {
      const [into, from, indices] = addresses.map(integers);
      for (let i = 0; i < count; i++) into[i] = from[indices[i]];
    },
    measureGaps(count, ...addresses) {
      const [ends, starts] = addresses.map(floats);
      for (let i = 0; i < count; i++) {
        const gap = fround(starts[i] - ends[i]);
        if (!Number.isFinite(gap)) starts[i] = ends[i];
        ends[i] = Number.isFinite(gap) ? gap : 0;
      }
    },
  };
}
