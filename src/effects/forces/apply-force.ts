import { POSITION, VELOCITY } from '../../world/column-table.js';
import { groupIn } from '../../world/groups.js';
import { CHUNK } from '../../world/kernel-scratch.js';
import type { World } from '../../world/world.js';
import type { SpriteRange } from '../sprite-range.js';
import type { ForceField } from './force-field.js';

/** Runs a force over every sprite of a world, for `range.dt` seconds. */
export function applyForce(world: World, force: ForceField, range: SpriteRange): void {
  const { columns, blocks } = world;
  let displaced = false;
  let lastingFrom = 0;
  range.columns = columns;
  for (let i = 0; i < blocks.length; i++) {
    const { first, count, mortal } = blocks[i];
    if (!mortal) continue;
    displaced = moveLasting(world, force, range, lastingFrom, first) || displaced;
    accelerate(force, range, first, first + count);
    lastingFrom = first + count;
  }
  displaced = moveLasting(world, force, range, lastingFrom, columns.length) || displaced;
  if (force.displace) columns.displaced = displaced;
}

/** Sprites that collide have no place to return to, so they are blown about as particles are. */
function moveLasting(
  { solidGroups }: World,
  force: ForceField,
  range: SpriteRange,
  first: number,
  end: number,
): boolean {
  if (!solidGroups) return displace(force, range, first, end);
  const { group } = range.columns;
  let displaced = false;
  for (let from = first, to = first; from < end; from = to) {
    const isSolid = (groupIn(group, from) & solidGroups) !== 0;
    while (to < end && ((groupIn(group, to) & solidGroups) !== 0) === isSolid) to++;
    if (isSolid) accelerate(force, range, from, to);
    else displaced = displace(force, range, from, to) || displaced;
  }
  return displaced;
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
