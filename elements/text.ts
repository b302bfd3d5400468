import { css } from 'lit';
import type { TextNode } from '../src/display/text.js';
import { TEXT_ALIGNS } from '../src/render/text-raster.js';
import type { Scene } from '../src/scene/scene.js';
import { choice, color, number, text } from './core/attributes.js';
import { valuesOf, withAttributes } from './core/element.js';
import { NodeElement, nodeSpecs } from './core/node-element.js';

const ownSpecs = {
  /** What it says. Without this attribute, the element's own text is used. */
  text: text(''),
  /** The URL of a bitmap font, or a CSS font such as `bold Georgia`. */
  font: text('sans-serif'),
  /** In pixels; the font's own by default. */
  size: number(undefined, 0, 1e6),
  color: color('#fff'),
  /** Which point of each line lies at its x. */
  align: choice(TEXT_ALIGNS, 'left'),
  /** Pixels added between letters. */
  spacing: number(0, -1e6, 1e6),
  /** A multiple of the size; the font's own by default. */
  lineHeight: number(undefined, 0, 1e3, '%'),
  /** Lines wrap at this width. */
  maxWidth: number(undefined, 0, 1e6),
};
const specs = { ...nodeSpecs, ...ownSpecs };

/** In a CSS font a slash can only follow the size. */
const FONT_URL = /\.(fnt|bmfont|json|xml|bin|txt)([?#]|$)|^(data|blob):|^[^\d ]*\//i;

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

  readonly #spoken = document.createElement('span');
  readonly #observer = new MutationObserver(() => this.requestUpdate());
  /** The bitmap font asked for; aborting it stops the load. */
  #wanted: { url: string; loading: AbortController; done: Promise<void> } | undefined;
  #releaseFont: (() => void) | undefined;

  /** @internal */
  protected async load(): Promise<new () => TextNode> {
    return (await import('../src/display/text.js')).TextNode;
  }

  /** @internal */
  protected override configure(node: TextNode, { assets }: Scene): void | Promise<void> {
    const { font, color, text: _trimmed, ...layout } = valuesOf(this, ownSpecs);
    const given = this.getAttribute('text');
    Object.assign(node, layout);
    node.color = this.resolveColor(color);
    node.text = given ?? this.#ownText();
    this.#spoken.textContent = given;
    if (!this.#spoken.parentNode) {
      this.renderRoot.prepend(this.#spoken);
      this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    }

    if (font === this.#wanted?.url) return this.#wanted.done;
    this.#wanted?.loading.abort();
    this.#wanted = undefined;
    const use = (next: TextNode['font'], release?: () => void): void => {
      this.#releaseFont?.();
      this.#releaseFont = release;
      node.font = next;
      node.waiting = false;
    };
    if (!FONT_URL.test(font)) return use(font);
    // It keeps its old font meanwhile; new text shows nothing rather than flash in the default.
    node.waiting ||= !this.#releaseFont && node.font === ownSpecs.font.fallback;
    const loading = new AbortController();
    const release = (): void => assets.releaseFont(font);
    const done = assets.loadBitmapFont(font, { signal: loading.signal }).then(
      (loaded) => (loading.signal.aborted ? release() : use(loaded, release)),
      (error: Error) => {
        if (loading.signal.aborted || error.name === 'AbortError') return;
        use(ownSpecs.font.fallback);
        // Later edits must not report the same failure again.
        this.#wanted!.done = Promise.resolve();
        throw error;
      },
    );
    this.#wanted = { url: font, loading, done };
    return done;
  }

  /** @internal */
  protected override unmount(): void {
    super.unmount();
    this.#observer.disconnect();
    this.#spoken.remove();
    this.#wanted?.loading.abort();
    this.#releaseFont?.();
    this.#wanted = this.#releaseFont = undefined;
  }

  /** Its text as HTML would show it: white space collapses, and `<br>` breaks a line. */
  #ownText(): string {
    return [...this.childNodes]
      .map(({ nodeName, textContent }) =>
        nodeName === 'BR'
          ? '\n'
          : /^(VECTORIUM-|#comment)/.test(nodeName)
            ? ''
            : textContent!.replace(/[ \t\r\n]+/g, ' '),
      )
      .join('')
      .replace(/ +/g, ' ')
      .replace(/^ | $/gm, '');
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'vectorium-text': VectoriumText;
  }
}
