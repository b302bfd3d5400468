import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AssetError, parseAtlas, parseBitmapFont } from 'vectorium-engine';
import { ATLAS, BINARY_FONT, JSON_FONT, TEXT_FONT, XML_FONT } from './files.js';
import { ATLASES, msdfAtlasOf, PLISTS } from './further-files.js';

const SETTINGS = { seed: 5, numRuns: 600 };
const SPLINTERS = ['"', '=', '<', '>', '-', '\n', '\0', '1e999', 'null', '{}', '[]', ',', 'NaN'];

/** Either reader's result, or nothing if it threw its own error. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof AssetError)) throw error;
  }
}

function checkFont(content: string | Uint8Array): void {
  checkGlyphs(content, true);
}

function checkGlyphs(content: string | Uint8Array, namesPages: boolean): void {
  const font = attempt(() => parseBitmapFont(content));
  if (!font) return;
  const numbers = [...font.glyphs.values()].flatMap(Object.values);
  expect([font.lineHeight, font.base, ...numbers].every(Number.isFinite)).toBe(true);
  expect(font.size).toBeGreaterThan(0);
  for (const { width, height, page } of font.glyphs.values()) {
    if (!(width && height)) continue;
    if (namesPages) expect(font.pages[page]).toBeTruthy();
    else expect(font.pages[page]).toBe('');
  }
}

function checkAtlas(content: string | object): void {
  const atlas = attempt(() => parseAtlas(content));
  for (const { rotated, ...numbers } of atlas?.frames.values() ?? []) {
    expect(Object.values(numbers).every(Number.isFinite)).toBe(true);
  }
}

function mutants(file: string | Buffer): fc.Arbitrary<Buffer> {
  const insert = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...SPLINTERS));
  const edit = fc.tuple(fc.nat(file.length), fc.constantFrom(0, 1, 4, 30, 1e4), insert);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, added]) =>
          Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + cut)]),
        Buffer.from(file),
      ),
    );
}

/** Valid JSON in which one value is swapped for anything. */
function swaps(json: string): fc.Arbitrary<string> {
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1, valueOf: 1 }));
  return fc
    .tuple(fc.nat(70), odd)
    .map(([place, swapped]) =>
      JSON.stringify(JSON.parse(json, (_, value) => (place-- ? value : swapped))),
    );
}

describe('a damaged file is read or refused with an AssetError', () => {
  it.each(Object.entries({ TEXT_FONT, XML_FONT, JSON_FONT, BINARY_FONT }))('%s', (_, file) => {
    fc.assert(fc.property(mutants(file), checkFont), SETTINGS);
  });

  it('an atlas', () => {
    fc.assert(fc.property(mutants(JSON.stringify(ATLAS)), checkAtlas), SETTINGS);
  });

  it.each(Object.entries({ ...ATLASES, PLIST_0: PLISTS[0] }))('%s', (_, file) => {
    fc.assert(fc.property(mutants(file), checkAtlas), SETTINGS);
  });

  it("msdf-atlas-gen's JSON", () => {
    const file = msdfAtlasOf('bottom');
    const damaged = fc.oneof(mutants(file), swaps(file));
    fc.assert(
      fc.property(damaged, (content) => checkGlyphs(content, false)),
      SETTINGS,
    );
  });

  it('JSON with a value of any type in any place', () => {
    fc.assert(fc.property(swaps(JSON_FONT), checkFont), SETTINGS);
    fc.assert(fc.property(swaps(JSON.stringify(ATLAS)), checkAtlas), SETTINGS);
  });

  // Work that grew with the square of the length would take hours here.
  it.each(['a', ' ', 'a="x ', 'a= ', '<', '<!--', '"', '\\', '/*', '//\n', '[', ', ', '\n', '/'])(
    'a megabyte of %j',
    (unit) => {
      const run = unit.repeat(1e6 / unit.length);
      for (const start of ['', 'x', '{', '<font ', 'page file=', 'page file="c:']) {
        expect(() => parseBitmapFont(`${start}${run}x`)).toThrow(AssetError);
      }
      for (const start of ['{', '<TextureAtlas ', '<plist><dict>', 'a.png\nsize:']) {
        expect(() => parseAtlas(`${start}${run}x`)).toThrow(AssetError);
      }
    },
  );
});
