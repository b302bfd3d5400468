import { describe, expect, it } from 'vitest';
import { AssetError, parseAtlas, parseBitmapFont } from 'vectorium-engine';
import { SAVED_AS } from './files.js';
import {
  ATLASES,
  msdfAtlasOf,
  NEW_LIBGDX,
  OLD_LIBGDX,
  plistOf,
  PLISTS,
  SPARROW,
} from './further-files.js';

const COMMON = { page: 0, pivotX: 0.5, pivotY: 0.5, scale: 1, duration: 0.1 };
const WHOLE = {
  ...{ ...COMMON, x: 0, y: 0, width: 8, height: 6, rotated: false },
  ...{ offsetX: 0, offsetY: 0, sourceWidth: 8, sourceHeight: 6 },
};
const TRIMMED = {
  ...{ ...COMMON, x: 8, y: 2, width: 4, height: 5, rotated: true },
  ...{ offsetX: 1, offsetY: 2, sourceWidth: 10, sourceHeight: 8 },
};

const namesIn = (content: string | object): string[] => [...parseAtlas(content).frames.keys()];
const cutAt = (text: string, marker: string): string => text.slice(0, text.lastIndexOf(marker));

describe('the order of frames', () => {
  const hashOf = (names: string[]): string =>
    `{"frames":{${names.map((name, x) => `"${name}" : {"frame":{"x":${x},"y":0,"w":1,"h":1}}`)}},
      "meta":{"frameTags":[{"name":"start","from":0,"to":2}]}}`;
  const padded = Array.from({ length: 12 }, (_, i) => `${i}`.padStart(2, '0'));

  it.each([
    [padded],
    [['3', '2', '1', '0']],
    [['b', '7', 'a:', '0']],
    [['', '', '', '']],
    [['x', '1', 'x', '1']],
  ])('is that of the file for %j', (names) => {
    const { frames, animations } = parseAtlas(hashOf(names));
    expect([...frames.values()].map(({ x }) => x)).toEqual([...names.keys()]);
    expect([...frames.keys()].map((name) => name.replace(/#\d$/, ''))).toEqual(names);
    expect(animations.get('start')!.frames.map((name) => frames.get(name)!.x)).toEqual([0, 1, 2]);
  });

  it('is by number in an object, which has lost it', () => {
    expect(namesIn(JSON.parse(hashOf(padded)))).toEqual(padded);
  });

  it('is that of the file in XML', () => {
    for (const text of [SPARROW, PLISTS[3]]) {
      expect(namesIn(text.replace('café_1', '9').replace('café_2', '1'))).toEqual(['9', '1']);
      expect(namesIn(text.replace('café_1', 'café_2'))).toEqual(['café_2', 'café_2#1']);
    }
  });
});

describe.each(Object.entries(ATLASES))('%s', (name, text) => {
  const turned = name.includes('LIBGDX') ? { ...TRIMMED, rotation: 270 } : TRIMMED;
  it.each(Object.entries(SAVED_AS))('saved as %s', (_, save) => {
    const { frames, pages } = parseAtlas(save(text));
    expect(Object.fromEntries(frames)).toEqual({ café_1: WHOLE, café_2: turned });
    expect(pages).toEqual(['art/café.png']);
  });
});

describe('names', () => {
  it('are read in the encoding that XML declares', () => {
    const text = SPARROW.replace('UTF-8', 'gb2312').replaceAll('café', '\xd6\xd0');
    expect(namesIn(Buffer.from(text, 'latin1'))).toEqual(['中_1', '中_2']);
  });

  it('survive a stray byte in UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from('# \xff\n', 'latin1'), Buffer.from(NEW_LIBGDX)]);
    expect(namesIn(bytes)).toEqual(['café_1', 'café_2']);
  });

  it('match however their accents are spelt', () => {
    const apart = 'é'.normalize('NFD');
    const atlas = { frames: { [apart]: { x: 0, y: 0, w: 1, h: 1 } }, animations: { a: ['é'] } };
    expect(parseAtlas(atlas).animations.get('a')!.frames).toEqual([apart]);
  });
});

describe('the further atlases', () => {
  it.each([0, 1])('reads format %i of the plist', (format) => {
    const frames = [...parseAtlas(PLISTS[format]).frames.values()];
    expect(frames).toEqual([WHOLE, { ...TRIMMED, rotated: false }]);
  });

  it("reads a plist's aliases, anchors, entities and premultiplied alpha", () => {
    const frame = { textureRect: '{{0,0},{8,6}}', anchor: '{0.25,0}', aliases: ['a &amp; b'] };
    const atlas = parseAtlas(
      plistOf(3, frame, frame, { realTextureFileName: 'hd.png', premultiplyAlpha: true }),
    );
    expect(atlas).toMatchObject({ pages: ['hd.png'], premultiplied: true });
    expect(atlas.frames.get('a & b')).toEqual({ ...WHOLE, pivotX: 0.25, pivotY: 1 });
  });

  it("carries Sparrow's pivot through an animation, and no further", () => {
    const { frames } = parseAtlas(
      SPARROW.replace('x="0"', 'x="0" pivotX="2" pivotY="6"').replace(
        '</Tex',
        "<SubTexture name='other' x='0' y='0' width='1' height='1'></SubTexture></Tex",
      ),
    );
    expect([...frames.values()].map(({ pivotX, pivotY }) => [pivotX, pivotY])).toEqual([
      [0.25, 1],
      [0.2, 0.75],
      [0.5, 0.5],
    ]);
  });

  it("reads libGDX's pages, indices, origins, scales and every turn", () => {
    const atlas = parseAtlas(
      `${NEW_LIBGDX}\ntwo.png\nscale: 0.5\npma: true\ncafé\nindex: 0\nbounds: 0,0,4,4\norigin: 1, 0\nrotate: 180\nsplit: 1,1,1,1\nui:bar\nbounds: 0,0,4,4\nrotate: 270\n`,
    );
    expect(atlas).toMatchObject({ pages: ['art/café.png', 'two.png'], premultiplied: true });
    expect(atlas.animations.get('café')!.frames).toEqual(['café_0', 'café_1', 'café_2']);
    expect(atlas.frames.get('café_0')).toMatchObject({
      page: 1,
      scale: 0.5,
      pivotX: 0.25,
      pivotY: 1,
      rotated: false,
      rotation: 180,
    });
    expect(atlas.frames.get('ui:bar')!.rotated).toBe(true);
    expect(atlas.frames.get('ui:bar')!.rotation).toBeUndefined();
  });

  it.each([
    ['cut XML', cutAt(SPARROW, '</Tex'), /truncated/],
    ['a cut plist', cutAt(PLISTS[2], '<key>metadata'), /truncated/],
    ['an .atlas cut in a name', cutAt(NEW_LIBGDX, 'é'), /truncated/],
    ['an .atlas cut in a region', cutAt(OLD_LIBGDX, ', 1\n  index'), /truncated/],
    ['an .atlas cut in a list', cutAt(NEW_LIBGDX, ',8'), /bad offsets/],
    ['a bad number', SPARROW.replace('x="8"', 'x="8,5"'), /"café_2" has a bad x: "8,5"/],
    ['a negative size', NEW_LIBGDX.replace('4,5', '-4,5'), /negative/],
    ['an odd turn', NEW_LIBGDX.replace(':90', ':45'), /bad rotate: "45"/],
    ['a bad rectangle', PLISTS[1].replace('{4, 5}', '{4}'), /"café_2" has a bad frame/],
    [
      'particles',
      '<plist><dict><key>maxParticles</key><real>1</real></dict></plist>',
      /particle system/,
    ],
    ['generic XML', '<TextureAtlas><sprite n="a"/></TextureAtlas>', /generic XML/],
    ['other XML', '<?xml version="1.0"?><map></map>', /root is <map>/],
    ['too many frames', `a.png\n${'a\nbounds:0,0,1,1\n'.repeat(32_769)}`, /limit of 32768 frames/],
    [
      'too many pages',
      `${'a.png\nsize:1,1\n'.repeat(257)}a\nbounds:0,0,1,1`,
      /limit of 256 sheets/,
    ],
  ])('refuses %s', (_, content, message) => {
    expect(() => parseAtlas(content)).toThrow(AssetError);
    expect(() => parseAtlas(content)).toThrow(message);
  });
});

describe("msdf-atlas-gen's JSON", () => {
  const blank = { x: 0, y: 0, width: 0, height: 0, xOffset: 0, yOffset: 0, xAdvance: 4, page: 0 };
  const letter = {
    x: 2.5,
    y: 4.5,
    width: 12,
    height: 14,
    xOffset: -1,
    yOffset: 2,
    xAdvance: 10,
    page: 0,
  };
  const text = msdfAtlasOf('bottom');
  const { atlas, ...font } = JSON.parse(text);

  function expectClean(content: Parameters<typeof parseBitmapFont>[0]): void {
    const { kerning, ...read } = parseBitmapFont(content);
    expect(read).toEqual({
      ...{ size: 16, lineHeight: 20, base: 14, pages: [''], packed: false },
      glyphs: new Map([
        [32, blank],
        [65, letter],
      ]),
      distanceField: { type: 'msdf', range: 2 },
    });
    expect([kerning(65, 32), kerning(32, 65)]).toEqual([-2, 0]);
  }

  it.each(Object.entries(SAVED_AS))('saved as %s', (_, save) => expectClean(save(text)));

  it('reads y from the top, and several fonts on one image', () => {
    expectClean(msdfAtlasOf('top'));
    expectClean(
      JSON.stringify({ atlas, variants: [font, { glyphs: [{ unicode: 65, advance: 9 }] }] }),
    );
  });

  it('reads a mask as plain glyphs, and a range that is off centre', () => {
    const fieldOf = (changes: object): unknown =>
      parseBitmapFont(JSON.stringify({ ...font, atlas: { ...atlas, ...changes } })).distanceField;
    expect(fieldOf({ type: 'softmask' })).toBeUndefined();
    expect(fieldOf({ type: 'psdf', distanceRangeMiddle: -0.5 })).toEqual({
      type: 'sdf',
      range: 2,
      middle: -0.5,
    });
  });

  it('refuses glyphs that have no code points', () => {
    expect(() => parseBitmapFont(text.replaceAll('"unicode"', '"index"'))).toThrow(/-charset/);
  });
});

describe('a file of another kind is refused by name', () => {
  it.each([
    ['{\x01\0\0\xe0\xa5\x01\0\x10\0\x10\0\x20\0', /Aseprite.*export a sprite sheet/],
    ['8BPS\0\x01', /Photoshop.*PNG/],
    ['\xabKTX 20\xbb\r\n', /KTX2.*PNG/],
    ['\0\x01\0\0\0\x0e', /TrueType.*BMFont/],
    ['wOF2\0\x01', /WOFF.*@font-face/],
    ['bplist00', /plutil/],
    ['\x1f\x8b\x08', /gzip/],
    ['\x89PNG\r\n', /an image; give the file that describes it/],
  ])('%j', (start, message) => {
    const bytes = Buffer.from(start.padEnd(64, '\0'), 'latin1');
    expect(() => parseAtlas(bytes)).toThrow(message);
    expect(() => parseBitmapFont(bytes)).toThrow(message);
  });

  it.each(Object.entries(ATLASES))('%s as a font', (_, text) => {
    expect(() => parseBitmapFont(text)).toThrow(/an atlas, not a font/);
  });
});
