// Whether scenes need frames: by what they say of themselves, and by whether their pictures change.
import type { ScenePart } from '../scene/part.js';
import { Scene } from '../scene/scene.js';
import type { Slot } from '../scene/slot.js';
import { KINETIC } from '../world/column-table.js';
import { ACTIVE } from '../world/flags.js';
import type { World } from '../world/world.js';

/** Pixels, or radians, a second. Drag never quite stops a sprite. */
const LEAST_SPEED = 0.01;
/** The camera has arrived once it holds still to this many parts of a pixel. */
const CAMERA_STEPS = 1000;
const HASH_PRIME = 0x01000193;

function isIdle(part: ScenePart): boolean {
  return part.isIdle?.() ?? !(part.update || part.lateUpdate);
}

function hasVelocity(world: World): boolean {
  if (!(world.rawColumns.used & KINETIC)) return false;
  // Columns that lag behind the shader still tell what moves, unless drag has slowed it since.
  const { vx, vy, spin, flags, length } = world.drag ? world.columns : world.rawColumns;
  for (let i = 0; i < length; i++) {
    const speed = Math.abs(vx[i]) + Math.abs(vy[i]) + Math.abs(spin[i]);
    if (flags[i] & ACTIVE && speed > LEAST_SPEED) return true;
  }
  return false;
}

function isMoving(world: World): boolean {
  if (!world.count) return false;
  const { gravity, blocks } = world;
  if (gravity.x || gravity.y || world.spritePlayer?.count || world.spriteTransitions?.count)
    return true;
  for (let i = 0; i < blocks.length; i++) {
    const { alive, mortal, course, motion } = blocks[i];
    if (alive && (mortal || course || motion?.gravity.x || motion?.gravity.y)) return true;
  }
  return hasVelocity(world);
}

/** Whether anything in a slot moves, or waits for a time to pass. */
export function isBusy({ current, request, paused, veil }: Slot): boolean {
  if (request || veil) return true;
  if (!current || paused) return false;
  const { world, time, root, entities, parts } = current.runtime;
  const runsCode = current.update !== Scene.prototype.update || entities !== undefined;
  return runsCode || time.hasTimers || root.isAnimating || !parts.every(isIdle) || isMoving(world);
}

const mix = (hash: number, value: number): number =>
  Math.imul(hash ^ value, HASH_PRIME) ^ (hash >>> 15);

/** A number that changes with a scene's camera and sprites, for changes that nobody announces. */
export function fingerprintOf({ runtime: { camera, world } }: Scene): number {
  const { present, arrays, length } = world.rawColumns;
  let hash = 0;
  const { x, y, zoomX, zoomY } = camera;
  // A zoom of any size changes by a share of itself.
  const zooms = [zoomX, zoomY].map((zoom) => Math.log(zoom) * CAMERA_STEPS);
  for (const value of [x * zoomX, y * zoomY, ...zooms]) {
    hash = mix(hash, Math.round(value * CAMERA_STEPS));
  }
  for (const { name, index, drawn } of present) {
    if (!drawn && name !== 'depth') continue;
    const column = arrays[index];
    const values =
      column instanceof Float32Array
        ? new Int32Array(column.buffer, column.byteOffset, length)
        : column;
    for (let i = 0; i < length; i++) hash = mix(hash, values[i]);
  }
  return hash;
}
