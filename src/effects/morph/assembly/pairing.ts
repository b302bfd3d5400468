// AssemblyScript. ../pairing-plain.ts is its plain twin, and says what each function does.
import { DEALING_STEP, DOWN_BITS, LAST_STEP_DOWN, STEPS_ACROSS, TALLIES } from '../travel-layout';

const VECTOR: i32 = 16;
const VALUE: i32 = 4;
const CACHE_LINE: i32 = 64;
/** Added to a float of up to 2²², it leaves the nearest whole number in the lowest bits. */
const ROUNDER: f32 = 8388608;

@inline function steps(values: v128, least: f32, scale: f32, last: i32): v128 {
  const scaled = f32x4.mul(f32x4.sub(values, f32x4.splat(least)), f32x4.splat(scale));
  const within = f32x4.pmin(f32x4.splat(<f32>last), f32x4.pmax(f32x4.splat(0), scaled));
  return v128.and(f32x4.add(within, f32x4.splat(ROUNDER)), i32x4.splat(last));
}

/** Gives a tally, and adds one to it. */
@inline function countOne(tallies: i32, index: i32): i32 {
  const tally = load<i32>(tallies + index * VALUE);
  store<i32>(tallies + index * VALUE, tally + 1);
  return tally;
}

function accumulate(from: i32, to: i32): void {
  for (let at = from, below = 0; at < to; at += VALUE) {
    const here = load<i32>(at);
    store<i32>(at, below);
    below += here;
  }
}

export function findCells(count: i32, cells: i32, x: i32, y: i32, left: f32, perX: f32, top: f32, perY: f32): void {
  for (let at: i32 = 0; at < count * VALUE; at += VECTOR) {
    const across = steps(v128.load(x + at), left, perX, STEPS_ACROSS - 1);
    const down = steps(v128.load(y + at), top, perY, LAST_STEP_DOWN);
    v128.store(cells + at, v128.or(i32x4.shl(across, DOWN_BITS), down));
  }
}

export function rank(count: i32, cells: i32, across: i32, stripsPerRank: f64, blur: i32): void {
  const end = cells + count * VALUE;
  const down = across + STEPS_ACROSS * VALUE;
  memory.fill(across, 0, TALLIES * VALUE);
  for (let at = cells; at < end; at += VALUE) countOne(across, load<i32>(at) >> DOWN_BITS);
  accumulate(across, down);
  // The same product as the twin's, in whole numbers.
  const perRank = <u64>(stripsPerRank * 4294967296.0);
  for (let at = cells; at < end; at += VALUE) {
    const cell = load<i32>(at);
    const rank = countOne(across, cell >> DOWN_BITS);
    const strip = <i32>((<u64>rank * perRank + <u64><u32>(rank * DEALING_STEP) * blur) >> 32);
    const inStrip = (strip << DOWN_BITS) | ((cell ^ -(strip & 1)) & LAST_STEP_DOWN);
    store<i32>(at, inStrip);
    countOne(down, inStrip);
  }
  accumulate(down, across + TALLIES * VALUE);
  for (let at = cells; at < end; at += VALUE) store<i32>(at, countOne(down, load<i32>(at)));
}

export function invert(count: i32, ranks: i32, byRank: i32): void {
  for (let i = 0; i < count; i++) store<i32>(byRank + load<i32>(ranks + i * VALUE) * VALUE, i);
}

export function spread(count: i32, ranks: i32, stride: f64): void {
  for (let at = ranks; at < ranks + count * VALUE; at += VALUE) {
    store<i32>(at, <i32>((<f64>load<i32>(at) + 0.5) * stride));
  }
}

/** Reads a column in order, which fetches it far sooner than leaps do. The sum keeps the reads. */
export function prefetch(count: i32, column: i32): i32 {
  let sum = 0;
  for (let at = 0; at < count * VALUE; at += CACHE_LINE) sum += load<i32>(column + at);
  return sum;
}

export function gather(count: i32, into: i32, from: i32, indices: i32): void {
  for (let at: i32 = 0; at < count * VALUE; at += VALUE) {
    store<i32>(into + at, load<i32>(from + load<i32>(indices + at) * VALUE));
  }
}

export function measureGaps(count: i32, ends: i32, starts: i32): void {
  for (let at: i32 = 0; at < count * VALUE; at += VECTOR) {
    const start = v128.load(starts + at);
    const end = v128.load(ends + at);
    const gap = f32x4.sub(start, end);
    const isFinite = f32x4.lt(f32x4.abs(gap), f32x4.splat(Infinity));
    v128.store(starts + at, v128.bitselect(start, end, isFinite));
    v128.store(ends + at, v128.and(gap, isFinite));
  }
}
