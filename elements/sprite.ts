import type { SpriteNode } from '../src/display/sprite.js';
import type { Scene } from '../src/scene/scene.js';
import { text } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { NodeElement, nodeSpecs } from './core/node-element.js';

const specs = {
  ...nodeSpecs,
  /** The URL of an image or an atlas. */
  src: text(undefined),
  /** The name of a frame of the atlas. */
  frame: text(undefined),
  /** The name of an animation of the atlas, which loops. It wins over `frame`. */
  animation: text(undefined),
};

/** An image or an animation, centred on its position. */
export class VectoriumSprite extends withAttributes(NodeElement<SpriteNode>, specs) {
  /** The load for the present attributes. An edit of others leaves it running. */
  #request: { key: string; controller: AbortController; done?: Promise<void> } | undefined;
  #release: (() => void) | undefined;

  /** @internal */
  protected async load(): Promise<new () => SpriteNode> {
    return (await import('../src/display/sprite.js')).SpriteNode;
  }

  /** @internal */
  protected override configure(node: SpriteNode, { assets }: Scene): void | Promise<void> {
    const { src, frame, animation } = valuesOf(this, specs);
    const key = JSON.stringify([src, frame, animation]);
    if (this.#request?.key === key) return this.#request.done;
    this.#request?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    this.#request = { key, controller };
    const request = this.#request;
    const clear = (): void => {
      this.#release?.();
      node.animation = node.frame = this.#release = request.done = undefined;
    };
    if (!src) return clear();
    // The old image stays until the new one is here, so an atlas that both use is fetched once.
    return (request.done = assets.loadFrames(src, { frame, animation, signal }).then(
      (frames) => {
        if (signal.aborted) return assets.releaseFrames(src);
        clear();
        node.animation = frames;
        this.#release = (): void => assets.releaseFrames(src);
      },
      (error: Error) => {
        if (signal.aborted || error.name === 'AbortError') return;
        clear();
        throw error;
      },
    ));
  }

  /** @internal */
  protected override unmount(): void {
    super.unmount();
    this.#request?.controller.abort();
    this.#release?.();
    this.#request = this.#release = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-sprite': VectoriumSprite;
  }
}
