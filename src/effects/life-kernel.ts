import type { Block } from '../world/block.js';
import type { Columns } from '../world/columns.js';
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
