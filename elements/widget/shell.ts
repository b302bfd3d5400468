import { css } from 'lit';
import { createSheet } from '../core/styles.js';

// The stage lies beneath the children, which the host lays out as any element would. Any rule
// of the page beats one on `:host`.
export const shellStyles = css`
  :host {
    display: block;
    position: relative;
    isolation: isolate;
    box-sizing: border-box;
    min-width: 0;
    width: 100%;
    width: -moz-available;
    width: -webkit-fill-available;
    aspect-ratio: 16/9;
  }
  :host([popover]) {
    position: fixed;
  }
  :host(:focus-visible) {
    outline: 3px solid Highlight;
    outline: 3px auto -webkit-focus-ring-color;
    outline-offset: 2px;
  }
  div,
  canvas,
  ::slotted([slot='poster']) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    object-fit: cover;
  }
  canvas {
    object-fit: fill;
    pointer-events: none;
  }
  div {
    z-index: -1;
    overflow: hidden;
  }
`;

const COVERING =
  'position:fixed;inset:0;width:auto;height:auto;aspect-ratio:auto;overflow:clip;pointer-events:none';
const COVER_LAYERS = { over: 2 ** 31 - 1, under: -1 };

/** The attributes that decide the box. */
export interface Box {
  width: number | undefined;
  height: number | undefined;
  pixelated: boolean;
  cover: keyof typeof COVER_LAYERS | undefined;
}

/** The canvas element's shadow tree, and the part of its box that attributes decide. */
export class Shell {
  /** Holds the canvas, which may be replaced, and the poster. */
  readonly stage = document.createElement('div');
  readonly #poster = Object.assign(document.createElement('slot'), { name: 'poster' });
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  #sheet: CSSStyleSheet | undefined;
  #rules = '';
  /** Whether the page stretches it between a top and a bottom, which a ratio would overrule. */
  #stretched = false;

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.#host = host;
    this.#root = root;
    this.stage.append(this.#poster);
    root.prepend(this.stage);
  }

  /** Gives the shadow root a sheet for the box, unless it has one that serves its document. */
  adoptSheet(): void {
    const root = this.#root;
    if (root.adoptedStyleSheets.includes(this.#sheet!)) return;
    this.#sheet = createSheet(root.ownerDocument);
    if (this.#sheet) root.adoptedStyleSheets = [...root.adoptedStyleSheets, this.#sheet];
  }

  /** Puts a blank canvas in place of any other, with the poster over it. */
  reset(): HTMLCanvasElement {
    const canvas = document.createElement('canvas');
    canvas.part.add('canvas');
    this.stage.replaceChildren(canvas, this.#poster);
    return canvas;
  }

  hidePoster(): void {
    this.#poster.remove();
  }

  setBox({ width, height, pixelated, cover }: Box): void {
    this.#rules = cover
      ? `:host{${COVERING};z-index:${COVER_LAYERS[cover]}}`
      : `:host{width:${width}px;height:${height}px}`;
    if (pixelated) this.#rules += 'canvas{image-rendering:pixelated}';
    this.#apply();
  }

  /** Finds out whether the page has pinned it to its edges, as `position: fixed; inset: 0` does. */
  checkStretch(): void {
    const host = this.#host;
    this.#stretched = /absolute|fixed/.test(getComputedStyle(host).position);
    if (this.#stretched) {
      this.#sheet?.replaceSync(':host{aspect-ratio:auto;contain:size}');
      const { paddingTop, paddingBottom } = getComputedStyle(host);
      this.#stretched = host.clientHeight > parseFloat(paddingTop) + parseFloat(paddingBottom) + 1;
    }
    this.#apply();
  }

  describe(label: string | undefined): void {
    // On the canvas, not the host: an image's children would be hidden from a screen reader.
    const canvas = this.stage.firstElementChild!;
    if (label) {
      canvas.setAttribute('role', 'img');
      canvas.setAttribute('aria-label', label);
      canvas.removeAttribute('aria-hidden');
    } else {
      canvas.removeAttribute('role');
      canvas.removeAttribute('aria-label');
      canvas.setAttribute('aria-hidden', 'true');
    }
  }

  #apply(): void {
    // A size that is not given makes its declaration invalid, and so leaves the default.
    this.#sheet?.replaceSync(this.#rules + (this.#stretched ? ':host{aspect-ratio:auto}' : ''));
  }
}
