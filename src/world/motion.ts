import type { Point } from '../math/point.js';
import { Bit, POSITION, VELOCITY } from './column-table.js';
import type { Columns } from './columns.js';
import { CHUNK } from './kernel-scratch.js';
import { wasm } from './motion.generated.js';
import { MotionParam } from './motion-params.js';
import { move, turn } from './motion-plain.js';

export const BOUNDS_MODES = ['bounce', 'wrap', 'remove', 'none'] as const;
/** What happens to a sprite that heads out of the world. */
export type BoundsMode = (typeof BOUNDS_MODES)[number];

/** The rules that a run of sprites moves by. */
export interface Motion {
  gravity: Point;
  drag: number;
  bounds: BoundsMode;
}

/** What moving needs of a world. */
export interface Arena {
  readonly columns: Columns;
  readonly width: number;
  readonly height: number;
  /** The length of the step under way. */
  readonly delta: number;
  removeAt(index: number): boolean;
}

interface MotionKernel {
  move(from: number, to: number, forces: boolean, bySize: boolean, evenSizes: boolean): number;
  turn(from: number, to: number): void;
}

/** Up to this radius, taking every sprite as the largest lists few more than would bounce. */
const SMALL_RADIUS = 8;

export function motionKernel(columns: Columns): MotionKernel | undefined {
  return columns.kernel<MotionKernel>(wasm);
}

/** Applies the bounds, along one axis, to the sprites that the kernel listed. */
function confine(world: Arena, motion: Motion, hitCount: number, vertical: boolean): void {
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
export function moveRange(world: Arena, motion: Motion, from: number, to: number): void {
  if (from >= to) return;
  const { columns, delta: dt } = world;
  const { params } = columns;
  const { gravity, drag, bounds } = motion;
  const kernel = motionKernel(columns);

  params[MotionParam.Dt] = dt;
  if (columns.used & Bit.spin) {
    if (kernel) kernel.turn(from, to);
    else turn(columns, from, to);
    columns.touch(Bit.rotation, from, to);
  }
  const falls = gravity.x !== 0 || gravity.y !== 0;
  if (!falls && !(columns.used & VELOCITY)) return;

  const drags = drag * dt > 1e-7;
  const carry = drags ? -Math.expm1(-drag * dt) / drag : dt;
  const fall = drags ? (dt - carry) / drag : (dt * dt) / 2;
  params[MotionParam.Carry] = carry;
  params[MotionParam.Damping] = drags ? 1 - carry * drag : 1;
  params[MotionParam.FallX] = gravity.x * fall;
  params[MotionParam.FallY] = gravity.y * fall;
  params[MotionParam.PullX] = gravity.x * carry;
  params[MotionParam.PullY] = gravity.y * carry;

  // With a known largest size the kernel need not read the size column to find bounces.
  let reach = bounds === 'bounce' ? columns.largestSize / 2 : 0;
  if (bounds === 'none' || !(world.width > 0 && world.height > 0)) reach = -Infinity;
  const { evenSizes } = columns;
  const bySize = reach > SMALL_RADIUS && !evenSizes;
  params[MotionParam.Left] = params[MotionParam.Top] = bySize ? 0 : reach;
  params[MotionParam.Right] = world.width - params[MotionParam.Left];
  params[MotionParam.Bottom] = world.height - params[MotionParam.Left];

  const forces = falls || drags;
  for (let start = from; start < to; start += CHUNK) {
    const end = Math.min(start + CHUNK, to);
    const hitCount = kernel
      ? kernel.move(start, end, forces, bySize, evenSizes)
      : move(columns, start, end, forces, bySize);
    confine(world, motion, hitCount, false);
    confine(world, motion, hitCount, true);
    // A removal ran user code that made the world grow; the rest waits for the next step.
    if (columns.destroyed) return;
  }
  columns.touch(POSITION | VELOCITY, from, to);
}
