import type { Assets } from '../../src/assets/assets.js';
import { SpriteNode } from '../../src/display/sprite.js';

interface Source {
  src: string | undefined;
  frame: string | undefined;
  animation: string | undefined;
}

/** The node of a `<vectorium-sprite>`: it loads what the attributes name, and gives it back. */
export class LoadingSprite extends SpriteNode {
  #key = '';
  #controller: AbortController | undefined;
  #loading: Promise<void> | undefined;
  #release: (() => void) | undefined;

  /** Asking again for the same thing leaves its load, or its animation, running. */
  show(assets: Assets, { src, frame, animation }: Source): void | Promise<void> {
    const key = JSON.stringify([src, frame, animation]);
    if (key === this.#key) return this.#loading;
    this.#key = key;
    this.#controller?.abort();
    if (!src) return this.#clear();
    const { signal } = (this.#controller = new AbortController());
    const release = (): void => assets.releaseFrames(src);
    // The old image stays until the new one is here, so an atlas that both use is fetched once.
    return (this.#loading = assets.loadFrames(src, { frame, animation, signal }).then(
      (frames) => {
        if (signal.aborted) return release();
        this.#clear();
        this.animation = frames;
        this.#release = release;
      },
      (error: Error) => {
        if (signal.aborted || error.name === 'AbortError') return;
        this.#clear();
        throw error;
      },
    ));
  }

  override destroy(): void {
    this.#controller?.abort();
    this.#clear();
    super.destroy();
  }

  #clear(): void {
    this.#release?.();
    this.animation = this.frame = this.#release = this.#loading = undefined;
  }
}
