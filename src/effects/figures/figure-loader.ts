import { Assets } from '../../assets/assets.js';
import type { Scene } from '../../scene/scene.js';
import type { EmitterOptions } from '../options.js';
import type { PatternDefinition } from '../patterns/pattern.js';
import { imagePattern, loadImagePattern } from './image.js';
import { measurer, textPattern, tracingFont } from './text.js';

/** Turns an emitter's `text` or `image` into a pattern, once the font or the file is there. */
export class FigureLoader {
  /** Nothing while it loads, or if it failed. */
  pattern: PatternDefinition | undefined;
  /** Set while there is something to wait for. It never rejects. */
  loading: Promise<void> | undefined;
  readonly #scene: Scene;
  readonly #onChange: () => void;
  readonly #onError: (error: unknown) => void;
  /** All that the pattern was, or is being, made from. */
  #sources: unknown[] = [];
  #watchesFonts = false;

  /** `onChange` is called when `want` may have another answer. */
  constructor(scene: Scene, onChange: () => void, onError: (error: unknown) => void) {
    this.#scene = scene;
    this.#onChange = onChange;
    this.#onError = onError;
  }

  /** Makes or starts loading the pattern for some options, unless they are as they were. */
  want({ pattern, text = '', font, image }: EmitterOptions): void {
    this.#watchFonts(pattern === 'text');
    if (pattern === 'image') {
      this.#make([pattern, image], () => {
        if (!image) throw new TypeError('pattern="image" needs an image');
        if (typeof image !== 'string') return imagePattern(image);
        // A store of its own, so that a failure does not fail the scene's load.
        return loadImagePattern(new Assets({ host: this.#scene.runtime.host }), image);
      });
    } else if (pattern === 'text') this.#wantText(text, font);
    else this.#make([], () => undefined);
  }

  destroy(): void {
    this.want({});
  }

  #wantText(text: string, font: string | undefined): void {
    if (!globalThis.document) {
      return this.#make(['text'], () => {
        throw new Error('pattern="text" needs a browser, to draw the words');
      });
    }
    const css = tracingFont(font);
    const { fonts } = document;
    const isLoaded = fonts.check(css, text);
    // The width tells when a font has come whose style sheet was late.
    this.#make([text, css, isLoaded, isLoaded && measurer(css)(text)], () => {
      const make = (): PatternDefinition => textPattern(text, css);
      // Where the font fails, the words show in the next of its list, as they would in the page.
      return isLoaded ? make() : fonts.load(css, text).then(make, make);
    });
  }

  #make(
    sources: unknown[],
    make: () => PatternDefinition | Promise<PatternDefinition> | undefined,
  ): void {
    const before = this.#sources;
    if (sources.length === before.length && sources.every((one, i) => one === before[i])) return;
    this.#sources = sources;
    this.pattern = undefined;
    this.loading = undefined;
    try {
      const made = make();
      if (made instanceof Promise) this.loading = this.#await(made, sources);
      else this.pattern = made;
    } catch (error) {
      this.#onError(error);
    }
  }

  async #await(made: Promise<PatternDefinition>, sources: unknown[]): Promise<void> {
    const [outcome] = await Promise.allSettled([made]);
    if (sources !== this.#sources) return;
    this.loading = undefined;
    if (outcome.status === 'fulfilled') this.pattern = outcome.value;
    else this.#onError(outcome.reason);
    this.#onChange();
  }

  #watchFonts(watches: boolean): void {
    if (watches === this.#watchesFonts || !globalThis.document) return;
    this.#watchesFonts = watches;
    const change = watches ? 'addEventListener' : 'removeEventListener';
    document.fonts[change]('loadingdone', this.#onChange);
    window[change]('load', this.#onChange);
  }
}
