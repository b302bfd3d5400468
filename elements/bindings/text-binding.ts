import type { Assets } from '../../src/assets/assets.js';
import type { BitmapFont } from '../../src/assets/bitmap-font.js';
import { TextNode } from '../../src/display/text.js';
import type { Renderer } from '../../src/render/renderer.js';
import type { Values, VectoriumElement } from '../core/element.js';
import { isFontFile, type textSpecs } from '../text-attributes.js';
import { HeldAsset } from './held-asset.js';

/** An element's text as HTML would show it: white space collapses, and `<br>` breaks a line. */
function ownText({ childNodes }: Element): string {
  return [...childNodes]
    .filter(({ nodeName }) => !/^(VECTORIUM-|#comment)/.test(nodeName))
    .map((child) => (child.nodeName === 'BR' ? '\n' : child.textContent!.replace(/[\t-\r]/g, ' ')))
    .join('')
    .replace(/ +/g, ' ')
    .replace(/^ | $/gm, '');
}

/** A CSS font with `inherit` and `var()` replaced by what they are on an element. */
function fontOn(element: Element, font: string): string {
  const style = getComputedStyle(element);
  if (font === 'inherit') {
    return `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  }
  const replaced = font.replace(
    /var\(\s*(--[^\s,()]+)\s*(?:,([^()]*))?\)/g,
    (whole, name: string, fallback?: string) => style.getPropertyValue(name) || fallback || whole,
  );
  // A fallback may be another variable.
  return replaced === font ? font : fontOn(element, replaced);
}

/** A text node that follows an element, and holds the reference to its bitmap font. */
export class BoundText extends TextNode {
  /** What a screen reader finds in place of the `text` attribute. */
  readonly #spoken = document.createElement('span');
  #observer: MutationObserver | undefined;
  readonly #file = new HeldAsset<BitmapFont>((font) => {
    this.#waiting = false;
    this.font = font ?? 'sans-serif';
  });
  /** Until its first font is here it draws nothing, rather than flash in another. */
  #waiting = false;

  sync(
    element: VectoriumElement,
    values: Values<typeof textSpecs>,
    assets: Assets,
  ): void | Promise<void> {
    // The attribute is read again, since spaces at its ends count.
    const { font, color, text: _trimmed, ...layout } = values;
    const text = element.getAttribute('text');
    if (!this.#observer) {
      this.#waiting = true;
      element.renderRoot.prepend(this.#spoken);
      this.#observer = new MutationObserver(() => element.requestUpdate());
      this.#observer.observe(element, { childList: true, characterData: true, subtree: true });
    }
    Object.assign(this, layout);
    this.color = element.resolveColor(color);
    this.text = text ?? ownText(element);
    this.#spoken.textContent = text;

    if (isFontFile(font)) {
      return this.#file.want(
        font,
        (signal) => assets.loadBitmapFont(font, { signal }),
        (loaded) => assets.releaseFont(loaded),
      );
    }
    void this.#file.want(font);
    this.font = fontOn(element, font);
  }

  override draw(renderer: Renderer): void {
    if (!this.#waiting) super.draw(renderer);
  }

  override destroy(): void {
    super.destroy();
    this.#observer?.disconnect();
    this.#spoken.remove();
    void this.#file.want();
  }
}
