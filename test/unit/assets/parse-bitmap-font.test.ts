import { describe, expect, it } from 'vitest';
import { AssetError, parseBitmapFont } from 'vectorium-engine';
import { BINARY_FONT, JSON_FONT, SAVED_AS, TEXT_FONT, XML_FONT } from './files.js';

function read(content: Parameters<typeof parseBitmapFont>[0]): object {
  const { kerning, ...font } = parseBitmapFont(content);
  return { ...font, kerning: [kerning(65, 0x1f600), kerning(34, 65), kerning(65, 34)] };
}

const glyph = (...[x, y, width, height, xOffset, yOffset, xAdvance, page]: number[]): object => ({
  ...{ x, y, width, height },
  ...{ xOffset, yOffset, xAdvance, page },
});

const CLEAN = {
  size: 16,
  lineHeight: 20,
  base: 15,
  pages: ['pages/café one.png', 'pages/café two.png'],
  glyphs: new Map([
    [32, glyph(0, 0, 0, 0, 0, 0, 5, 0)],
    [34, glyph(1, 2, 3, 4, -1, -2, 6, 0)],
    [65, glyph(10, 300, 8, 12, 1, 3, 9, 0)],
    [0x1f600, glyph(4, 5, 14, 14, 0, 1, 16, 1)],
  ]),
  kerning: [-3, 2, 0],
  distanceField: undefined,
  packed: false,
};

