import { Bit, POSITION, VELOCITY } from './column-table.js';
import type { Columns } from './columns.js';
import { groupIn } from './groups.js';
import { CHUNK } from './kernel-scratch.js';
import { wasm } from './motion.generated.js';
import { Edges, MotionParam } from './motion-params.js';
import { jump, move, turn } from './motion-plain.js';
import type { Run } from './run.js';
import { edgeScale, isScaled, stretchOf } from './scale.js';

/** What stepping needs of a world. */
export interface Arena {
  readonly rawColumns: Columns;
  /** The length of the step under way. */
  readonly delta: number;
  readonly solidGroups: number;
  removeAt(index: number): boolean;
}

interface MotionKernel {
  move(from: number, to: number, forces: boolean, bySize: boolean, evenSizes: boolean): number;
  turn(from: number, to: number): void;
  jump(from: number, to: number, edges: Edges): void;
}

/** Up to this radius, taking every sprite as the largest lists few more than would bounce. */
const SMALL_RADIUS = 8;
/** Below this, drag times seconds is lost in rounding. */
const LEAST_DRAG = 1e-7;

export function motionKernel(columns: Columns): MotionKernel | undefined {
  return columns.kernel<MotionKernel>(wasm);
}

/** Applies the bounds, along one axis, to the sprites that the kernel listed. */
function confine(world: Arena, run: Run, hitCount: number, vertical: boolean): void {
  const columns = world.rawColumns;
  const { hits, size } = columns;
  const position = vertical ? columns.y : columns.x;
  const velocity = vertical ? columns.vy : columns.vx;
  const extent = vertical ? run.height : run.width;
  const gravity = vertical ? run.gravity.y : run.gravity.x;
  const { bounds } = run;
  const scales = vertical ? columns.scaleY : columns.scaleX;
  const scaled = isScaled(columns);
  const solidGroups = run.bounces ? world.solidGroups : 0;
  for (let hit = 0; hit < hitCount; hit++) {
    const i = hits[hit];
    const at = position[i];
    const speed = velocity[i];
    // Reading a sprite's own size misses the cache, which costs more than the rest of a bounce.
    let radius = Math.abs(size[columns.evenSizes ? 0 : i]) / 2 || 0;
    if (scaled) radius = radius * edgeScale(columns, scales, i, bounds === 'bounce') || 0;
    if (solidGroups && radius && solidGroups & groupIn(columns.group, i)) continue;
    // A sprite bounces when it touches the edge, but wraps or goes only once wholly outside.
    const min = bounds === 'bounce' ? Math.min(radius, extent / 2) : -radius;
    const max = extent - min;
    if (!(speed < 0 ? at < min : speed > 0 && at > max)) continue;
    if (bounds === 'remove') world.removeAt(i);
    else if (bounds === 'wrap') {
      position[i] = at - Math.floor((at - min) / (max - min)) * (max - min);
    } else if (!gravity && max > min && Math.abs(at - extent / 2) > (max - min) * 1.5) {
      // So far out that it has met both edges.
      const laps = Math.floor((at - min) / (max - min));
      const wrapped = at - laps * (max - min);
      position[i] = laps % 2 ? extent - wrapped : wrapped;
      if (laps % 2) velocity[i] = -speed;
    } else {
      const mirrored = Math.max(min, Math.min(max, 2 * (speed < 0 ? min : max) - at));
      // Pays for the height that mirroring gave, or every bounce would gain energy.
      const squared = speed * speed + 2 * gravity * (mirrored - at);
      position[i] = mirrored;
      velocity[i] = squared > 0 ? -Math.sign(speed) * Math.sqrt(squared) : 0;
    }
  }
}

/** The closed form of the run's stretch of time, so that any frame rate gives one path. */
function setTravel(params: Float32Array, { seconds, gravity, drag }: Run): void {
  const drags = drag * seconds > LEAST_DRAG;
  const carry = drags ? -Math.expm1(-drag * seconds) / drag : seconds;
  const fall = drags ? (seconds - carry) / drag : (seconds * seconds) / 2;
  params[MotionParam.Dt] = seconds;
  params[MotionParam.Carry] = carry;
  params[MotionParam.Damping] = drags ? Math.exp(-drag * seconds) : 1;
  params[MotionParam.FallX] = gravity.x * fall;
  params[MotionParam.FallY] = gravity.y * fall;
  params[MotionParam.PullX] = gravity.x * carry;
  params[MotionParam.PullY] = gravity.y * carry;
}

