import { checkLimit, fail } from './asset-error.js';
import { BitmapFont, type Glyph } from './bitmap-font.js';
import { loadLinked, type FetchedFile, type LoadJob } from './fetch-file.js';
import { findDistanceRange, makeOpaque, moveToAlpha } from './font-pages.js';
import { fieldsOf, listOf, readNumber, readPath, type Fields } from './formats/fields.js';
import type { BitmapFontData } from './formats/font-data.js';
import { Descriptor } from './formats/format.js';
import { FONT_FORMATS, readFont } from './formats/index.js';
import { isJson } from './formats/json.js';
import { pageLoader } from './load-pages.js';
import { repack, type Piece } from './repack.js';

const MAX_LABEL_IMAGES = 1024;

async function build(data: BitmapFontData, images: ImageData[], job: LoadJob): Promise<BitmapFont> {
  const field = data.distanceField;
  const multi = field?.type === 'msdf';
  const glyphs = new Map<number, Glyph>();
  const inked: Glyph[] = [];
  const pieces: Piece[] = [];
  data.glyphs.forEach((source, code) => {
    const glyph = { xAdvance: source.xAdvance };
    glyphs.set(code, glyph);
    if (!(source.width && source.height)) return;
    const layout = { offsetX: source.xOffset, offsetY: source.yOffset, pivotX: 0, pivotY: 0 };
    inked.push(glyph);
    pieces.push({ ...source, label: `Glyph ${code}`, image: images[source.page], layout });
  });
  const frames = await repack(pieces, job, multi ? makeOpaque : undefined);
  frames.forEach((frame, i) => {
    inked[i].frame = frame;
    frame.texture.distanceField = field && { range: field.range, multi };
  });
  return new BitmapFont(data, glyphs);
}

/** One image for each character; they stand on a common baseline. */
async function loadLabelAtlas(json: Fields, file: FetchedFile, job: LoadJob): Promise<BitmapFont> {
  const entries = Object.entries(fieldsOf(json.glyphs));
  checkLimit(entries.length, MAX_LABEL_IMAGES, 'glyphs');
  if (!entries.length) fail('The label atlas has no glyphs');
  for (const [key, path] of entries) {
    if (!/^[^]\ufe0f?$/u.test(key)) fail(`The glyph key "${key}" is not one character`);
    if (!readPath(path)) fail(`Glyph "${key}" names no image`);
  }
  const loadPage = pageLoader(job);
  const images = await Promise.all(entries.map(([, path]) => loadPage(readPath(path), file)));
  const codes = entries.map(([key]) => key.codePointAt(0)!);
  const size = Math.max(...images.map(({ height }) => height));
  const glyphs = new Map(
    images.map(({ width, height }, page) => [
      codes[page],
      { x: 0, y: 0, width, height, xOffset: 0, yOffset: size - height, xAdvance: width, page },
    ]),
  );
  const lineHeight = readNumber('The font', json, 'lineHeight', size, 1);
  const data = { size, lineHeight, base: size, glyphs, kerning: () => 0 };
  return build({ ...data, pages: [], distanceField: undefined, packed: false }, images, job);
}

/** Loads a BMFont file, a `.bmfont` file that points at one, or a label atlas. */
export async function loadFont(
  file: FetchedFile,
  job: LoadJob,
  range?: number,
): Promise<BitmapFont> {
  const given = new Descriptor(file.bytes);
  const json = isJson(given.head) ? given.json : {};
  if (json.type === 'label-atlas') return loadLabelAtlas(json, file, job);
  const readLinked = (linked: FetchedFile): [FetchedFile, BitmapFontData] => [
    linked,
    readFont(new Descriptor(linked.bytes), FONT_FORMATS),
  ];
  const isPointer = typeof json.font === 'string';
  const [fontFile, data] = isPointer
    ? await loadLinked(readPath(json.font), file, job, readLinked)
    : [file, readFont(given, FONT_FORMATS)];
  if (data.packed) fail('Its glyphs are packed into colour channels; export it without packing');

  const textures = isPointer ? listOf(json.textures).map(readPath) : [];
  const loadPage = pageLoader(job);
  const images = await Promise.all(
    data.pages.map((path, i) =>
      textures[i] ? loadPage(textures[i], file) : loadPage(path, fontFile),
    ),
  );
  range ??= readNumber('The font', json, 'distanceRange', data.distanceField?.range ?? NaN, 0);
  const type = data.distanceField?.type ?? 'sdf';
  if (type !== 'msdf') for (const image of images) moveToAlpha(image, !!range);
  // Some tools, such as Hiero, write a distance field without saying so.
  if (isNaN(range)) range = images[0] && findDistanceRange(images[0]);
  data.distanceField = range ? { type, range } : undefined;
  return build(data, images, job);
}
