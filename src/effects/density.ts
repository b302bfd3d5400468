import type { Block } from '../world/block.js';
import { Bit, DRAWN, KINETIC } from '../world/column-table.js';
import type { Columns } from '../world/columns.js';
import { MAX_CAPACITY } from '../world/population.js';
import type { World } from '../world/world.js';
import { WRITABLE_COLUMNS } from './behaviors/behavior.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

const PIXELS_PER_UNIT = 1e6;

/** How many sprites a density comes to in a world. */
export function countFor(density: number, { width, height }: Size): number {
  return Math.min(Math.round((density * width * height) / PIXELS_PER_UNIT), MAX_CAPACITY);
}

function copyOf(columns: Columns, { first, count }: Block): ArrayLike<number>[] {
  return WRITABLE_COLUMNS.map((name) => columns[name].slice(first, first + count));
}

/** The numbers of a block's living sprites that lie within a size, and of those beyond it. */
function partition(
  world: World,
  { first, count }: Block,
  { width, height }: Size,
): [number[], number[]] {
  const { x, y } = world.columns;
  const within: number[] = [];
  const beyond: number[] = [];
  for (let i = 0; i < count; i++) {
    if (!world.isAlive(first + i)) continue;
    (x[first + i] <= width && y[first + i] <= height ? within : beyond).push(i);
  }
  return [within, beyond];
}

/**
 * Has `layOut` fill a resized world afresh, and then brings back the sprites that still lie in it.
 * Of the fresh ones, it keeps first those in the room that was gained.
 */
export function keepCrowd(
  world: World,
  owner: { block: Block | undefined },
  before: Size,
  layOut: () => void,
): void {
  if (!owner.block?.alive) return layOut();
  const old = copyOf(world.columns, owner.block);
  const [staying] = partition(world, owner.block, world);
  layOut();
  const { block } = owner;
  if (!block?.alive) return;
  const { columns } = world;
  const fresh = copyOf(columns, block);
  const [inOldRoom, inNewRoom] = partition(world, block, before);
  const arriving = [...inNewRoom, ...inOldRoom.reverse()];
  WRITABLE_COLUMNS.forEach((name, column) => {
    for (let i = 0; i < block.count; i++) {
      columns[name][block.first + i] =
        i < staying.length ? old[column][staying[i]] : fresh[column][arriving[i - staying.length]];
    }
  });
  columns.touch(
    (DRAWN & ~Bit.flags) | (columns.used & KINETIC),
    block.first,
    block.first + block.count,
  );
}
