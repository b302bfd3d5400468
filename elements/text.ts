import { css } from 'lit';
import type { TextNode } from '../src/display/text.js';
import type { Scene } from '../src/scene/scene.js';
import { choice, color, number, text } from './core/attributes.js';
import { valuesOf, withAttributes, type Values } from './core/element.js';
import { NodeElement, nodeSpecs } from './core/node-element.js';
import type { BoundText } from './bindings/text-binding.js';

const ownSpecs = {
  /** What it says. Without this attribute, the element's own text is used. */
  text: text(''),
  /** The URL of a bitmap font, or a CSS font such as `bold Georgia`. */
  font: text('sans-serif'),
  /** In pixels; the font's own by default. */
  size: number(undefined, 0, 1e6),
  /** Multiplies a bitmap font. Emoji keep their own colours. */
  color: color('#fff'),
  /** Which point of each line lies at its x. */
  align: choice(['left', 'center', 'right'], 'left'),
  /** Pixels added between letters. */
  spacing: number(0, -1e6, 1e6),
  /** A multiple of the size; the font's own by default. */
  lineHeight: number(undefined, 0, 1e3, '%'),
  /** Lines wrap at this width. */
  maxWidth: number(undefined, 0, 1e6),
};
const specs = { ...nodeSpecs, ...ownSpecs };

/** @internal */
export type TextValues = Values<typeof ownSpecs>;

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
  protected async load(): Promise<new () => TextNode> {
    return (await import('./bindings/text-binding.js')).BoundText;
  }

  /** @internal */
  protected override configure(node: TextNode, { assets }: Scene): void | Promise<void> {
    return (node as BoundText).sync(this, valuesOf(this, ownSpecs), assets);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-text': VectoriumText;
  }
}
