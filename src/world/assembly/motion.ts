// AssemblyScript. ../motion-plain.ts does the same arithmetic, and names the parameters.
import { allActive, lanes, listHits, param, storeLanes } from './_lanes';

const HITS: usize = 256;

// @ts-ignore: decorator
@inline function eightActive(flags: usize): bool {
  return (load<u64>(flags) & 0x0505050505050505) === 0x0101010101010101;
}

/** Half of four sizes, which lie six columns on from x. */
// @ts-ignore: decorator
@inline function radii(atX: usize, stride: usize): v128 {
  return f32x4.mul(f32x4.abs(v128.load(atX + stride * 6)), f32x4.splat(0.5));
}

/** Moves the sprites, and notes each group of four that has one near an edge. */
// @ts-ignore: decorator
@inline function advance(
  x: usize,
  stride: usize,
  flags: usize,
  from: i32,
  to: i32,
  forces: bool,
  bySize: bool,
  note: usize,
): usize {
  const carry = param(1);
  const right = param(9);
  const bottom = param(10);
  const nearest = f32x4.pmax(param(7), param(8));
  const coasting = forces ? from : to - 7;
  for (let i = from; i < to; i += 4) {
    // Most sprites coast. Eight at a time and with no branch on where they are, that runs at the
    // speed of memory.
    for (; i < coasting && eightActive(flags + i); i += 8) {
      const at = x + (i << 2);
      const y = at + stride;
      const vx = y + stride;
      const vy = vx + stride;
      const x0 = f32x4.add(v128.load(at), f32x4.mul(v128.load(vx), carry));
      const x1 = f32x4.add(v128.load(at, 16), f32x4.mul(v128.load(vx, 16), carry));
      const y0 = f32x4.add(v128.load(y), f32x4.mul(v128.load(vy), carry));
      const y1 = f32x4.add(v128.load(y, 16), f32x4.mul(v128.load(vy, 16), carry));
      v128.store(at, x0);
      v128.store(at, x1, 16);
      v128.store(y, y0);
      v128.store(y, y1, 16);
      let lowest = f32x4.pmin(f32x4.pmin(x0, x1), f32x4.pmin(y0, y1));
      let highX = f32x4.pmax(x0, x1);
      let highY = f32x4.pmax(y0, y1);
      if (bySize) {
        const reach = f32x4.pmax(radii(at, stride), radii(at + 16, stride));
        lowest = f32x4.sub(lowest, reach);
        highX = f32x4.add(highX, reach);
        highY = f32x4.add(highY, reach);
      }
      const inside = v128.and(
        f32x4.ge(lowest, nearest),
        v128.and(f32x4.le(highX, right), f32x4.le(highY, bottom)),
      );
      store<i32>(note, i);
      store<i32>(note, i + 4, 4);
      note += ((i32x4.bitmask(inside) - 15) >>> 31) << 3;
    }
    if (i >= to) break;
    const atX = x + (i << 2);
    const atY = atX + stride;
    const atVx = atY + stride;
    const atVy = atVx + stride;
    const moved = lanes(flags, i, to, 5, 1);
    const vx = v128.load(atVx);
    const vy = v128.load(atVy);
    let px = f32x4.add(v128.load(atX), f32x4.mul(vx, carry));
    let py = f32x4.add(v128.load(atY), f32x4.mul(vy, carry));
    if (forces) {
      px = f32x4.add(px, param(3));
      py = f32x4.add(py, param(4));
      storeLanes(atVx, f32x4.add(f32x4.mul(vx, param(2)), param(5)), moved);
      storeLanes(atVy, f32x4.add(f32x4.mul(vy, param(2)), param(6)), moved);
    }
    storeLanes(atX, px, moved);
    storeLanes(atY, py, moved);
    const reach = bySize ? radii(atX, stride) : f32x4.splat(0);
    const inside = v128.and(
      f32x4.ge(f32x4.sub(f32x4.pmin(px, py), reach), nearest),
      v128.and(f32x4.le(f32x4.add(px, reach), right), f32x4.le(f32x4.add(py, reach), bottom)),
    );
    store<i32>(note, i);
    note += <usize>v128.any_true(v128.andnot(moved, inside)) << 2;
  }
  return note;
}

/** Lanes that lie over an edge along one axis, and head further out. */
// @ts-ignore: decorator
@inline function leaving(at: usize, stride: usize, reach: v128, edge: usize): v128 {
  const position = v128.load(at);
  const speed = v128.load(at + stride * 2);
  const zero = f32x4.splat(0);
  return v128.or(
    v128.and(f32x4.lt(f32x4.sub(position, reach), param(edge)), f32x4.lt(speed, zero)),
    v128.and(f32x4.gt(f32x4.add(position, reach), param(edge + 2)), f32x4.gt(speed, zero)),
  );
}

export function move(
  x: usize,
  stride: usize,
  flags: usize,
  from: i32,
  to: i32,
  forces: bool,
  bySize: bool,
  evenSizes: bool,
): i32 {
  // The notes lie in the last quarter of the room for hits, which never catch up with them.
  const notes = HITS + ((to - from + 3) & ~3) * 3;
  const end = advance(x, stride, flags, from, to, forces, bySize, notes);
  let count = 0;
  for (let note = notes; note < end; note += 4) {
    const i = load<i32>(note);
    const at = x + (i << 2);
    // Sizes that the bounce will want are read even without `bySize`, to have them in the cache.
    // It wants none if they are even; a stride of 0 then reads x again, which is there already.
    const reach = v128.and(radii(at, evenSizes ? 0 : stride), i32x4.splat(-<i32>bySize));
    const out = v128.or(leaving(at, stride, reach, 7), leaving(at + stride, stride, reach, 8));
    count = listHits(HITS, count, i, i32x4.bitmask(v128.and(out, lanes(flags, i, to, 5, 1))));
  }
  return count;
}

export function turn(rotation: usize, stride: usize, flags: usize, from: i32, to: i32): void {
  const dt = param(0);
  const tau = f32x4.splat(6.2831855);
  const limit = f32x4.splat(256);
  for (let i = from; i < to; i += 4) {
    const at = rotation + (i << 2);
    const spin = v128.load(at + stride);
    let angle = f32x4.add(v128.load(at), f32x4.mul(spin, dt));
    const wound = f32x4.gt(f32x4.abs(angle), limit);
    if (v128.any_true(wound)) {
      const unwound = f32x4.sub(angle, f32x4.mul(f32x4.trunc(f32x4.div(angle, tau)), tau));
      angle = v128.bitselect(unwound, angle, wound);
    }
    if (allActive(flags, i, to)) v128.store(at, angle);
    else storeLanes(at, angle, lanes(flags, i, to, 5, 1));
  }
}
