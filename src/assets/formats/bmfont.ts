// What the forms of BMFont share: each is a list of the same records.
import { checkLimit, fail } from '../asset-error.js';
import { isTrue, readNumber, readPath, textOf, type Fields } from './fields.js';
import {
  MAX_GLYPHS,
  MAX_PAGES,
  MISSING_GLYPH,
  type BitmapFontData,
  type GlyphData,
} from './font-data.js';
import type { RecordSink } from './tags.js';

/** `MISSING_GLYPH`, as a writer of unsigned numbers has it. */
const UNSIGNED_MISSING_GLYPH = '4294967295';
const DEFAULT_DISTANCE_RANGE = 4;

function readGlyph(owner: string, fields: Fields): GlyphData {
  // A blank glyph needs only its advance, and any other can do without one.
  const width = readNumber(owner, fields, 'width', fields.xadvance == null ? undefined : 0, 0);
  const needed = width ? undefined : 0;
  return {
    x: readNumber(owner, fields, 'x', needed),
    y: readNumber(owner, fields, 'y', needed),
    width,
    height: readNumber(owner, fields, 'height', needed, 0),
    xOffset: readNumber(owner, fields, 'xoffset', 0),
    yOffset: readNumber(owner, fields, 'yoffset', 0),
    xAdvance: readNumber(owner, fields, 'xadvance', width),
    page: readNumber(owner, fields, 'page', 0),
  };
}

/** Makes a font of the records that `readRecords` adds. */
export function collectFont(readRecords: (add: RecordSink) => void): BitmapFontData {
  const header: Fields = {};
  const files = new Map<number, string>();
  const glyphs = new Map<number, GlyphData>();
  const pairs = new Map<number, Map<number, number>>();
  readRecords((tag, fields) => {
    const read = (key: string, fallback?: number): number =>
      readNumber(`A ${tag}`, fields, key, fallback);
    if (/^(info|common|distancefield)$/.test(tag)) Object.assign(header, fields);
    if (tag === 'page') files.set(read('id', files.size), readPath(fields.file));
    if (tag === 'char') {
      const id = textOf(fields.id) === UNSIGNED_MISSING_GLYPH ? MISSING_GLYPH : read('id');
      glyphs.set(id, readGlyph(`Glyph ${id}`, fields));
    }
    if (tag === 'kerning') {
      const first = read('first');
      pairs.set(first, (pairs.get(first) ?? new Map()).set(read('second'), read('amount')));
    }
    checkLimit(glyphs.size, MAX_GLYPHS, 'glyphs');
    checkLimit(files.size, MAX_PAGES, 'pages');
  });
  if (!glyphs.size) fail('It has no glyphs, so it is truncated or is not a BMFont file');

  const ids = [...files.keys()].sort((a, b) => a - b);
  let lowest = 0;
  glyphs.forEach((glyph, id) => {
    const page = ids.indexOf(glyph.page);
    if (!files.get(glyph.page) && glyph.width && glyph.height) {
      fail(`Glyph ${id} is on page ${glyph.page}, for which no file is named`);
    }
    glyph.page = Math.max(page, 0);
    lowest = Math.max(lowest, glyph.yOffset + glyph.height);
  });
  const read = (key: string, fallback = 0): number => readNumber('The font', header, key, fallback);
  // A negative size says that it was matched to the height of the characters.
  const size = Math.abs(read('size') || read('lineheight')) || lowest || 1;
  const lineHeight = read('lineheight') || Math.max(size, lowest);
  const field = textOf(header.fieldtype).toLowerCase();
  const type = field.startsWith('m') ? 'msdf' : 'sdf';
  return {
    size,
    lineHeight,
    base: read('base', lineHeight),
    pages: ids.map((id) => files.get(id)!),
    glyphs,
    kerning: (first, second) => pairs.get(first)?.get(second) ?? 0,
    distanceField: field.endsWith('sdf')
      ? { type, range: read('distancerange') || DEFAULT_DISTANCE_RANGE }
      : undefined,
    packed: isTrue(header.packed),
  };
}
