import type { FrameAnimation } from '../assets/frame-animation.js';
import type { Block } from '../world/block.js';
import { Bit } from '../world/column-table.js';
import type { World } from '../world/world.js';
import type { ParticleBlock } from './life-kernel.js';

/** What a flipbook needs of an animation. */
export type Pages = Pick<FrameAnimation, 'frames' | 'duration' | 'indexAt'>;

const TICKS = 1024;

/** Plays an animation on a block's sprites: each particle from its birth, lasting ones staggered. */
export class Flipbook {
  /** Seconds that lasting sprites have played. */
  clock = 0;
  readonly #world: World;
  readonly #frames: Uint16Array;
  readonly #ticksPerSecond: number;

  constructor(world: World, pages: Pages) {
    const ids = pages.frames.map((frame) => world.addFrame(frame));
    this.#world = world;
    this.#ticksPerSecond = TICKS / (pages.duration || 1);
    this.#frames = Uint16Array.from(
      { length: TICKS },
      (_, tick) => ids[pages.indexAt((tick + 0.5) / this.#ticksPerSecond)],
    );
  }

  play(block: Block, staggered: boolean): void {
    const { columns } = this.#world;
    const { frame, life, lifetime } = columns;
    const { first, count, mortal } = block as ParticleBlock;
    if (!block.alive) return;
    for (let i = first; i < first + count; i++) {
      const tick = (mortal ? lifetime[i] - life[i] : this.clock) * this.#ticksPerSecond;
      frame[i] = this.#frames[(tick + (staggered ? (i - first) * 633 : 0)) & (TICKS - 1)];
    }
    columns.touch(Bit.frame, first, first + count);
  }
}
