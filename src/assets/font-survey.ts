// Measures a font's pages, to find the distance fields that their files do not declare.
import type { BitmapFontData, GlyphData } from './formats/font-data.js';
import { ALPHA, BLUE, GREEN, isPartial, NOISE, PIXEL, RED } from './texels.js';

/** What glyphs show that are kept in the median of red, green and blue. */
export interface Survey {
  opaque: boolean;
  /** The channels differ. */
  colored: boolean;
  /** Wedges of all three colours reach the sides of the boxes, as they do from an MSDF's corners. */
  rainbow: boolean;
  /** Dark glyphs on a light ground. */
  inverted: boolean;
  /** Set if the median rises at one even rate. */
  range: number | undefined;
  /** The blank rows under a typical glyph. */
  padding: number;
}

interface Tally {
  texels: number;
  translucent: number;
  /** Those with an alpha that is neither opaque nor a fourth distance. */
  masked: number;
  light: number;
  colored: number;
  border: number;
  lightBorder: number;
  /** Which channels are high, as bits, in the pure colours of borders. */
  hues: Set<number>;
  /** Steps from one side of the middle value to the other, and the slopes that they have. */
  crossings: number;
  slopes: number[];
}

const MIDDLE = 127.5;
/** Values further apart than this differ by design. */
const DISTINCT = 48;
/** A share that may be put down to chance. */
const FEW = 0.05;
/** Only corners show colour in a field of a wide range. */
const MIN_COLORED_SHARE = 0.002;
const PRIMARIES = [0b100, 0b010, 0b001];
const SECONDARIES = [0b011, 0b101, 0b110];
const MAX_GLYPHS_SURVEYED = 256;
/** Slopes within this share of the typical one count as the same. */
const SLOPE_SPREAD = 0.12;
/** The share of crossings that must show a slope; an edge that is merely smoothed saturates. */
const MIN_SLOPED_SHARE = 0.2;
const MIN_MEDIAN_RANGE = 1.6;

/** Slopes are counted in classes, each a tenth of a natural logarithm wide. */
const CLASSES_PER_LOG = 10;
const SLOPE_CLASSES = 64;
/** In a distance field, more than this share of the edges have one slope. */
const EVEN_SHARE = 0.45;
// A smoothed edge is even too, but spans only a texel or two.
const MIN_RANGE = 4;
const MAX_RANGE = 64;

function middleOf(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

function medianAt(data: Uint8ClampedArray, i: number): number {
  const low = Math.min(data[i + RED], data[i + GREEN]);
  return Math.max(low, Math.min(data[i + RED] + data[i + GREEN] - low, data[i + BLUE]));
}

function inkedGlyphs({ glyphs }: BitmapFontData): GlyphData[] {
  return [...glyphs.values()].filter(({ width, height }) => width && height);
}

/** Nothing unless the glyphs stand out, by their colour, from a ground that surrounds them. */
export function surveyGlyphs(font: BitmapFontData, pages: ImageData[]): Survey | undefined {
  const tally: Tally = {
    ...{ texels: 0, translucent: 0, masked: 0, light: 0, colored: 0 },
    ...{ border: 0, lightBorder: 0, hues: new Set(), crossings: 0, slopes: [] },
  };
  const glyphs = inkedGlyphs(font).slice(0, MAX_GLYPHS_SURVEYED);
  const paddings = glyphs.map((glyph) => tallyGlyph(glyph, pages[glyph.page], tally));
  const inverted = tally.lightBorder > tally.border / 2;
  const inkOnBorder = inverted ? tally.border - tally.lightBorder : tally.lightBorder;
  const ink = inverted ? tally.texels - tally.light : tally.light;
  if (!ink || tally.masked > FEW * tally.texels || inkOnBorder > FEW * tally.border)
    return undefined;
  return {
    opaque: tally.translucent <= FEW * tally.texels,
    colored: tally.colored > MIN_COLORED_SHARE * tally.texels,
    rainbow: (inverted ? SECONDARIES : PRIMARIES).every((hue) => tally.hues.has(hue)),
    inverted,
    range: evenRange(tally),
    padding: middleOf(paddings),
  };
}

/** Returns the blank rows under the glyph. */
function tallyGlyph(glyph: GlyphData, { data, width, height }: ImageData, tally: Tally): number {
  const left = Math.max(0, Math.floor(glyph.x));
  const top = Math.max(0, Math.floor(glyph.y));
  const right = Math.min(width, Math.ceil(glyph.x + glyph.width)) - 1;
  const bottom = Math.min(height, Math.ceil(glyph.y + glyph.height)) - 1;
  let lastInk = bottom;
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const i = (y * width + x) * PIXEL;
      const value = medianAt(data, i);
      const light = value > MIDDLE;
      tallyTexel(data, i, x === left || x === right || y === top || y === bottom, tally);
      if (x === right || y === bottom) continue;
      const next = medianAt(data, i + PIXEL);
      const below = medianAt(data, i + width * PIXEL);
      if (light !== below > MIDDLE) lastInk = y;
      if (light === next > MIDDLE) continue;
      tally.crossings++;
      if (isPartial(value) && isPartial(next) && isPartial(below)) {
        tally.slopes.push(Math.hypot(next - value, below - value));
      }
    }
  }
  return bottom - lastInk;
}

