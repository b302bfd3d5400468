import { checkLimit, fail } from './asset-error.js';
import {
  isJson,
  MAX_DESCRIPTOR_BYTES,
  readJson,
  readNumber,
  readPath,
  readText,
  textOf,
  toBytes,
  type Fields,
  type FileContent,
} from './decode.js';
import { readBinary, readJsonRecords, readTagged, type RecordSink } from './font-records.js';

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

/** What a BMFont file says. */
export interface BitmapFontData {
  size: number;
  lineHeight: number;
  /** From the top of a line to its baseline. */
  base: number;
  /** The paths of the page images, with forward slashes. */
  pages: string[];
  /** By code point; -1 is the glyph for characters that the font lacks. */
  glyphs: Map<number, GlyphData>;
  /** Added to the advance between two code points. */
  kerning(first: number, second: number): number;
  /** Set if the pages hold distances; `range` is the texels that their values span. */
  distanceField: { type: 'sdf' | 'msdf'; range: number } | undefined;
  /** Whether each colour channel holds different glyphs. */
  packed: boolean;
}

const MAX_GLYPHS = 65_536;
export const MAX_PAGES = 256;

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

/** Reads a BMFont file in its text, XML, binary or JSON form, or throws an `AssetError`. */
export function parseBitmapFont(content: FileContent): BitmapFontData {
  const header: Fields = {};
  const files = new Map<number, string>();
  const glyphs = new Map<number, GlyphData>();
  const pairs = new Map<number, Map<number, number>>();
  const add: RecordSink = (tag, fields) => {
    const read = (key: string, fallback?: number): number =>
      readNumber(`A ${tag}`, fields, key, fallback);
    if (/^(info|common|distancefield)$/.test(tag)) Object.assign(header, fields);
    if (tag === 'page') files.set(read('id', files.size), readPath(fields.file));
    if (tag === 'char') {
      const id = textOf(fields.id) === '4294967295' ? -1 : read('id');
      glyphs.set(id, readGlyph(`Glyph ${id}`, fields));
    }
    if (tag === 'kerning') {
      const first = read('first');
      pairs.set(first, (pairs.get(first) ?? new Map()).set(read('second'), read('amount')));
    }
    checkLimit(glyphs.size, MAX_GLYPHS, 'glyphs');
    checkLimit(files.size, MAX_PAGES, 'pages');
  };

  const bytes = toBytes(content);
  if (bytes && String.fromCharCode(...bytes.subarray(0, 3)) === 'BMF' && bytes[3] < 32) {
    checkLimit(bytes.length, MAX_DESCRIPTOR_BYTES, 'bytes');
    readBinary(bytes, add);
  } else {
    const text = readText(content);
    if (isJson(text)) readJsonRecords(readJson(text), add);
    else readTagged(text, add);
  }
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
  return {
    size,
    lineHeight,
    base: read('base', lineHeight),
    pages: ids.map((id) => files.get(id)!),
    glyphs,
    kerning: (first, second) => pairs.get(first)?.get(second) ?? 0,
    distanceField: field.endsWith('sdf')
      ? { type: field[0] === 'm' ? 'msdf' : 'sdf', range: read('distancerange') || 4 }
      : undefined,
    packed: /^(1|true)$/.test(textOf(header.packed)),
  };
}
