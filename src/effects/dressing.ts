import type { Renderer } from '../render/renderer.js';
import type { Scene } from '../scene/scene.js';
import type { Block } from '../world/block.js';
import type { Effect } from './effect.js';
import { Parallax } from './extras/parallax.js';
import { Tails } from './extras/tails.js';
import { Flipbook } from './flipbook.js';

/** What follows sprites once they have moved, lasting or not: animations, parallax and tails. */
export class Dressing {
  readonly #scene: Scene;
  #flipbooks: Flipbook[] = [];
  #parallax: Parallax | undefined;
  #tails: Tails | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Whether it changes the picture even when no sprite moves. */
  get isIdle(): boolean {
    return !this.#flipbooks.length && (this.#tails?.isIdle ?? true);
  }

  configure(effect: Effect, mortal: boolean): void {
    const scene = this.#scene;
    const { trail, parallax, frames = [], variants = [] } = effect;
    const selective = frames.length > 1 || variants.length > 0;
    this.#flipbooks = [effect, ...variants].flatMap(({ pages, animation }) =>
      pages
        ? new Flipbook(scene.world, pages, { staggered: !mortal || !animation, selective })
        : [],
    );
    this.#parallax = parallax === undefined ? undefined : (this.#parallax ?? new Parallax(scene));
    this.#parallax?.configure(effect, mortal);
    if (trail !== this.#tails?.seconds) this.#tails = trail ? new Tails(scene, trail) : undefined;
  }

  /** The sprites were laid out anew, so the way that they came is forgotten. */
  reset(): void {
    this.#tails?.reset();
  }

  /** Lasting sprites play their animation by a `clock`. */
  update(block: Block, dt: number, clock?: { now: number }): void {
    for (let i = 0; i < this.#flipbooks.length; i++) this.#flipbooks[i].play(block, clock);
    this.#parallax?.follow(block);
    this.#tails?.record(block, dt);
  }

  draw(renderer: Renderer, block: Block): void {
    // The camera moves after the sprites do, and also while they are paused.
    this.#parallax?.follow(block);
    this.#tails?.draw(renderer, block);
  }
}