describe('parseBitmapFont', () => {
  it('reads the binary form', () => expect(read(BINARY_FONT)).toEqual(CLEAN));

  describe.each(Object.entries({ TEXT_FONT, XML_FONT, JSON_FONT }))('%s', (_, text) => {
    it.each(Object.entries(SAVED_AS))('saved as %s', (_, save) => {
      expect(read(save(text))).toEqual(CLEAN);
    });
  });

  const EDITS: Record<string, (text: string) => string> = {
    tabs: (text) => text.replace(/ (?=\w+=)/g, '\t'),
    'spaces round =': (text) => text.replaceAll('=', ' = '),
    'capital keys': (text) => text.replace(/\w+=/g, (key) => key.toUpperCase()),
    'single quotes': (text) => text.replaceAll('"', "'"),
    'an empty value': (text) => text.replace(' size=', ' charset= size='),
    'wrong counts': (text) => text.replace(/(count|pages)=("?)\d+/g, '$1=$299').trimEnd(),
    'missing optional fields': (text) => text.replace(/ (chnl="?15|page="?0|.offset="?0)"?/g, ''),
    backslashes: (text) => text.replaceAll('pages/', 'pages\\'),
    comments: (text) => text.replace('\n', '\n<!--\nchar id=1 -->\n# size=1\n'),
    'an unknown record': (text) => text.replace(/\n(?=.*kernings)/, '\nmetrics x=1 id=7\n'),
  };
  for (const letter of ['"', ' ', '=', '>', '<', '/', '\\', 'x=1', '&', 'space']) {
    EDITS[`letter="${letter}"`] = (text) =>
      text
        .replace(/ (?=xoffset)/g, ` letter="${letter}" `)
        .replace(/15"(?=\/)/g, `15" letter="${letter}"`);
  }
  it.each(Object.entries(EDITS))('reads text and XML with %s', (_, edit) => {
    expect(read(edit(TEXT_FONT))).toEqual(CLEAN);
    expect(read(edit(XML_FONT))).toEqual(CLEAN);
  });

  it('reads XML on one line, and its entities', () => {
    expect(read(XML_FONT.replace(/\n */g, ''))).toEqual(CLEAN);
    expect(parseBitmapFont(XML_FONT.replace('é one', '&#xe9;&amp;&#49;')).pages[0]).toBe(
      'pages/café&1.png',
    );
  });

  it('reads the characters that Windows-1252 has and Latin-1 lacks', () => {
    const bytes = Buffer.from(TEXT_FONT.replace('one', '\x80\x96'), 'latin1');
    expect(parseBitmapFont(bytes).pages[0]).toBe('pages/café €–.png');
  });

  it('reads JSON with wrapped lists, comments and trailing commas', () => {
    const { chars, ...rest } = JSON.parse(JSON_FONT);
    expect(read(JSON.stringify({ font: { ...rest, chars: { char: chars } } }))).toEqual(CLEAN);
    expect(read(`// A font\n${JSON_FONT.replace(/\n}$/, ',\n}/* end */')}`)).toEqual(CLEAN);
  });

  it('keeps fractions, numbers pages from 0 and drops a drive from a path', () => {
    const font = parseBitmapFont(
      'page id=3 file="C:\\fonts\\a.png"\nchar id=65 x=0 y=0 width=2 height=7 xoffset=-.5 xadvance=2.25 page=3\n',
    );
    expect(font).toMatchObject({ size: 7, lineHeight: 7, pages: ['a.png'] });
    expect(font.glyphs.get(65)).toEqual(glyph(0, 0, 2, 7, -0.5, 0, 2.25, 0));
  });

  it.each([
    ['sdf', 'sdf'],
    ['psdf', 'sdf'],
    ['msdf', 'msdf'],
    ['mtsdf', 'msdf'],
  ])('reads a distance field of type %s', (given, type) => {
    const text = `${TEXT_FONT}distanceField fieldType=${given} distanceRange=6\n`;
    const json = {
      ...JSON.parse(JSON_FONT),
      distanceField: { fieldType: given, distanceRange: 6 },
    };
    expect(parseBitmapFont(text).distanceField).toEqual({ type, range: 6 });
    expect(parseBitmapFont(JSON.stringify(json)).distanceField).toEqual({ type, range: 6 });
  });

  const cutAt = (text: string, marker: string): string => text.slice(0, text.indexOf(marker));
  const manyGlyphs = Array.from({ length: 65_537 }, (_, id) => `char id=${id} xadvance=1\n`);
  it.each([
    ['nothing', '', /empty/],
    ['a web page', '<!DOCTYPE html><html><body>Not found', /HTML page/],
    ['other text', 'Dear diary', /not a BMFont file/],
    ['text cut in a glyph', cutAt(TEXT_FONT, '2 xoffset=1'), /truncated/],
    ['text cut in a kerning pair', cutAt(TEXT_FONT, ' amount=2'), /truncated/],
    ['text cut in a tag', cutAt(TEXT_FONT, 'ar id=65'), /truncated/],
    ['cut XML', cutAt(XML_FONT, '<kernings'), /truncated/],
    ['cut JSON', JSON_FONT.slice(0, -9), /truncated/],
    ['a cut binary file', BINARY_FONT.subarray(0, -3), /truncated/],
    ['an old binary file', Buffer.from('BMF\x02'), /version 2/],
    ['a decimal comma', TEXT_FONT.replace('xadvance=9', 'xadvance=9,5'), /65 .*xadvance: "9,5"/],
    ['a glyph with no x', TEXT_FONT.replace(' x=10', ''), /Glyph 65 has no x/],
    ['a glyph on no page', TEXT_FONT.replace('page=1', 'page=2'), /page 2/],
    ['too many bytes', new Uint8Array(16e6 + 1), /limit of 16000000 bytes/],
    ['too many glyphs', manyGlyphs.join(''), /limit of 65536 glyphs/],
    ['what is no file', null as never, /bytes or the text/],
  ])('refuses %s', (_, content, message) => {
    expect(() => parseBitmapFont(content)).toThrow(AssetError);
    expect(() => parseBitmapFont(content)).toThrow(message);
  });

  it('refuses a binary file cut anywhere but just before its kerning', () => {
    const readable = [...BINARY_FONT.keys()].filter((length) => {
      try {
        return parseBitmapFont(BINARY_FONT.subarray(0, length));
      } catch {
        return false;
      }
    });
    expect(readable.map((length) => BINARY_FONT[length])).toEqual([5]);
  });
});
