import type { Point } from '../math/point.js';
import { CHUNK, ROTATION, SPIN, VELOCITY, X, Y, type Columns } from './columns.js';
import { wasm } from './motion.generated.js';
import { CARRY, DAMPING, DT, EDGES, FALL, move, PULL, turn } from './motion-plain.js';
import type { World } from './world.js';

export const BOUNDS_MODES = ['bounce', 'wrap', 'remove', 'none'] as const;
/** What happens to a sprite that heads out of the world. */
export type BoundsMode = (typeof BOUNDS_MODES)[number];

/** The rules that a run of sprites moves by. */
export interface Motion {
  gravity: Point;
  drag: number;
  bounds: BoundsMode;
}

interface MotionKernel {
  move(
    x: number,
    stride: number,
    flags: number,
    from: number,
    to: number,
    forces: number,
    bySize: number,
    evenSizes: number,
  ): number;
  turn(rotation: number, stride: number, flags: number, from: number, to: number): void;
}

export function motionKernel(columns: Columns): MotionKernel | undefined {
  return columns.kernel<MotionKernel>(wasm);
}

/** Applies the bounds, along one axis, to the sprites that the kernel listed. */
function confine(world: World, motion: Motion, hitCount: number, vertical: boolean): void {
  const { columns } = world;
  const { hits, size } = columns;
  const position = vertical ? columns.y : columns.x;
  const velocity = vertical ? columns.vy : columns.vx;
  const extent = vertical ? world.height : world.width;
  const gravity = vertical ? motion.gravity.y : motion.gravity.x;
  const { bounds } = motion;
  for (let hit = 0; hit < hitCount; hit++) {
    const i = hits[hit];
    const at = position[i];
    const speed = velocity[i];
    // Reading a sprite's own size misses the cache, which costs more than the rest of a bounce.
    const radius = Math.abs(size[columns.evenSizes ? 0 : i]) / 2 || 0;
    // A sprite bounces when it touches the edge, but wraps or goes only once wholly outside.
    const min = bounds === 'bounce' ? Math.min(radius, extent / 2) : -radius;
    const max = extent - min;
    if (!(speed < 0 ? at < min : speed > 0 && at > max)) continue;
    if (bounds === 'remove') world.removeAt(i);
    else if (bounds === 'wrap') {
      position[i] = at - Math.floor((at - min) / (max - min)) * (max - min);
    } else {
      const mirrored = Math.max(min, Math.min(max, 2 * (speed < 0 ? min : max) - at));
      // Pays for the height that mirroring gave, or every bounce would gain energy.
      const squared = speed * speed + 2 * gravity * (mirrored - at);
      position[i] = mirrored;
      velocity[i] = squared > 0 ? -Math.sign(speed) * Math.sqrt(squared) : 0;
    }
  }
}

/** Moves slots `from` to `to` by `world.delta`, in closed form: any frame rate gives one path. */
export function moveRange(world: World, motion: Motion, from: number, to: number): void {
  if (from >= to) return;
  const { columns, delta: dt } = world;
  const { params, x, y, flags } = columns;
  const { gravity, drag, bounds } = motion;
  const kernel = motionKernel(columns);
  const stride = y.byteOffset - x.byteOffset;

  params[DT] = dt;
  if (columns.used & SPIN) {
    if (kernel) kernel.turn(columns.rotation.byteOffset, stride, flags.byteOffset, from, to);
    else turn(columns, from, to);
    columns.touch(ROTATION, from, to);
  }
  const falls = gravity.x !== 0 || gravity.y !== 0;
  if (!falls && !(columns.used & VELOCITY)) return;

  const drags = drag * dt > 1e-7;
  const carry = drags ? -Math.expm1(-drag * dt) / drag : dt;
  const fall = drags ? (dt - carry) / drag : (dt * dt) / 2;
  params[CARRY] = carry;
  params[DAMPING] = drags ? 1 - carry * drag : 1;
  params[FALL] = gravity.x * fall;
  params[FALL + 1] = gravity.y * fall;
  params[PULL] = gravity.x * carry;
  params[PULL + 1] = gravity.y * carry;

  // With a known largest size the kernel need not read the size column to find bounces.
  const open = bounds === 'none' || !(world.width > 0 && world.height > 0);
  const reach = open ? -Infinity : bounds === 'bounce' ? columns.largestSize / 2 : 0;
  const { evenSizes } = columns;
  const bySize = reach > 8 && !evenSizes;
  params[EDGES] = params[EDGES + 1] = bySize ? 0 : reach;
  params[EDGES + 2] = world.width - params[EDGES];
  params[EDGES + 3] = world.height - params[EDGES];

  const forces = falls || drags;
  for (let start = from; start < to; start += CHUNK) {
    const end = Math.min(start + CHUNK, to);
    const hitCount = kernel
      ? kernel.move(
          x.byteOffset,
          stride,
          flags.byteOffset,
          start,
          end,
          +forces,
          +bySize,
          +evenSizes,
        )
      : move(columns, start, end, forces, bySize);
    confine(world, motion, hitCount, false);
    confine(world, motion, hitCount, true);
    // A removal ran user code that made the world grow; the rest waits for the next step.
    if (columns.destroyed) return;
  }
  columns.touch(X | Y | VELOCITY, from, to);
}
