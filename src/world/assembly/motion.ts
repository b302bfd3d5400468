// AssemblyScript. ../motion-plain.ts does the same arithmetic, and names the parameters.
import { lanes, listHits, param, storeLanes } from './_lanes';

const HITS: usize = 256;

// @ts-ignore: decorator
@inline function allActive(flags: usize): bool {
  return (load<u64>(flags) & 0x0505050505050505) === 0x0101010101010101;
}

/** Half of four sizes, which lie six columns on from x. */
// @ts-ignore: decorator
@inline function radii(atX: usize, stride: usize): v128 {
  return f32x4.mul(f32x4.abs(v128.load(atX + stride * 6)), f32x4.splat(0.5));
}

export function move(
  x: usize,
  stride: usize,
  flags: usize,
  from: i32,
  to: i32,
  forces: bool,
  bySize: bool,
): i32 {
  const carry = param(1);
  const left = param(7);
  const top = param(8);
  const right = param(9);
  const bottom = param(10);
  const zero = f32x4.splat(0);
  const nearest = f32x4.pmax(left, top);
  const coasting = forces ? from : to - 7;
  let movedTo = from;
  let count = 0;
  for (let i = from; i < to; i += 4) {
    // Most sprites coast far from any edge: eight at a time, that runs at the speed of memory.
    for (const end = i < movedTo ? i : coasting; i < end && allActive(flags + i); i += 8) {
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
      if (i32x4.bitmask(inside) === 15) continue;
      movedTo = i + 8;
      // Fetches the size into the cache, where a bounce will want it; the list's end is scratch.
      store<i32>(HITS + (count << 2), load<i32>(at + stride * 6, 16));
      break;
    }
    const atX = x + (i << 2);
    const atY = atX + stride;
    const atVx = atY + stride;
    const atVy = atVx + stride;
    const moved = lanes(flags, i, to, 5, 1);
    let vx = v128.load(atVx);
    let vy = v128.load(atVy);
    let px = v128.load(atX);
    let py = v128.load(atY);
    const reach = bySize ? radii(atX, stride) : zero;
    if (i >= movedTo) {
      px = f32x4.add(px, f32x4.mul(vx, carry));
      py = f32x4.add(py, f32x4.mul(vy, carry));
      if (forces) {
        px = f32x4.add(px, param(3));
        py = f32x4.add(py, param(4));
        storeLanes(atVx, (vx = f32x4.add(f32x4.mul(vx, param(2)), param(5))), moved);
        storeLanes(atVy, (vy = f32x4.add(f32x4.mul(vy, param(2)), param(6))), moved);
      }
      storeLanes(atX, px, moved);
      storeLanes(atY, py, moved);
    }
    const leavesX = v128.or(
      v128.and(f32x4.lt(f32x4.sub(px, reach), left), f32x4.lt(vx, zero)),
      v128.and(f32x4.gt(f32x4.add(px, reach), right), f32x4.gt(vx, zero)),
    );
    const leavesY = v128.or(
      v128.and(f32x4.lt(f32x4.sub(py, reach), top), f32x4.lt(vy, zero)),
      v128.and(f32x4.gt(f32x4.add(py, reach), bottom), f32x4.gt(vy, zero)),
    );
    count = listHits(HITS, count, i, i32x4.bitmask(v128.and(v128.or(leavesX, leavesY), moved)));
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
    if (i + 3 < to && (load<u32>(flags + i) & 0x05050505) === 0x01010101) v128.store(at, angle);
    else storeLanes(at, angle, lanes(flags, i, to, 5, 1));
  }
}
