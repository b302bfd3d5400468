import type { Assets } from '../../src/assets/assets.js';
import type { FrameAnimation } from '../../src/assets/frame-animation.js';
import { SpriteNode } from '../../src/display/sprite.js';
import { HeldAsset } from './held-asset.js';

interface Source {
  src: string | undefined;
  frame: string | undefined;
  animation: string | undefined;
  currentColor: string | undefined;
}

/** The node of a `<vectorium-sprite>`: it loads what the attributes name, and gives it back. */
export class LoadingSprite extends SpriteNode {
  readonly #frames = new HeldAsset<FrameAnimation>((frames) => {
    // Cleared first, so that nothing of the old picture stays if there is no new one.
    this.frame = undefined;
    this.animation = undefined;
    this.animation = frames;
  });

  /** Asking again for the same thing leaves its load, or its animation, running. */
  show(assets: Assets, { src, frame, animation, currentColor }: Source): void | Promise<void> {
    if (!src) return this.#frames.want();
    return this.#frames.want(
      JSON.stringify([src, frame, animation, currentColor]),
      (signal) => assets.loadFrames(src, { frame, animation, currentColor, signal }),
      (frames) => assets.releaseFrames(frames),
    );
  }

  override destroy(): void {
    void this.#frames.want();
    super.destroy();
  }
}
