import type { Block } from '../../world/block.js';
import type { Columns } from '../../world/columns.js';
import { CHUNK } from '../../world/kernel-scratch.js';
import type { World } from '../../world/world.js';
import type { Behavior } from '../behaviors/behavior.js';
import { colorOverLife } from '../behaviors/color-over-life.js';
import { sizeOverLife } from '../behaviors/size-over-life.js';
import type { Effect } from '../effect.js';
import { SpriteRange } from '../sprite-range.js';
import { countDown } from './countdown.js';

/** The behaviours that an effect lists, among those that its options call for. */
function behaviorsOverLife(effect: Effect): Behavior[] {
  const { endSize, endColor, endAlpha, fade } = effect;
  const behaviors = (effect.behaviors ?? []).filter((behavior) => behavior.update);
  // First, because others go by the size.
  if (endSize !== undefined) behaviors.unshift(sizeOverLife(endSize));
  if ((endColor ?? endAlpha ?? fade) !== undefined) behaviors.push(colorOverLife(effect));
  return behaviors;
}

/** Takes particles through their lives: runs their behaviours, and removes them at the end. */
export class Ageing {
  /** Set its `dt` before a call. */
  readonly range = new SpriteRange();
  /** Whether every behaviour is `gradual`. */
  readonly gradual: boolean;
  readonly #behaviors: Behavior[];
  readonly #writes: number;

  constructor(effect: Effect) {
    this.#behaviors = behaviorsOverLife(effect);
    this.gradual = this.#behaviors.every((behavior) => behavior.gradual);
    this.#writes = this.#behaviors.reduce((set, { writes = 0 }) => set | writes, 0);
  }

  /** Ages a whole block. It goes a chunk at a time, so that each behaviour finds it in the cache. */
  advance(world: World, { first, count }: Block): void {
    const columns = world.storage;
    const { range } = this;
    const end = first + count;
    range.columns = columns;
    columns.touch(this.#writes, first, end);
    // A removal may run user code that makes the world grow; the rest then waits a step.
    for (let from = first; from < end && columns === world.storage; from += CHUNK) {
      range.setChunk(from, end);
      const dead = this.#update();
      for (let i = 0; i < dead; i++) world.removeAt(columns.hits[i]);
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
    const behaviors = this.#behaviors;
    for (let i = 0; i < behaviors.length; i++) behaviors[i].update!(this.range);
    return countDown(this.range);
  }
}
