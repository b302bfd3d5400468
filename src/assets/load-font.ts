import { checkLimit, fail } from './asset-error.js';
import { BitmapFont, type Glyph } from './bitmap-font.js';
import { loadLinked, type FetchedFile, type LoadJob } from './fetch-file.js';
import { preparePages } from './font-pages.js';
import { fieldsOf, listOf, readNumber, readPath, type Fields } from './formats/fields.js';
import type { BitmapFontData } from './formats/font-data.js';
import { Descriptor } from './formats/format.js';
import { readFont } from './formats/index.js';
import { isJson } from './formats/json.js';
import { isMsdfAtlas } from './formats/signs.js';
import { pageLoader, type Page } from './load-pages.js';
import { loadParsers } from './load-parsers.js';
import { repack, type Piece } from './repack.js';

const MAX_LABEL_IMAGES = 1024;
const NO_IMAGE = 'It names no image; load a .bmfont file that gives it as "font", with "textures"';

async function build(data: BitmapFontData, pages: Page[], job: LoadJob): Promise<BitmapFont> {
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
    pieces.push({
      ...source,
      label: `Glyph ${code}`,
      image: pages[source.page].image,
      turns: 0,
      layout,
    });
  });
  const frames = await repack(pieces, job);
  for (const { image } of pages) image.close();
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
  const pages = await Promise.all(entries.map(([, path]) => loadPage(readPath(path), file)));
  const images = pages.map(({ image }) => image);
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
  return build({ ...data, pages: [], distanceField: undefined, packed: false }, pages, job);
}

interface FontFile {
  file: FetchedFile;
  descriptor: Descriptor;
  data: BitmapFontData;
}

async function readFontFile(
  file: FetchedFile,
  descriptor = new Descriptor(file.bytes, file.url),
): Promise<FontFile> {
  const data = isMsdfAtlas(descriptor)
    ? (await loadParsers()).parseBitmapFont(file.bytes)
    : readFont(descriptor);
  return { file, descriptor, data };
}

/** Loads a font's file, a `.bmfont` file that points at one, or a label atlas. */
export async function loadFont(
  given: FetchedFile,
  job: LoadJob,
  range?: number,
): Promise<BitmapFont> {
  const outer = new Descriptor(given.bytes, given.url);
  const json = isJson(outer.head) ? outer.json : {};
  if (json.type === 'label-atlas') return loadLabelAtlas(json, given, job);
  const isPointer = typeof json.font === 'string';
  const { file, descriptor, data } = await (isPointer
    ? loadLinked(readPath(json.font), given, job, readFontFile)
    : readFontFile(given, outer));
  if (data.packed) fail('Its glyphs are packed into colour channels; export it without packing');

  const textures = isPointer ? listOf(json.textures).map(readPath) : [];
  const loadPage = pageLoader(job);
  const pages = await Promise.all(
    data.pages.map((path, i) =>
      textures[i]
        ? loadPage(textures[i], given)
        : loadPage(path || descriptor.namesake || fail(NO_IMAGE), file),
    ),
  );
  if (json.distanceRange != null)
    range ??= readNumber('The font', json, 'distanceRange', undefined, 0);
  data.distanceField = await preparePages(data, pages, range ?? data.distanceField?.range, job);
  return build(data, pages, job);
}
