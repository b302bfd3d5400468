import { choice, color, number, text } from './core/attributes.js';

/** The attributes that text has beyond those of every node element. */
export const textSpecs = {
  /** What it says. Without this attribute, the element's own text is used. */
  text: text(''),
  /** The URL of a bitmap font, or a CSS font such as `bold Georgia`. */
  font: text('sans-serif'),
  /** In pixels; the font's own by default. */
  size: number(undefined, 0, 1e6),
  /** Multiplies a bitmap font. Emoji keep their own colours. */
  color: color('#fff'),
  /** Which point of each line lies at its x. */
  align: choice(['left', 'center', 'right'], 'left'),
  /** Pixels added between letters. */
  spacing: number(0, -1e6, 1e6),
  /** A multiple of the size; the font's own by default. */
  lineHeight: number(undefined, 0, 1e3, '%'),
  /** Lines wrap at this width. */
  maxWidth: number(undefined, 0, 1e6),
};

/** Whether a `font` is the URL of a bitmap font. In a CSS font a slash can only follow the size. */
export function isFontFile(font: string): boolean {
  return /\.(fnt|bmfont|json|xml|bin|txt|ttf|otf|ttc|woff2?)([?#]|$)|^(data|blob):|^[^\d ]*\//i.test(
    font,
  );
}
