import { css } from 'lit';
import type { TextNode } from '../src/display/text.js';
import type { Scene } from '../src/scene/scene.js';
import type { BoundText } from './bindings/text-binding.js';
import type { TreeChunk } from './chunks/load.js';
import { valuesOf, withAttributes } from './core/element.js';
import { nodeSpecs } from './core/node-attributes.js';
import { NodeElement } from './core/node-element.js';
import { isFontFile, textSpecs } from './text-attributes.js';

const specs = { ...nodeSpecs, ...textSpecs };

/** Text, with the top of its first line at its y. Screen readers read it too. */
export class VectoriumText extends withAttributes(NodeElement<TextNode>, specs) {
  static override styles = css`
    :host {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
      white-space: pre;
    }
  `;

  /** @internal */
  protected override get namesFile(): boolean {
    return isFontFile(this.font);
  }

  /** @internal */
  protected createNode(tree: TreeChunk): TextNode {
    return new tree.BoundText();
  }

  /** @internal */
  protected override configure(node: BoundText, { assets }: Scene): void | Promise<void> {
    return node.sync(this, valuesOf(this, textSpecs), assets);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-text': VectoriumText;
  }
}
