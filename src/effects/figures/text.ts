import { resolveFont } from '../../render/css-font.js';
import type { PatternDefinition } from '../patterns/pattern.js';
import { traceFigure, type Figure } from './figure.js';
import { fillFigure, roomOf } from './fill-figure.js';

const SIZE = 100;
const LINE_HEIGHT = 110;
/** Room round the lines, for accents and flourishes. */
const MARGIN = 40;
/** The widths at which wrapping is tried, as shares of the longest line. */
const WRAPPINGS = [1, 0.62, 0.45, 0.33, 0.22, 0.12, 0];
/** Sprites barely touch, so that each shows. */
const COVER = 0.95;
const NOTHING_SHOWS = 'pattern="text" needs a text with something to see';

/** A value of CSS's `font`, at the size at which words are traced. */
export function tracingFont(font = 'bold sans-serif'): string {
  const { style, families } = resolveFont(font, document);
  return `${style} ${SIZE}px ${families}`;
}

/** Gives a function that measures a line in the font, as it is loaded now. */
export function measurer(font: string): (line: string) => number {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  context.font = font;
  return (line) => context.measureText(line).width;
}

function wrap(paragraph: string, limit: number, measure: (line: string) => number): string[] {
  const [first, ...words] = paragraph.trim().split(/ +/);
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (measure(longer) <= limit) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function traceLines(lines: string[], width: number, font: string): Figure {
  const size = { width: width + MARGIN * 2, height: lines.length * LINE_HEIGHT + MARGIN * 2 };
  const paint = (context: OffscreenCanvasRenderingContext2D): void => {
    Object.assign(context, { font, textAlign: 'center', textBaseline: 'middle' });
    lines.forEach((line, i) => {
      context.fillText(line, size.width / 2, MARGIN + (i + 0.5) * LINE_HEIGHT);
    });
  };
  return traceFigure(size, paint, NOTHING_SHOWS);
}

/** Words, on as many lines as lets them be largest. `font` is from `tracingFont`, and loaded. */
export function textPattern(text: string, font: string): PatternDefinition {
  const measure = measurer(font);
  const paragraphs = text.split(/\r\n?|\n/);
  const longest = Math.max(...paragraphs.map(measure));
  const settings = WRAPPINGS.map((share) => {
    const lines = paragraphs.flatMap((paragraph) => wrap(paragraph, longest * share, measure));
    return { lines, width: Math.max(...lines.map(measure)) };
  });
  let shown = settings[0];
  // At once, so that a text with nothing to see is refused here.
  let figure = traceLines(shown.lines, shown.width, font);
  return (region, options) => {
    const room = roomOf(region, options);
    const scaleOf = ({ lines, width }: typeof shown): number =>
      Math.min(room.width / width, room.height / (lines.length * LINE_HEIGHT));
    const best = settings.reduce((most, one) => (scaleOf(one) > scaleOf(most) ? one : most));
    if (best !== shown) figure = traceLines(best.lines, best.width, font);
    shown = best;
    return fillFigure(figure, region, options, { cover: COVER, ownColors: false });
  };
}
