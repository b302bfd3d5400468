// The engine side of the text element. It is fetched when the first of them is mounted.
import type { Assets } from '../../src/assets/assets.js';
import { TextNode } from '../../src/display/text.js';
import type { Renderer } from '../../src/render/renderer.js';
import type { TextValues, VectoriumText } from '../text.js';

/** In a CSS font a slash can only follow the size. */
const FONT_URL = /\.(fnt|bmfont|json|xml|bin|txt)([?#]|$)|^(data|blob):|^[^\d ]*\//i;

/** An element's text as HTML would show it: white space collapses, and `<br>` breaks a line. */
function ownText({ childNodes }: Element): string {
  return [...childNodes]
    .filter(({ nodeName }) => !/^(VECTORIUM-|#comment)/.test(nodeName))
    .map((child) => (child.nodeName === 'BR' ? '\n' : child.textContent!.replace(/[\t-\r]/g, ' ')))
    .join('')
    .replace(/ +/g, ' ')
    .replace(/^ | $/gm, '');
}

/** A text node that follows an element, and holds the reference to its bitmap font. */
export class BoundText extends TextNode {
  /** What a screen reader finds in place of the `text` attribute. */
  readonly #spoken = document.createElement('span');
  #observer: MutationObserver | undefined;
  #wanted: string | undefined;
  #loading: AbortController | undefined;
  #done: Promise<void> | undefined;
  #release: (() => void) | undefined;
  /** Until its first font is here it draws nothing, rather than flash in another. */
  #waiting = false;

  sync(element: VectoriumText, values: TextValues, assets: Assets): void | Promise<void> {
    // The attribute is read again, since spaces at its ends count.
    const { font, color, text: _trimmed, ...layout } = values;
    const text = element.getAttribute('text');
    if (!this.#observer) {
      element.renderRoot.prepend(this.#spoken);
      this.#observer = new MutationObserver(() => element.requestUpdate());
      this.#observer.observe(element, { childList: true, characterData: true, subtree: true });
    }
    Object.assign(this, layout);
    this.color = element.resolveColor(color);
    this.text = text ?? ownText(element);
    this.#spoken.textContent = text;

    if (font === this.#wanted) return this.#done;
    this.#waiting ||= !this.#wanted;
    this.#wanted = font;
    this.#loading?.abort();
    if (!FONT_URL.test(font)) return this.#use(font);
    const { signal } = (this.#loading = new AbortController());
    const release = (): void => assets.releaseFont(font);
    return (this.#done = assets.loadBitmapFont(font, { signal }).then(
      (loaded) => (signal.aborted ? release() : this.#use(loaded, release)),
      (error: Error) => {
        if (signal.aborted || error.name === 'AbortError') return;
        this.#use('sans-serif');
        throw error;
      },
    ));
  }

  override draw(renderer: Renderer): void {
    if (!this.#waiting) super.draw(renderer);
  }

  override destroy(): void {
    super.destroy();
    this.#observer?.disconnect();
    this.#spoken.remove();
    this.#loading?.abort();
    this.#use('sans-serif');
  }

  #use(font: TextNode['font'], release?: () => void): void {
    this.#release?.();
    this.#release = release;
    this.#done = undefined;
    this.#waiting = false;
    this.font = font;
  }
}
