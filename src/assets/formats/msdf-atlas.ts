// The JSON of msdf-atlas-gen. It measures glyphs in ems from the baseline, with y up unless
// `yOrigin` is `top`, and does not name its image.
import { checkLimit, fail } from '../asset-error.js';
import { fieldsOf, listOf, readNumber, textOf, type Fields } from './fields.js';
import { MAX_GLYPHS, type BitmapFontData, type GlyphData } from './font-data.js';
import type { Format } from './format.js';
import { isMsdfAtlas } from './signs.js';

const FIELD_TYPES = new Map<string, 'sdf' | 'msdf' | undefined>([
  ['hardmask', undefined],
  ['softmask', undefined],
  ['sdf', 'sdf'],
  ['psdf', 'sdf'],
  ['msdf', 'msdf'],
  ['mtsdf', 'msdf'],
]);

/** What turns the file's measures into texels, with y down. */
interface Measures {
  /** Texels to a unit. */
  scale: number;
  /** 1 if y runs down, and -1 if up. */
  down: number;
  /** The row of the image at which y is 0. */
  originRow: number;
  base: number;
}

export const msdfAtlas: Format<BitmapFontData> = {
  matches: isMsdfAtlas,
  read({ json }) {
    const atlas = fieldsOf(json.atlas);
    // Several fonts may share the image. The later ones supply what the first lacks.
    const fonts = listOf(json.variants ?? json).map(fieldsOf);
    const metric = (key: string, fallback?: number, min?: number): number =>
      readNumber('The font', fieldsOf(fonts[0]?.metrics), key, fallback, min);
    const scale = readNumber('The atlas', atlas, 'size', undefined, 0.001);
    const fromTop = textOf(atlas.yOrigin).toLowerCase() === 'top';
    const em = metric('emSize', 1, 0.001);
    const measures = {
      scale,
      down: fromTop ? 1 : -1,
      originRow: fromTop ? 0 : readNumber('The atlas', atlas, 'height', undefined, 0),
      base: Math.abs(metric('ascender', em)) * scale,
    };
    return {
      size: em * scale,
      lineHeight: (Math.abs(metric('lineHeight', 0)) || em) * scale,
      base: measures.base,
      pages: [''],
      glyphs: readGlyphs(fonts, measures),
      kerning: readKerning(fonts, scale),
      distanceField: readField(atlas),
      packed: false,
    };
  },
};

function readField(atlas: Fields): BitmapFontData['distanceField'] {
  const name = textOf(atlas.type).trim().toLowerCase();
  if (!FIELD_TYPES.has(name)) fail(`The atlas has a bad type: "${name.slice(0, 40)}"`);
  const type = FIELD_TYPES.get(name);
  if (!type) return undefined;
  const range = readNumber('The atlas', atlas, 'distanceRange', undefined, 0.001);
  const middle = readNumber('The atlas', atlas, 'distanceRangeMiddle', 0);
  return middle ? { type, range, middle } : { type, range };
}

function readGlyphs(fonts: Fields[], measures: Measures): Map<number, GlyphData> {
  const glyphs = new Map<number, GlyphData>();
  for (const entry of fonts.flatMap((font) => listOf(font.glyphs)).map(fieldsOf)) {
    if ('index' in entry && !('unicode' in entry)) {
      fail('Its glyphs have indices and no code points; export it with -charset or -chars');
    }
    const code = readNumber('A glyph', entry, 'unicode');
    if (!glyphs.has(code)) glyphs.set(code, readGlyph(`Glyph ${code}`, entry, measures));
    checkLimit(glyphs.size, MAX_GLYPHS, 'glyphs');
  }
  if (!glyphs.size) fail('It has no glyphs');
  return glyphs;
}

function readGlyph(owner: string, entry: Fields, measures: Measures): GlyphData {
  const { scale, down, originRow, base } = measures;
  const xAdvance = readNumber(owner, entry, 'advance') * scale;
  const blank = { x: 0, y: 0, width: 0, height: 0, xOffset: 0, yOffset: 0, xAdvance, page: 0 };
  if (!entry.atlasBounds) return blank;
  const stored = (key: string): number => readNumber(owner, fieldsOf(entry.atlasBounds), key);
  const drawn = (key: string): number =>
    readNumber(owner, fieldsOf(entry.planeBounds), key) * scale;
  return {
    ...blank,
    x: stored('left'),
    y: originRow + Math.min(stored('top') * down, stored('bottom') * down),
    width: Math.abs(stored('right') - stored('left')),
    height: Math.abs(stored('top') - stored('bottom')),
    xOffset: drawn('left'),
    yOffset: base + Math.min(drawn('top') * down, drawn('bottom') * down),
  };
}

function readKerning(fonts: Fields[], scale: number): BitmapFontData['kerning'] {
  const pairs = new Map<number, Map<number, number>>();
  for (const entry of fonts.flatMap((font) => listOf(font.kerning)).reverse()) {
    const read = (key: string): number => readNumber('A kerning pair', fieldsOf(entry), key);
    const followers = pairs.get(read('unicode1')) ?? new Map<number, number>();
    pairs.set(read('unicode1'), followers.set(read('unicode2'), read('advance') * scale));
  }
  return (first, second) => pairs.get(first)?.get(second) ?? 0;
}
