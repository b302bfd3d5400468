import { checkChoice, checkCount } from '../support/checks.js';
import { Frame, Texture } from '../world/texture.js';
import { resolveFont } from './css-font.js';
import { breakParagraph, LINE_BREAK } from './line-breaks.js';

const TEXT_ALIGNS = ['left', 'center', 'right'] as const;
/** Which point of each line lies at the text's x. */
export type TextAlign = (typeof TEXT_ALIGNS)[number];

/** How text is set, in a bitmap font or a CSS one. */
export interface TextLayout {
  /** In pixels; the font's own by default. */
  size?: number;
  align?: TextAlign;
  /** Pixels added between letters. */
  spacing?: number;
  /** A multiple of the size; the font's own by default. */
  lineHeight?: number;
  /** Lines wrap at this width. */
  maxWidth?: number;
}

export interface MeasuredText {
  context: OffscreenCanvasRenderingContext2D;
  /** As it was given to the context, which drops parts of it when it is read back. */
  font: string;
  lines: { text: string; x: number; y: number; ink: TextMetrics }[];
  width: number;
  height: number;
}

/** Of a text's texture, in texels. */
const MAX_SIDE = 4096;
const MAX_LENGTH = 10_000;
/** Text whose first letter is Hebrew, Arabic or of a script between them. */
const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff]/u;

/** The share of a line's width that lies left of the text's x. */
export function alignShare(align: TextAlign = 'left'): number {
  return checkChoice('align', align, TEXT_ALIGNS) / 2;
}

export function checkTextLength(text: string): void {
  checkCount('The length of a text', text.length, MAX_LENGTH);
}

/** A text's lines: its own, and those that `maxWidth` makes. */
export function wrapLines(
  text: string,
  maxWidth: number | undefined,
  measure: (line: string) => number,
): string[] {
  checkTextLength(text);
  const paragraphs = text.split(LINE_BREAK);
  if (!maxWidth) return paragraphs;
  return paragraphs.flatMap((each) => breakParagraph(each, (line) => measure(line) <= maxWidth));
}

/** Has the browser measure text in a CSS font, among the web fonts of a page. */
export function layOutText(
  text: string,
  style: TextLayout & { font?: string },
  page = document,
): MeasuredText {
  const { spacing = 0 } = style;
  const share = alignShare(style.align);
  const parts = resolveFont(style.font ?? '', page);
  const fontSize = style.size || parts.size;
  const lineHeight = style.lineHeight || parts.lineHeight;
  const font = `${parts.style} ${fontSize}px ${parts.families}`;
  const canvas = new (page.defaultView ?? window).OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.font = font;
  context.letterSpacing = `${spacing}px`;
  if (RIGHT_TO_LEFT.test(text)) context.direction = 'rtl';
  // The canvas also spaces after the last letter.
  const measure = (line: string): number => (line ? context.measureText(line).width - spacing : 0);
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } =
    context.measureText('');
  const step = lineHeight ? lineHeight * fontSize : ascent + descent;
  let width = 0;
  context.textAlign = 'left';
  const lines = wrapLines(text, style.maxWidth, measure).map((line, row) => {
    width = Math.max(width, measure(line));
    const y = row * step + (step + ascent - descent) / 2;
    return { text: line, x: -share * measure(line), y, ink: context.measureText(line) };
  });
  return { context, font, lines, width, height: lines.length * step };
}

/** Paints measured text at `scale` texels to a pixel, in a packed colour. */
export function paintText(
  { context, font, lines }: MeasuredText,
  scale: number,
  ink: number,
): Frame {
  let [left, top, right, bottom] = [0, 0, 0, 0];
  for (const { x, y, ink } of lines) {
    left = Math.min(left, x - ink.actualBoundingBoxLeft);
    top = Math.min(top, y - ink.actualBoundingBoxAscent);
    right = Math.max(right, x + ink.actualBoundingBoxRight);
    bottom = Math.max(bottom, y + ink.actualBoundingBoxDescent);
  }
  scale = Math.min(scale, MAX_SIDE / 1.01 / Math.max(right - left + 2, bottom - top + 2));
  // Bounds are measured unscaled, so they may be a pixel out.
  const offsetX = Math.floor((left - 1) * scale) - 1;
  const offsetY = Math.floor((top - 1) * scale) - 1;
  const { canvas, letterSpacing, direction } = context;
  canvas.width = (right + 1) * scale + 2 - offsetX;
  canvas.height = (bottom + 1) * scale + 2 - offsetY;
  const fillStyle = `rgb(${ink & 255} ${(ink >> 8) & 255} ${ink >> 16})`;
  Object.assign(context, { font, letterSpacing, direction, fillStyle, textAlign: 'left' });
  context.setTransform(scale, 0, 0, scale, -offsetX, -offsetY);
  for (const { text, x, y } of lines) context.fillText(text, x, Math.round(y * scale) / scale);
  return new Frame(new Texture(canvas), undefined, {
    offsetX,
    offsetY,
    pivotX: 0,
    pivotY: 0,
    scale,
  });
}
