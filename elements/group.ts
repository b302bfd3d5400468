import type { DisplayNode } from '../src/display/node.js';
import type { TreeChunk } from './chunks/load.js';
import { withAttributes } from './core/element.js';
import { nodeSpecs } from './core/node-attributes.js';
import { NodeElement } from './core/node-element.js';

/** Moves, turns, fades and filters the node elements inside it as one. */
export class VectoriumGroup extends withAttributes(NodeElement<DisplayNode>, nodeSpecs) {
  /** @internal */
  protected createNode(tree: TreeChunk): DisplayNode {
    return new tree.DisplayNode();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-group': VectoriumGroup;
  }
}
