import type { BitmapFont, GlyphRun } from '../assets/bitmap-font.js';
import { checkRange } from '../support/checks.js';
import type { Rect } from '../math/rect.js';
import type { Batch } from '../render/batch.js';
import type { Renderer } from '../render/renderer.js';
import type { TextStyle } from '../render/text-cache.js';
import { alignShare, checkTextLength, layOutText, type TextAlign } from '../render/text-raster.js';
import { beginUpright, keepUpright } from './filled.js';
import { BRANCH, KIND, MEASURE_NATURAL, STRETCH } from './keys.js';
import type { NodeOptions } from './node.js';
import { extent } from './numbers.js';
import { SizedNode } from './sized.js';
import { ALPHA_BYTE, mixTints } from './style.js';

/** The most that any of its lengths may be. */
const LONGEST = 1e6;

function checkOptional(name: string, value: number | undefined): number | undefined {
  return value === undefined ? value : checkRange(name, extent(name, value), 0, LONGEST);
}

/** Text in a bitmap font or any CSS font. The top of its first line is at its y. */
export class TextNode extends SizedNode {
  #text = '';
  #bitmapFont: BitmapFont | undefined;
  readonly #style: TextStyle = {
    font: 'sans-serif',
    size: undefined,
    align: 'left',
    spacing: 0,
    lineHeight: undefined,
    maxWidth: undefined,
  };
  /** Nothing until it has been laid out. */
  #extent: { width: number; height: number } | undefined;
  /** The document whose web fonts it was last drawn with. */
  #page: Document | undefined;
  readonly #run: GlyphRun = { frames: [], pens: [], count: 0, width: 0, height: 0 };

  constructor(options?: NodeOptions<TextNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get [KIND](): string {
    return 'text';
  }

  /** Drawn as it is: markup is not parsed, and `\n` breaks a line. */
  get text(): string {
    return this.#text;
  }
  set text(value: string | number) {
    const text = `${value ?? ''}`;
    checkTextLength(text);
    if (text === this.#text) return;
    this.#text = text;
    this.#changed();
  }

  /** A loaded bitmap font, or a CSS font such as `bold 24px Georgia`, whose size may be left out. */
  get font(): BitmapFont | string {
    return this.#bitmapFont ?? this.#style.font!;
  }
  set font(value: BitmapFont | string) {
    const css = typeof value === 'string';
    if (!css && !value?.layOut) {
      throw new TypeError(`A font must be a CSS font or a loaded bitmap font, not ${value}`);
    }
    if (value === this.font) return;
    if (css) this.#style.font = value;
    this.#bitmapFont = css ? undefined : value;
    this.#changed();
  }

  /** In pixels; the font's own by default. */
  get size(): number | undefined {
    return this.#style.size;
  }
  set size(value: number | undefined) {
    this.#set('size', checkOptional('The size', value));
  }

  /** Which point of each line lies at its x. */
  get align(): TextAlign {
    return this.#style.align!;
  }
  set align(value: TextAlign) {
    alignShare(value);
    this.#set('align', value);
  }

  /** Pixels added between letters. */
  get spacing(): number {
    return this.#style.spacing!;
  }
  set spacing(value: number) {
    this.#set('spacing', checkRange('The spacing', value, -LONGEST, LONGEST));
  }

  /** A multiple of the size; the font's own by default. */
  get lineHeight(): number | undefined {
    return this.#style.lineHeight;
  }
  set lineHeight(value: number | undefined) {
    this.#set('lineHeight', checkOptional('The line height', value));
  }

  /** Lines wrap at this width. */
  get maxWidth(): number | undefined {
    return this.#style.maxWidth;
  }
  set maxWidth(value: number | undefined) {
    this.#set('maxWidth', checkOptional('The maximum width', value));
  }

  /** @internal The width of its widest line, and the height of them all. */
  [MEASURE_NATURAL](out: Rect): void {
    const { width, height } = this.#layOut();
    out.width = width;
    out.height = height;
    out.x = -out.width * alignShare(this.align);
    out.y = 0;
    keepUpright(this, out);
  }

  override draw(renderer: Renderer): void {
    if (!this.#text || this.size === 0) return;
    const batch = beginUpright(renderer, this);
    const { x, y } = this[STRETCH];
    batch.quad.scale(x, y);
    if (this.#bitmapFont) this.#drawGlyphs(batch, this.#bitmapFont);
    else this.#drawRaster(batch, renderer);
  }

  #drawRaster(batch: Batch, renderer: Renderer): void {
    // Emoji are painted beside the node's own colour, and only the tint may multiply them.
    const { fillRgb, worldRgb } = this[BRANCH].style;
    const alpha = batch.rgba[ALPHA_BYTE];
    batch.color[0] = fillRgb;
    const cached = renderer.textCache.prepare(this.#text, this.#style);
    this.#page = renderer.textCache.page;
    batch.color[0] = mixTints(worldRgb, batch.color[0]);
    batch.rgba[ALPHA_BYTE] = alpha;
    batch.addFrame(cached.frame);
    // A web font has arrived, and filters have used the old bounds.
    if (this.#extent && this.#extent.width !== cached.width) this.invalidate();
    this.#extent = cached;
  }

  #drawGlyphs(batch: Batch, font: BitmapFont): void {
    this.#layOut();
    const quad = batch.quad.scale((this.size ?? font.size) / font.size);
    const { a, b, c, d, tx, ty } = quad;
    const { frames, pens, count } = this.#run;
    for (let i = 0; i < count; i++) {
      const penX = pens[i * 2];
      const penY = pens[i * 2 + 1];
      quad.tx = tx + a * penX + c * penY;
      quad.ty = ty + b * penX + d * penY;
      batch.addFrame(frames[i]);
    }
  }

  #set<Key extends keyof TextStyle>(key: Key, value: TextStyle[Key]): void {
    if (value === this.#style[key]) return;
    this.#style[key] = value;
    this.#changed();
  }

  #changed(): void {
    this.#extent = undefined;
    this.invalidate();
  }

  #layOut(): { width: number; height: number } {
    return (this.#extent ??=
      this.#bitmapFont?.layOut(this.#text, this.#style, this.#run) ??
      layOutText(this.#text, this.#style, this.#page));
  }
}
