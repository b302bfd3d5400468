import { alignShare, wrapLines, type TextLayout } from '../render/text-raster.js';
import type { Frame } from '../render/texture.js';
import type { BitmapFontData } from './parse-bitmap-font.js';

/** A glyph ready to draw. Its frame, if it is not blank, has the pen as its pivot. */
export interface Glyph {
  xAdvance: number;
  frame?: Frame;
}

/** Takes a glyph and the pen's place, in the font's own pixels. */
export type GlyphSink = (frame: Frame, x: number, y: number) => void;

const BLANK = /\s/;
const INVISIBLE = /[\p{Cc}\p{DI}]/u;

/** A loaded bitmap font, for a `Text`. */
export class BitmapFont {
  /** The size that it was made at, in pixels. */
  readonly size: number;
  /** From one line to the next, at that size. */
  readonly lineHeight: number;
  /** From the top of a line to its baseline, at that size. */
  readonly base: number;
  readonly #glyphs: Map<number, Glyph>;
  readonly #kerning: BitmapFontData['kerning'];
  readonly #space: Glyph;
  readonly #missing: Glyph | undefined;

  /** @internal */
  constructor(
    data: Pick<BitmapFontData, 'size' | 'lineHeight' | 'base' | 'kerning'>,
    glyphs: Map<number, Glyph>,
  ) {
    this.size = data.size;
    this.lineHeight = data.lineHeight;
    this.base = data.base;
    this.#kerning = data.kerning;
    this.#glyphs = glyphs;
    this.#space = glyphs.get(32) ?? { xAdvance: data.size / 4 };
    this.#missing = glyphs.get(-1) ?? glyphs.get(0xfffd) ?? glyphs.get(63);
  }

  /** The size of a text in pixels: its widest line by the height of all its lines. */
  measure(text: string, layout: TextLayout = {}): { width: number; height: number } {
    return this.layOut(text, layout);
  }

  /** @internal Measures, and gives each glyph to `place`. */
  layOut(text: string, layout: TextLayout, place?: GlyphSink): { width: number; height: number } {
    const scale = (layout.size || this.size) / this.size;
    const spacing = (layout.spacing ?? 0) / scale;
    const step = layout.lineHeight ? layout.lineHeight * this.size : this.lineHeight;
    const share = alignShare(layout.align);
    const lines = wrapLines(text, layout.maxWidth, (line) => this.#walk(line, spacing) * scale);
    let width = 0;
    lines.forEach((line, row) => {
      const advance = this.#walk(line, spacing);
      const y = row * step + (step - this.lineHeight) / 2;
      width = Math.max(width, advance);
      if (place) this.#walk(line, spacing, (frame, x) => place(frame, x - advance * share, y));
    });
    return { width: width * scale, height: lines.length * step * scale };
  }

  /** Moves the pen along a line, and returns where it ends. */
  #walk(line: string, spacing: number, place?: (frame: Frame, x: number) => void): number {
    let x = 0;
    let previous = -1;
    for (const letter of line) {
      const code = letter.codePointAt(0)!;
      const glyph =
        this.#glyphs.get(code) ??
        (BLANK.test(letter) ? this.#space : INVISIBLE.test(letter) ? undefined : this.#missing);
      if (!glyph) continue;
      if (previous >= 0) x += spacing + this.#kerning(previous, code);
      if (glyph.frame) place?.(glyph.frame, x);
      x += glyph.xAdvance;
      previous = code;
    }
    return x;
  }
}
