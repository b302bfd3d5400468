import { POSITION, VELOCITY } from '../../world/column-table.js';
import { CHUNK } from '../../world/kernel-scratch.js';
import type { World } from '../../world/world.js';
import type { SpriteRange } from '../sprite-range.js';
import type { ForceField } from './force.js';

/** Runs a force over every sprite of a world, for `range.dt` seconds. */
export function applyForce(world: World, force: ForceField, range: SpriteRange): void {
  const { columns, blocks } = world;
  let displaced = false;
  let lastingFrom = 0;
  range.columns = columns;
  for (let i = 0; i < blocks.length; i++) {
    const { first, count, mortal } = blocks[i];
    if (!mortal) continue;
    displaced = displace(force, range, lastingFrom, first) || displaced;
    accelerate(force, range, first, first + count);
    lastingFrom = first + count;
  }
  displaced = displace(force, range, lastingFrom, columns.length) || displaced;
  if (force.displace) columns.displaced = displaced;
}

function accelerate(force: ForceField, range: SpriteRange, first: number, end: number): void {
  for (let from = first; from < end; from += CHUNK) {
    range.setChunk(from, end);
    if (force.accelerate?.(range)) range.columns.touch(VELOCITY, from, range.to);
  }
}

function displace(force: ForceField, range: SpriteRange, first: number, end: number): boolean {
  let displaced = false;
  for (let from = first; from < end; from += CHUNK) {
    range.setChunk(from, end);
    if (!force.displace?.(range)) continue;
    range.columns.touch(POSITION, from, range.to);
    displaced = true;
  }
  return displaced;
}