/** Describes the run's stretch of time, for `jump` and for the vertex shader. */
export function setJumpParams(params: Float32Array, run: Run): void {
  setTravel(params, run);
  params[MotionParam.Right] = run.width;
  params[MotionParam.Bottom] = run.height;
}

/** Puts in `Left` how far any scaled sprite from `from` to `to` reaches from its centre. */
function measureReach(columns: Columns, from: number, to: number): void {
  const { size, params } = columns;
  let longest = columns.longestSide;
  if (longest === Infinity) {
    longest = 0;
    for (let i = from; i < to; i++) {
      const side = Math.abs(size[i]) * stretchOf(columns, i);
      if (side > longest) longest = side;
    }
  }
  params[MotionParam.Left] = longest / 2;
}

/** Sets the edges past which `move` lists a sprite. Returns whether it must read each size. */
function setWatchedEdges(columns: Columns, run: Run, from: number, to: number): boolean {
  const { params } = columns;
  const bounces = run.bounds === 'bounce' && run.hasEdges;
  // The kernel cannot read the scales, so it lists all that the longest side would make bounce.
  const scaled = bounces && isScaled(columns);
  // With a known largest size it need not read the size column to find bounces.
  let reach = bounces ? columns.largestSize / 2 : 0;
  if (scaled) {
    measureReach(columns, from, to);
    reach = params[MotionParam.Left];
  }
  if (!run.hasEdges) reach = -Infinity;
  const bySize = reach > SMALL_RADIUS && !columns.evenSizes && !scaled;
  const inset = bySize ? 0 : reach;
  params[MotionParam.Left] = inset;
  params[MotionParam.Top] = inset;
  params[MotionParam.Right] = run.width - inset;
  params[MotionParam.Bottom] = run.height - inset;
  return bySize;
}

function spinRange(columns: Columns, from: number, to: number): void {
  const kernel = motionKernel(columns);
  if (kernel) kernel.turn(from, to);
  else turn(columns, from, to);
  columns.touch(Bit.rotation, from, to);
}

/** Moves slots `from` to `to` by one frame, in which few of them meet an edge. */
export function stepRange(world: Arena, run: Run, from: number, to: number): void {
  const columns = world.rawColumns;
  const kernel = motionKernel(columns);
  const { falls } = run;
  setTravel(columns.params, run);
  if (columns.used & Bit.spin) spinRange(columns, from, to);
  if (!falls && !(columns.used & VELOCITY)) return;

  const forces = falls || run.drag * run.seconds > LEAST_DRAG;
  let bySize = setWatchedEdges(columns, run, from, to);
  for (let start = from; start < to; start += CHUNK) {
    const end = Math.min(start + CHUNK, to);
    const hitCount = kernel
      ? kernel.move(start, end, forces, bySize, columns.evenSizes)
      : move(columns, start, end, forces, bySize);
    confine(world, run, hitCount, false);
    confine(world, run, hitCount, true);
    // A removal ran user code that made the world grow; the rest waits for the next step.
    if (columns !== world.rawColumns) return;
    if (run.bounds === 'remove' && hitCount) {
      // That code may also have run other kernels.
      setTravel(columns.params, run);
      bySize = setWatchedEdges(columns, run, from, to);
    }
  }
  columns.touch(POSITION | VELOCITY, from, to);
}

/** Takes slots `from` to `to` of a deferred run through its stretch of time, of any length. */
export function jumpRange(columns: Columns, run: Run, from: number, to: number): void {
  const kernel = motionKernel(columns);
  setJumpParams(columns.params, run);
  if (run.kinetic & Bit.spin) spinRange(columns, from, to);
  if (!(run.kinetic & VELOCITY)) return;
  let edges = run.bounds === 'bounce' ? Edges.Bounce : Edges.Wrap;
  if (!run.hasEdges) edges = Edges.None;
  const needsScales = edges !== Edges.None && isScaled(columns);
  if (kernel && !needsScales) kernel.jump(from, to, edges);
  else jump(columns, from, to, edges);
  columns.touch(POSITION | VELOCITY, from, to);
}
