import type { Block } from '../world/block.js';
import { POSITION } from '../world/column-table.js';
import type { World } from '../world/world.js';
import type { EmitterRegion } from './region.js';

/** The share of a 32-bit float that storing it may lose. */
const ROUNDING = 2 ** -24;
/** Pixels. Before sprites could be further than this from their places, they are laid out again. */
const MOST_DRIFT = 0.02;

function stretch(column: Float32Array, { first, count }: Block, times: number, plus: number): void {
  if (times === 1 && !plus) return;
  for (let i = first, end = first + count; i < end; i++) column[i] = column[i] * times + plus;
}

function roundingIn({ centerX, centerY, radius }: EmitterRegion): number {
  return (Math.max(Math.abs(centerX), Math.abs(centerY)) + radius) * ROUNDING;
}

/** Moves sprites that have gone their own way, so that they keep their places in proportion. */
export function stretchWithWorld(world: World, block: Block, from: EmitterRegion): void {
  const { columns } = world;
  stretch(columns.x, block, world.width / from.worldWidth, 0);
  stretch(columns.y, block, world.height / from.worldHeight, 0);
  columns.touch(POSITION, block.first, block.first + block.count);
}

/** Takes a pattern that scales with its radius from one region to another, without laying it out. */
export class Refit {
  /** The most that rounding has moved a sprite since it was laid out, in pixels. */
  drift = 0;

  /** Returns false, and moves nothing, if the sprites must be laid out again. */
  scale(world: World, block: Block, from: EmitterRegion, to: EmitterRegion): boolean {
    const times = to.radius / from.radius;
    const drift = (this.drift + roundingIn(from)) * times;
    if (!(drift < MOST_DRIFT) || !times) return false;
    const { columns } = world;
    const { first, count } = block;
    // A script, the pointer or a spell of gravity may have taken them out of the pattern.
    if (columns.exposed & POSITION || columns.displaced) return false;
    if (columns.vx[first] || columns.vy[first]) return false;
    stretch(columns.x, block, times, to.centerX - from.centerX * times);
    stretch(columns.y, block, times, to.centerY - from.centerY * times);
    columns.touch(POSITION, first, first + count);
    this.drift = drift;
    return true;
  }
}