function tallyTexel(data: Uint8ClampedArray, i: number, onBorder: boolean, tally: Tally): void {
  const [red, green, blue] = [data[i + RED], data[i + GREEN], data[i + BLUE]];
  const value = medianAt(data, i);
  const spread = Math.max(red, green, blue) - Math.min(red, green, blue);
  tally.texels++;
  if (data[i + ALPHA] < 255 - NOISE) {
    tally.translucent++;
    if (Math.abs(data[i + ALPHA] - value) > DISTINCT) tally.masked++;
  }
  if (value > MIDDLE) tally.light++;
  if (spread > DISTINCT) tally.colored++;
  if (!onBorder) return;
  tally.border++;
  if (value > MIDDLE) tally.lightBorder++;
  if (spread > 255 - DISTINCT) tally.hues.add(hueOf(red, green, blue));
}

function hueOf(...channels: number[]): number {
  return channels.reduce((bits, value) => bits * 2 + (value > MIDDLE ? 1 : 0), 0);
}

function evenRange({ slopes, crossings }: Tally): number | undefined {
  const slope = middleOf(slopes);
  const alike = slopes.filter((other) => Math.abs(other - slope) < SLOPE_SPREAD * slope).length;
  const range = 255 / slope;
  const even = alike > EVEN_SHARE * slopes.length && slopes.length > MIN_SLOPED_SHARE * crossings;
  if (!(even && range > MIN_MEDIAN_RANGE && range < MAX_RANGE)) return undefined;
  // Ranges are nearly always whole.
  return Math.abs(range - Math.round(range)) < FEW * range ? Math.round(range) : range;
}

/**
 * Older generators of distance fields measure `yoffset` from the baseline and not from the top of
 * the line, and leave the padding of a glyph out of its offsets.
 */
export function standOnBaseline(font: BitmapFontData, { padding }: Survey): void {
  const glyphs = inkedGlyphs(font);
  const typical = (measure: (glyph: GlyphData) => number): number => middleOf(glyphs.map(measure));
  const fromBaseline = typical(({ yOffset }) => yOffset + padding) < -font.size / 8;
  const padded =
    glyphs.every(({ xOffset }) => !xOffset) &&
    typical(({ width, xAdvance }) => width - xAdvance) >= padding / 2;
  const sunk = typical(({ yOffset, height }) => yOffset + height) > 1.5 * padding;
  for (const glyph of glyphs) {
    if (padded) glyph.xOffset -= padding;
    if (fromBaseline) glyph.yOffset += font.base - (padded && sunk ? padding : 0);
  }
}

/**
 * The range of a distance field that a page holds in its alpha, or 0 if it holds none. Distance
 * rises at one rate nearly everywhere, which the edges of plain or blurred glyphs do not.
 */
export function findDistanceRange({ data, width }: ImageData): number {
  const counts = new Uint32Array(SLOPE_CLASSES);
  const row = width * PIXEL;
  let total = 0;
  for (let i = row; i < data.length - row; i += PIXEL) {
    const alphaAt = i + ALPHA;
    const across = Math.abs(data[alphaAt + PIXEL] - data[alphaAt - PIXEL]);
    const down = Math.abs(data[alphaAt + row] - data[alphaAt - row]);
    // Slopes that run down are left out, since glyphs may be painted with a fade.
    if (!isPartial(data[alphaAt]) || down > across) continue;
    const white = Math.min(data[i + RED], data[i + GREEN], data[i + BLUE]) >= 128;
    if (white) counts[Math.round(Math.log(Math.hypot(across, down) / 2) * CLASSES_PER_LOG)]++;
    total++;
  }
  const peak = counts.indexOf(Math.max(...counts));
  const range = 255 / Math.exp(peak / CLASSES_PER_LOG);
  const even = (counts[peak - 1] + counts[peak] + counts[peak + 1]) / total;
  return even > EVEN_SHARE && range > MIN_RANGE && range < MAX_RANGE ? range : 0;
}
