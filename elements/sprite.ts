import type { SpriteNode } from '../src/display/sprite.js';
import type { Scene } from '../src/scene/scene.js';
import type { LoadingSprite } from './bindings/loading-sprite.js';
import type { TreeChunk } from './chunks/load.js';
import { text } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { nodeSpecs } from './core/node-attributes.js';
import { NodeElement } from './core/node-element.js';

const specs = {
  ...nodeSpecs,
  /** The URL of an image or an atlas. */
  src: text(undefined),
  /** The name of a frame of the atlas. */
  frame: text(undefined),
  /** The name of an animation of the atlas, which loops. It wins over `frame`. */
  animation: text(undefined),
  /** The colour that `currentColor` has in an SVG `src`: `white` for an icon that is to be tinted. */
  currentColor: text(undefined),
};

/** An image or an animation, centred on its position. */
export class VectoriumSprite extends withAttributes(NodeElement<SpriteNode>, specs) {
  /** @internal */
  protected createNode(tree: TreeChunk): SpriteNode {
    return new tree.LoadingSprite();
  }

  /** @internal */
  protected override configure(node: LoadingSprite, scene: Scene): void | Promise<void> {
    return node.show(scene.assets, valuesOf(this, specs));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-sprite': VectoriumSprite;
  }
}
