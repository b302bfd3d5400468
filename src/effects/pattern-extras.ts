import type { Renderer } from '../render/renderer.js';
import type { Scene } from '../scene/scene.js';
import type { Block } from '../world/block.js';
import { Animator } from './behaviors/animator.js';
import { Dressing } from './dressing.js';
import type { Effect } from './effect.js';
import type { PatternSprites } from './pattern-sprites.js';

/** What an emitter's lasting sprites do beyond their pattern: behaviours, animations and tails. */
export class PatternExtras {
  readonly #scene: Scene;
  readonly #dressing: Dressing;
  #animator = new Animator();
  /** The block that the animator has taken over. */
  #block: Block | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
    this.#dressing = new Dressing(scene);
  }

  get isIdle(): boolean {
    return this.#animator.isEmpty && this.#dressing.isIdle;
  }

  configure(effect: Effect, sprites: PatternSprites): void {
    const { block } = sprites;
    const before = block === this.#block ? this.#animator : undefined;
    this.#animator = new Animator(effect.behaviors);
    this.#block = block;
    if (block) this.#animator.takeOver(this.#scene.world, block, before);
    this.#dressing.configure(effect, false);
    this.step(sprites, 0);
  }

  /** The sprites were laid out anew. */
  reset(): void {
    this.#dressing.reset();
  }

  step({ block, clock }: PatternSprites, dt: number): void {
    const { world } = this.#scene;
    const animator = this.#animator;
    if (!block?.alive) return;
    if (block !== this.#block) animator.takeOver(world, block);
    this.#block = block;
    if (!animator.isEmpty) {
      animator.range.dt = dt;
      animator.range.time = clock.now;
      animator.advance(world, block);
    }
    this.#dressing.update(block, dt, clock);
  }

  draw({ block }: PatternSprites, renderer: Renderer): void {
    if (block?.alive) this.#dressing.draw(renderer, block);
  }
}
