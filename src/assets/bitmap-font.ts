import { LINE_BREAK } from '../render/line-breaks.js';
import { alignShare, wrapLines, type TextLayout } from '../render/text-raster.js';
import type { Frame } from '../world/texture.js';
import { MISSING_GLYPH, type BitmapFontData } from './formats/font-data.js';

/** A glyph ready to draw. Its frame, if it is not blank, has the pen as its pivot. */
export interface Glyph {
  xAdvance: number;
  frame?: Frame;
}

/** A text laid out. It is filled again and again, so that a changing score allocates nothing. */
export interface GlyphRun {
  frames: Frame[];
  /** The x and y of each glyph, in the font's own pixels. */
  pens: number[];
  count: number;
  width: number;
  height: number;
}

const SPACE = 0x20;
const QUESTION_MARK = 0x3f;
const REPLACEMENT_CHARACTER = 0xfffd;
const BLANK = /\s/;
const INVISIBLE = /[\p{Cc}\p{DI}]/u;

/** A loaded bitmap font, for a `TextNode`. */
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
    this.#space = glyphs.get(SPACE) ?? { xAdvance: data.size / 4 };
    this.#missing =
      glyphs.get(MISSING_GLYPH) ?? glyphs.get(REPLACEMENT_CHARACTER) ?? glyphs.get(QUESTION_MARK);
  }

  /** The size of a text in pixels: its widest line by the height of all its lines. */
  measure(text: string, layout: TextLayout = {}): { width: number; height: number } {
    const run = { frames: [], pens: [], count: 0, width: 0, height: 0 };
    const { width, height } = this.layOut(text, layout, run);
    return { width, height };
  }

  /** @internal Fills `run`, and returns it. */
  layOut(text: string, layout: TextLayout, run: GlyphRun): GlyphRun {
    const scale = (layout.size ?? this.size) / this.size;
    const step = layout.lineHeight ? layout.lineHeight * this.size : this.lineHeight;
    const share = alignShare(layout.align);
    const lines = (layout.maxWidth || LINE_BREAK.test(text)) && this.#wrap(text, layout, run);
    const rows = lines ? lines.length : 1;
    const { pens } = run;
    let width = 0;
    run.count = 0;
    for (let row = 0; row < rows; row++) {
      const first = run.count;
      this.#walk(lines ? lines[row] : text, layout, run);
      width = Math.max(width, run.width);
      for (let i = first; i < run.count; i++) {
        pens[i * 2] -= run.width * share;
        pens[i * 2 + 1] = row * step + (step - this.lineHeight) / 2;
      }
    }
    run.width = width * scale;
    run.height = rows * step * scale;
    return run;
  }

  #wrap(text: string, layout: TextLayout, run: GlyphRun): string[] {
    return wrapLines(text, layout.maxWidth, (line) => {
      run.count = 0;
      this.#walk(line, layout, run);
      return run.width * ((layout.size ?? this.size) / this.size);
    });
  }

  /** Adds a line's glyphs to `run`, and leaves where the pen ends as its width. */
  #walk(line: string, { size, spacing = 0 }: TextLayout, run: GlyphRun): void {
    const gap = size ? (spacing * this.size) / size : spacing;
    let x = 0;
    for (let i = 0, previous = -1; i < line.length; i++) {
      const code = line.codePointAt(i)!;
      if (code > 0xffff) i++;
      const glyph = this.#glyphs.get(code) ?? this.#standIn(String.fromCodePoint(code));
      if (!glyph) continue;
      if (previous >= 0) x += gap + this.#kerning(previous, code);
      if (glyph.frame) {
        run.pens[run.count * 2] = x;
        run.pens[run.count * 2 + 1] = 0;
        run.frames[run.count++] = glyph.frame;
      }
      x += glyph.xAdvance;
      previous = code;
    }
    run.width = x;
  }

  #standIn(letter: string): Glyph | undefined {
    if (BLANK.test(letter)) return this.#space;
    return INVISIBLE.test(letter) ? undefined : this.#missing;
  }
}
