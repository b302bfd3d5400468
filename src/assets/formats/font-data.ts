/** Where a glyph is on its page, and where it is drawn from the pen and the top of the line. */
export interface GlyphData {
  x: number;
  y: number;
  width: number;
  height: number;
  xOffset: number;
  yOffset: number;
  xAdvance: number;
  page: number;
}

/** What a font's file says. */
export interface BitmapFontData {
  size: number;
  lineHeight: number;
  /** From the top of a line to its baseline. */
  base: number;
  /** The paths of the page images, with forward slashes; empty where the format names none. */
  pages: string[];
  /** By code point; -1 is the glyph for characters that the font lacks. */
  glyphs: Map<number, GlyphData>;
  /** Added to the advance between two code points. */
  kerning(first: number, second: number): number;
  /**
   * Set if the pages hold distances. `range` is the texels that their values span, and `middle` the
   * distance that the middle value stands for, where that is not 0.
   */
  distanceField: { type: 'sdf' | 'msdf'; range: number; middle?: number } | undefined;
  /** Whether each colour channel holds different glyphs. */
  packed: boolean;
}

export const MAX_GLYPHS = 65_536;
export const MAX_PAGES = 256;

/** The code of the glyph for characters that a font lacks. */
export const MISSING_GLYPH = -1;
