import type { Pen } from './batch.js';
import type { Color } from '../math/color.js';
import { batchAt } from './immediate.js';
import { layOutText, paintText, type TextLayout } from './text-raster.js';
import type { Frame } from '../world/texture.js';

/** How `drawText` draws. */
export interface TextStyle extends TextLayout {
  /** A CSS font such as `bold 24px Georgia`; the size may be left out. */
  font?: string;
  color?: Color;
  alpha?: number;
}

/** One string in one style, drawn at one scale. */
export interface CachedText extends TextStyle {
  frame: Frame;
  width: number;
  height: number;
  /** The colour that it was painted in, if it has emoji; other text is `TINTED`. */
  ink: number;
  scale: number;
  /** The last scale that it was stretched to. */
  stretched?: number;
  usedAt: number;
}

/** What the cache needs of its renderer. */
interface TextRenderer extends Pen {
  readonly frameNumber: number;
  readonly events: { changed(): void };
  readonly surface: { readonly canvas: HTMLCanvasElement };
}

const MAX_IDLE_FRAMES = 120;
/** Past this many texels, only what the present frame drew is kept. */
const MAX_TEXELS = 4e6;
/** How far a zoom may stretch a texture before it is painted again. */
const MAX_STRETCH = 1.25;
const SETTLE_MILLISECONDS = 100;
const NO_STYLE: TextStyle = {};
const WHITE = 0xffffff;
/** The `ink` of text that is painted white. */
const TINTED = -1;
/** Pictographs, the halves of flags, and keycaps. */
const EMOJI = /\p{ExtPict}|\p{RI}|\u20e3/u;

/** The textures of browser-drawn text. */
export class TextCache {
  /** The document whose web fonts are used. */
  page = document;
  readonly #renderer: TextRenderer;
  readonly #texts = new Map<string, CachedText[]>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #texels = 0;
  #fontCount = 0;
  /** The frame in which the fonts were last counted. */
  #countedAt = -1;
  /** Entries last used before this frame are dropped. */
  #oldest = 0;

  constructor(renderer: TextRenderer) {
    this.#renderer = renderer;
    document.fonts.addEventListener('loadingdone', this);
  }

  /** A web font has arrived. */
  handleEvent(): void {
    this.sweep(Infinity);
    this.#renderer.events.changed();
  }

  draw(text: string, x: number, y: number, style?: TextStyle): void {
    const batch = batchAt(this.#renderer, x, y, style?.color, style?.alpha);
    if (this.#renderer.yUp) batch.quad.scale(1, -1);
    batch.addFrame(this.prepare(text, style).frame);
  }

  /** Finds or paints the texture, and adjusts `batch.quad` and `batch.color` to suit it. */
  prepare(text: string, style = NO_STYLE): CachedText {
    const { frameNumber, events, batch } = this.#renderer;
    const { quad, color } = batch;
    if (this.#countedAt !== frameNumber) this.#countFonts();
    const { a, b, c, d } = quad;
    const scale = Math.fround(Math.sqrt(Math.max(a * a + b * b, c * c + d * d))) || 1;
    const ink = color[0] & WHITE;
    const entries = this.#texts.get(text) ?? [];
    let found: CachedText | undefined;
    for (let i = 0; i < entries.length && found?.scale !== scale; i++) {
      const entry = entries[i];
      if (!isSetAlike(entry, style) || (entry.ink !== TINTED && entry.ink !== ink)) continue;
      const stretch = Math.max(scale / entry.scale, entry.scale / scale);
      // One that this frame has drawn already belongs to another text, at another scale.
      if (stretch === 1 || (entry.usedAt < frameNumber && stretch < MAX_STRETCH)) found = entry;
    }
    // The same stretch twice means that the zoom has ended.
    if (!found || found.stretched === scale) {
      found = paint(text, style, scale, ink, this.page);
      entries.push(found);
      this.#texts.set(text, entries);
      this.#texels += texelsOf(found);
    }
    found.usedAt = frameNumber;
    if (found.ink !== TINTED) color[0] |= WHITE;
    if (found.scale !== scale) {
      found.stretched = scale;
      // A paused canvas draws no further frame by itself.
      clearTimeout(this.#timer);
      this.#timer = setTimeout(events.changed, SETTLE_MILLISECONDS);
    } else if (!b && !c) {
      quad.tx = Math.round(quad.tx);
      quad.ty = Math.round(quad.ty);
    }
    return found;
  }

  /** At the end of each frame. */
  sweep(oldest?: number): void {
    this.#oldest =
      oldest ?? this.#renderer.frameNumber - (this.#texels > MAX_TEXELS ? 0 : MAX_IDLE_FRAMES);
    this.#texts.forEach(this.#dropOld);
  }

  destroy(): void {
    clearTimeout(this.#timer);
    this.page.fonts.removeEventListener('loadingdone', this);
    this.sweep(Infinity);
  }

  /** No event tells of a font that was added to the document already loaded. */
  #countFonts(): void {
    this.#countedAt = this.#renderer.frameNumber;
    // A frame or window with no web fonts of its own draws with those of the script's document.
    const { ownerDocument } = this.#renderer.surface.canvas;
    const page = ownerDocument?.fonts.size ? ownerDocument : document;
    if (page === this.page && this.#fontCount === page.fonts.size) return;
    this.page.fonts.removeEventListener('loadingdone', this);
    page.fonts.addEventListener('loadingdone', this);
    this.page = page;
    this.#fontCount = page.fonts.size;
    this.sweep(Infinity);
  }

  readonly #dropOld = (entries: CachedText[], text: string): void => {
    for (let i = entries.length - 1; i >= 0; i--) {
      if (entries[i].usedAt >= this.#oldest) continue;
      this.#texels -= texelsOf(entries[i]);
      entries.splice(i, 1)[0].frame.texture.destroy();
    }
    if (!entries.length) this.#texts.delete(text);
  };
}

function isSetAlike(first: TextStyle, second: TextStyle): boolean {
  return (
    first.font === second.font &&
    first.size === second.size &&
    first.align === second.align &&
    first.spacing === second.spacing &&
    first.lineHeight === second.lineHeight &&
    first.maxWidth === second.maxWidth
  );
}

function paint(
  text: string,
  style: TextStyle,
  scale: number,
  ink: number,
  page: Document,
): CachedText {
  const { font, size, align, spacing, lineHeight, maxWidth } = style;
  const layout = layOutText(text, style, page);
  const hasEmoji = EMOJI.test(text);
  return {
    font,
    size,
    align,
    spacing,
    lineHeight,
    maxWidth,
    frame: paintText(layout, scale, hasEmoji ? ink : WHITE),
    width: layout.width,
    height: layout.height,
    ink: hasEmoji ? ink : TINTED,
    scale,
    stretched: 0,
    usedAt: 0,
  };
}

function texelsOf({ frame: { texture } }: CachedText): number {
  return texture.width * texture.height;
}
