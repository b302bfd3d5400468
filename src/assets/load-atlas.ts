import { checkCount } from '../support/checks.js';
import { SCRAMBLED } from '../support/readback.js';
import { checkLimit, fail } from './asset-error.js';
import { Atlas } from './atlas.js';
import { loadLinked, resolveUrl, type FetchedFile, type LoadJob } from './fetch-file.js';
import {
  checkAnimations,
  findAnimations,
  MAX_FRAMES,
  MAX_SHEETS,
  type AtlasData,
} from './formats/atlas-data.js';
import { readAtlasJson } from './formats/atlas-json.js';
import { Descriptor } from './formats/format.js';
import { readAtlas } from './formats/index.js';
import { isFurtherAtlas, isSparrow } from './formats/signs.js';
import { FrameAnimation } from './frame-animation.js';
import { pageLoader, readPage, rewritePage, type Page } from './load-pages.js';
import { loadParsers } from './load-parsers.js';
import type { SheetGrid } from './options.js';
import { repack } from './repack.js';
import { unpremultiply } from './texels.js';

/** One file of an atlas. */
interface Part {
  file: FetchedFile;
  descriptor: Descriptor;
  data: AtlasData;
}

async function readPart(file: FetchedFile): Promise<Part> {
  const descriptor = new Descriptor(file.bytes, file.url);
  const data = isFurtherAtlas(descriptor)
    ? (await loadParsers()).parseAtlas(file.bytes)
    : readAtlas(descriptor);
  return { file, descriptor, data };
}

async function loadSheet(
  path: string,
  { file, descriptor, data }: Part,
  loadPage: ReturnType<typeof pageLoader>,
  job: LoadJob,
): Promise<Page> {
  const { namesake } = descriptor;
  const page = await loadPage(path || namesake || fail('It names no image'), file).catch(
    (error) => {
      // Sparrow's loaders are handed the image, so many files name one that was renamed long ago.
      if (!isSparrow(descriptor) || !namesake || error.url === namesake) throw error;
      return pageLoader(job)(namesake, file).catch(() => Promise.reject(error));
    },
  );
  if (data.premultiplied) {
    const pixels =
      (await readPage(page)) ?? fail(`Export it without premultiplied alpha, since ${SCRAMBLED}`);
    unpremultiply(pixels);
    await rewritePage(page, pixels, job);
  }
  return page;
}

/** Repacks the frames, and closes the images. */
export async function buildAtlas(
  data: AtlasData,
  images: ImageBitmap[],
  job: LoadJob,
): Promise<Atlas> {
  checkAnimations(data);
  if (!data.animations.size) data.animations = findAnimations(data.frames);
  const packed = await repack(
    [...data.frames].map(([name, frame]) => {
      const { sourceWidth: width, sourceHeight: height, offsetX, offsetY } = frame;
      const { pivotX, pivotY, scale } = frame;
      const layout = { width, height, offsetX, offsetY, pivotX, pivotY, scale };
      const turns = (frame.rotation ?? (frame.rotated ? 90 : 0)) / 90;
      return { ...frame, turns, label: `Frame "${name}"`, image: images[frame.page], layout };
    }),
    job,
  );
  for (const image of images) image.close();
  const frames = new Map([...data.frames.keys()].map((name, i) => [name, packed[i]]));
  const animations = new Map<string, FrameAnimation>();
  data.animations.forEach(({ frames: names, direction }, name) => {
    const durations = names.map((frame) => data.frames.get(frame)!.duration);
    const list = names.map((frame) => frames.get(frame)!);
    animations.set(name, new FrameAnimation(list, { durations, direction }));
  });
  return new Atlas(frames, animations);
}

/** Loads an atlas, and the other files of its multipack. */
export async function loadAtlas(file: FetchedFile, job: LoadJob): Promise<Atlas> {
  const first = await readPart(file);
  // Each file of a multipack lists all the others, so the first one's list is enough.
  const others = await Promise.all(
    [...new Set(first.data.related)]
      .filter((path) => resolveUrl(path, file.url) !== file.url)
      .map((path) => loadLinked(path, file, job, readPart)),
  );
  const all: AtlasData = { ...first.data, frames: new Map(), animations: new Map() };
  const pages: [string, Part][] = [];
  for (const part of [first, ...others]) {
    const { data } = part;
    data.frames.forEach((frame, name) => {
      if (!all.frames.has(name))
        all.frames.set(name, { ...frame, page: frame.page + pages.length });
    });
    data.animations.forEach((animation, name) => {
      const known = all.animations.get(name)?.frames;
      const frames = known ? [...new Set([...known, ...animation.frames])] : animation.frames;
      if (`${known}` !== `${animation.frames}`) all.animations.set(name, { ...animation, frames });
    });
    for (const path of data.pages) pages.push([path, part]);
    checkLimit(all.frames.size, MAX_FRAMES, 'frames');
    checkLimit(pages.length, MAX_SHEETS, 'sheets');
  }
  const loadPage = pageLoader(job);
  const sheets = await Promise.all(pages.map((page) => loadSheet(...page, loadPage, job)));
  return buildAtlas(
    all,
    sheets.map(({ image }) => image),
    job,
  );
}

/** Cuts an image into equal cells. */
export function cutSheet(image: ImageBitmap, grid: SheetGrid, job: LoadJob): Promise<Atlas> {
  const { margin = 0, spacing = 0 } = grid;
  checkCount('The margin', margin, image.width);
  checkCount('The spacing', spacing, image.width);
  const w = checkCount('The cell width', grid.width, image.width - margin, 1);
  const h = checkCount('The cell height', grid.height, image.height - margin, 1);
  const columns = Math.floor((image.width - margin + spacing) / (w + spacing));
  const cells = columns * Math.floor((image.height - margin + spacing) / (h + spacing));
  const length = checkCount('The cell count', grid.count ?? cells, Math.min(cells, MAX_FRAMES), 1);
  const frames = Array.from({ length }, (_, i) => ({
    x: margin + (i % columns) * (w + spacing),
    y: margin + Math.floor(i / columns) * (h + spacing),
    w,
    h,
  }));
  return buildAtlas(readAtlasJson({ frames }), [image], job);
}
