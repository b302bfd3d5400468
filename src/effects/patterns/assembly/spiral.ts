// AssemblyScript. The loops of ../spiral.ts, which it matches to the bit by working in 64-bit floats
// as they do. It takes two sprites at a time, so their places must be those of one thread in the
// two arms: an even number and the next.
import { BRIGHT_SHARE, THREADS } from '../spiral-constants';

const PAIR_BYTES: usize = 8;

@inline function both(value: f64): v128 { return f64x2.splat(value); }
@inline function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline function cube(values: v128): v128 { return mul(mul(values, values), values); }
@inline function plus(amount: f64, values: v128): v128 { return add(both(amount), values); }
@inline function minus(amount: f64, values: v128): v128 { return f64x2.sub(both(amount), values); }
@inline function times(factor: f64, values: v128): v128 { return mul(both(factor), values); }

@inline function read(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

@inline function write(address: usize, values: v128): void {
  v128.store64_lane(address, f32x4.demote_f64x2_zero(values), 0);
}

@inline function threadAt(place: usize): u32 {
  return (load<u32>(place) >> 1) % THREADS;
}

export function reach(count: usize, looseness: f64, place: usize, x: usize, scatter: usize, alongs: usize, strayings: usize): void {
  for (let i: usize = 0; i < count * sizeof<f32>(); i += PAIR_BYTES) {
    const straying = read(strayings + i);
    let out = both(0);
    let width: v128;
    if (threadAt(place + i)) {
      const along = read(alongs + i);
      out = minus(1.04, mul(f64x2.sqrt(minus(1, along)), minus(1, times(0.15, along))));
      width = mul(times(looseness, plus(0.7, out)), plus(0.016, times(0.13, cube(straying))));
    } else width = plus(0.03, times(0.1, straying));
    write(x + i, out);
    write(scatter + i, mul(f64x2.sqrt(f64x2.neg(read(scatter + i))), width));
  }
}

export function dress(count: usize, x: usize, scatter: usize, tone: usize, sizeScale: usize, alphaScale: usize, brightnesses: usize, bulks: usize, tints: usize): void {
  for (let i: usize = 0; i < count * sizeof<f32>(); i += PAIR_BYTES) {
    const out = read(x + i);
    const bulk = read(bulks + i);
    const variety = mul(plus(-0.5, read(tints + i)), plus(0.1, times(0.4, out)));
    write(tone + i, add(add(times(1.1, out), read(scatter + i)), variety));
    write(sizeScale + i, plus(0.6, times(1.2, cube(mul(bulk, bulk)))));
    const isBright = f64x2.lt(read(brightnesses + i), both(BRIGHT_SHARE));
    write(alphaScale + i, v128.bitselect(both(30), mul(minus(1.15, bulk), plus(0.5, out)), isBright));
  }
}

export function fanOut(count: usize, looseness: f64, place: usize, x: usize, heading: usize): void {
  const arms = f64x2(0, Math.PI);
  for (let i: usize = 0; i < count * sizeof<f32>(); i += PAIR_BYTES) {
    const fan = looseness * (<f64>threadAt(place + i) / (THREADS / 2) - 1);
    const bend = times(fan * fan * fan * fan * 2, f64x2.sqrt(read(x + i)));
    write(heading + i, add(arms, times(fan, plus(0.35, bend))));
  }
}
