import { checkLimit, fail } from './asset-error.js';
import { BitmapFont, type Glyph } from './bitmap-font.js';
import {
  fieldsOf,
  isJson,
  listOf,
  readJson,
  readNumber,
  readPath,
  readText,
  type Fields,
} from './decode.js';
import { loadLinked, type FetchedFile, type LoadJob } from './fetch-file.js';
import { peek } from './load-image.js';
import { pageLoader } from './load-pages.js';
import { parseBitmapFont, type BitmapFontData } from './parse-bitmap-font.js';
import { repack, type Piece } from './repack.js';

const MAX_LABEL_IMAGES = 1024;

/**
 * Moves coverage or distance into the alpha of a white page, if it is in the colour instead: that
 * is, if the page is opaque and grey, or holds distances and has no partial alpha.
 */
function moveToAlpha({ data }: ImageData, distances: boolean): void {
  let inColor = true;
  for (let i = 0; inColor && i < data.length; i += 4) {
    inColor = distances
      ? data[i + 3] % 255 === 0
      : data[i + 3] === 255 && data[i] === data[i + 1] && data[i] === data[i + 2];
  }
  for (let i = 0; inColor && i < data.length; i += 4) {
    data[i + 3] &= data[i];
    data[i] = data[i + 1] = data[i + 2] = 255;
  }
}

/**
 * The range of a distance field that a page holds in its alpha, or 0 if it holds none. Distance
 * rises at one rate nearly everywhere, which the edges of plain or blurred glyphs do not.
 */
function findDistanceRange({ data, width }: ImageData): number {
  // By slope, in steps of a tenth: how many texels have it.
  const counts = new Uint32Array(64);
  const row = width * 4;
  let total = 0;
  for (let i = 3 + row; i < data.length - row; i += 4) {
    const across = Math.abs(data[i + 4] - data[i - 4]);
    const down = Math.abs(data[i + row] - data[i - row]);
    // Slopes that run down are left out, since glyphs may be painted with a fade.
    if (data[i] % 255 === 0 || down > across) continue;
    const white = data[i - 1] & data[i - 2] & data[i - 3] & 128;
    if (white) counts[Math.round(Math.log(Math.hypot(across, down) / 2) * 10)]++;
    total++;
  }
  const peak = counts.indexOf(Math.max(...counts));
  const range = 255 / Math.exp(peak / 10);
  const even = (counts[peak - 1] + counts[peak] + counts[peak + 1]) / total;
  // A smoothed edge is even too, but spans only a texel or two.
  return even > 0.45 && range > 4 && range < 64 ? range : 0;
}

/** Textures are premultiplied, which would scale three distances by any alpha beside them. */
function makeOpaque({ data }: ImageData): void {
  for (let i = 3; i < data.length; i += 4) data[i] = 255;
}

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
  (await repack(pieces, job, multi ? makeOpaque : undefined)).forEach((frame, i) => {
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
  const size = Math.max(...images.map(({ height }) => height));
  const glyphs = new Map(
    images.map(({ width, height }, page) => [
      entries[page][0].codePointAt(0)!,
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
  const json = isJson(peek(file)) ? readJson(readText(file.bytes)) : {};
  if (json.type === 'label-atlas') return loadLabelAtlas(json, file, job);
  const read = (from: FetchedFile) => [from, parseBitmapFont(from.bytes)] as const;
  const pointer = typeof json.font === 'string';
  const [descriptor, data] = pointer
    ? await loadLinked(readPath(json.font), file, job, read)
    : read(file);
  if (data.packed) fail('Its glyphs are packed into colour channels; export it without packing');

  const textures = pointer ? listOf(json.textures).map(readPath) : [];
  const loadPage = pageLoader(job);
  const images = await Promise.all(
    data.pages.map((path, i) =>
      textures[i] ? loadPage(textures[i], file) : loadPage(path, descriptor),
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
