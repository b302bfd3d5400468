import type { Block, SlotWatcher } from '../world/block.js';
import type { Columns } from '../world/columns.js';
import type { World } from '../world/world.js';
import { wasm } from './life.generated.js';

/** A block of particles, whose `life` and `lifetime` columns mean what they say. */
export interface ParticleBlock extends Block {
  mortal?: true;
}

interface LifeKernel {
  age(
    x: number,
    life: number,
    stride: number,
    flags: number,
    from: number,
    to: number,
    changes: number,
  ): number;
  push(
    x: number,
    kept: number,
    stride: number,
    flags: number,
    from: number,
    to: number,
    displaces: number,
  ): number;
}

export function lifeKernel(columns: Columns): LifeKernel | undefined {
  return columns.kernel<LifeKernel>(wasm);
}

class LifeCleaner implements SlotWatcher {
  constructor(readonly world: World) {}

  removed(index: number): void {
    const { life, lifetime } = this.world.columns;
    life[index] = lifetime[index] = 0;
  }
}

/** A lasting sprite's `life` and `lifetime` are its displacement, so a freed slot must hold zeros. */
export function keepLifeClean(world: World): void {
  if (!world.watchers.some((watcher) => watcher instanceof LifeCleaner))
    world.watchers.push(new LifeCleaner(world));
}
