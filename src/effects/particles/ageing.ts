import type { Block } from '../../world/block.js';
import type { Columns } from '../../world/columns.js';
import { CHUNK } from '../../world/kernel-scratch.js';
import type { World } from '../../world/world.js';
import { Animator } from '../behaviors/animator.js';
import { behaviorsOverLife } from '../behaviors/index.js';
import type { Effect } from '../effect.js';
import type { SpriteRange } from '../sprite-range.js';
import { countDown } from './countdown.js';

/** Hears of each particle whose time is up, while its columns still hold it. */
export interface DeathWatcher {
  died(slot: number): void;
}

/** Takes particles through their lives: runs their behaviours, and removes them at the end. */
export class Ageing {
  readonly animator: Animator;
  /** Set its `dt` and `time` before a call. */
  readonly range: SpriteRange;

  constructor(effect: Effect) {
    this.animator = new Animator([...behaviorsOverLife(effect), ...(effect.behaviors ?? [])]);
    this.range = this.animator.range;
  }

  /** Ages a whole block. It goes a chunk at a time, so that each behaviour finds it in the cache. */
  advance(world: World, { first, count }: Block, watcher?: DeathWatcher): void {
    const columns = world.rawColumns;
    const { range } = this;
    const end = first + count;
    range.columns = columns;
    columns.touch(this.animator.writes, first, end);
    // A removal may run user code that makes the world grow; the rest then waits a step.
    for (let from = first; from < end && columns === world.rawColumns; from += CHUNK) {
      range.setChunk(from, end);
      const dead = this.#update();
      for (let i = 0; i < dead; i++) {
        watcher?.died(columns.hits[i]);
        world.removeAt(columns.hits[i]);
      }
    }
  }

  /** Ages one newborn of a block by the time since it was due. */
  catchUp(columns: Columns, { first }: Block, slot: number): void {
    const { range } = this;
    range.columns = columns;
    range.origin = slot - ((slot - first) % CHUNK);
    range.from = slot;
    range.to = slot + 1;
    this.#update();
  }

  #update(): number {
    this.animator.update();
    return countDown(this.range);
  }
}
