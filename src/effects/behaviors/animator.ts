import { checkChoice } from '../../support/checks.js';
import type { Block } from '../../world/block.js';
import { Bit, SCALE } from '../../world/column-table.js';
import { CHUNK } from '../../world/kernel-scratch.js';
import type { World } from '../../world/world.js';
import { SpriteRange } from '../sprite-range.js';
import { WRITABLE_COLUMNS, type Behavior, type OwnBehavior } from './behavior.js';
import { traitOf } from './trait.js';

export function checkBehavior(name: string, behavior: Behavior): void {
  const hooks = [behavior?.prepare, behavior?.initialize, behavior?.update].filter(Boolean);
  if (!hooks.length || hooks.some((hook) => typeof hook !== 'function')) {
    throw new TypeError(`Each of ${name} must have an initialize or an update function`);
  }
  for (const column of behavior.writes ?? []) checkChoice('column', column, WRITABLE_COLUMNS);
}

/** Runs the `update` of some behaviours over an emitter's sprites. */
export class Animator {
  /** Set its `dt` and `time` before a call. */
  readonly range = new SpriteRange();
  /** The sets of columns that the behaviours write, and need. */
  readonly writes: number = 0;
  readonly needs: number = 0;
  /** Whether every behaviour is `gradual`. */
  readonly gradual: boolean;
  readonly #behaviors: OwnBehavior[];

  constructor(behaviors: readonly OwnBehavior[] = []) {
    this.#behaviors = behaviors.filter((behavior) => behavior.update);
    this.gradual = this.#behaviors.every((behavior) => behavior.gradual);
    for (const { writes = WRITABLE_COLUMNS, needs = 0 } of this.#behaviors) {
      for (const name of writes) this.writes |= Bit[name];
      this.writes |= needs & SCALE;
      this.needs |= needs;
    }
  }

  get isEmpty(): boolean {
    return !this.#behaviors.length;
  }

  /** Brings in the columns that it needs, and takes over from the animator `before` it. */
  takeOver(world: World, { first, count, released }: Block, before?: Animator): void {
    world.useColumns(this.needs);
    if (released) return;
    const { trait, birthSize, size, scaleX, scaleY } = world.rawColumns;
    const fresh = this.needs & ~(before?.needs ?? 0);
    const dropped = (before?.needs ?? 0) & ~this.needs & SCALE;
    if (dropped & Bit.scaleX) scaleX.fill(1, first, first + count);
    if (dropped & Bit.scaleY) scaleY.fill(1, first, first + count);
    world.rawColumns.touch(dropped, first, first + count);
    if (fresh & Bit.birthSize) birthSize.set(size.subarray(first, first + count), first);
    if (fresh & Bit.trait) for (let i = 0; i < count; i++) trait[first + i] = traitOf(i, first);
  }

  /** Updates the present `range`. */
  update(): void {
    const behaviors = this.#behaviors;
    for (let i = 0; i < behaviors.length; i++) behaviors[i].update!(this.range);
  }

  /** Updates a whole block of lasting sprites. */
  advance(world: World, { first, count }: Block): void {
    const { range } = this;
    const end = first + count;
    range.columns = world.columns;
    range.columns.touch(this.writes, first, end);
    for (let from = first; from < end; from += CHUNK) {
      range.setChunk(from, end);
      this.update();
    }
  }
}
