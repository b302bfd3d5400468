import type { DisplayNode } from '../src/display/node.js';
import { withAttributes } from './core/element.js';
import { NodeElement, nodeSpecs } from './core/node-element.js';

/** Moves, turns, fades and filters the node elements inside it as one. */
export class VectoriumGroup extends withAttributes(NodeElement<DisplayNode>, nodeSpecs) {
  /** @internal */
  protected async load(): Promise<new () => DisplayNode> {
    return (await import('../src/display/node.js')).DisplayNode;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-group': VectoriumGroup;
  }
}
