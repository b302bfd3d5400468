import type { Block } from '../world/block.js';
import { Bit } from '../world/column-table.js';
import type { World } from '../world/world.js';
import type { Pages } from './effect.js';

/** An animation is looked up in a table with this many entries. */
const TICKS = 1024;
/** The golden section of `TICKS`: neighbouring slots are far out of step. */
const STAGGER = 633;

interface FlipbookOptions {
  /** Each sprite starts at another point of the animation. */
  staggered: boolean;
  /** Sprites that show anything else are left alone. */
  selective: boolean;
}

/** Plays an animation on a block's sprites. */
export class Flipbook {
  readonly #world: World;
  readonly #frames: Uint16Array;
  readonly #ticksPerSecond: number;
  readonly #stagger: number;
  readonly #only: Set<number> | undefined;

  constructor(world: World, pages: Pages, { staggered, selective }: FlipbookOptions) {
    const ids = pages.frames.map((frame) => world.addFrame(frame));
    this.#world = world;
    this.#only = selective ? new Set(ids) : undefined;
    this.#stagger = staggered ? STAGGER : 0;
    this.#ticksPerSecond = TICKS / (pages.duration || 1);
    this.#frames = Uint16Array.from(
      { length: TICKS },
      (_, tick) => ids[pages.indexAt((tick + 0.5) / this.#ticksPerSecond)],
    );
  }

  /** Lasting sprites go by a `clock`; with none, each particle goes by its age. */
  play({ first, count, alive }: Block, clock?: { now: number }): void {
    const columns = this.#world.rawColumns;
    const { frame, life, lifetime } = columns;
    if (!alive) return;
    for (let i = first; i < first + count; i++) {
      if (this.#only && !this.#only.has(frame[i])) continue;
      const tick = (clock ? clock.now : lifetime[i] - life[i]) * this.#ticksPerSecond;
      frame[i] = this.#frames[(tick + (i - first) * this.#stagger) & (TICKS - 1)];
    }
    columns.touch(Bit.frame, first, first + count);
  }
}
