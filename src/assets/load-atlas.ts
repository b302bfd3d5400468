import { checkCount } from '../support/checks.js';
import { checkLimit, fail } from './asset-error.js';
import { Atlas } from './atlas.js';
import { loadLinked, resolveUrl, type FetchedFile, type LoadJob } from './fetch-file.js';
import { checkAnimations, MAX_FRAMES, MAX_SHEETS, type AtlasData } from './formats/atlas-data.js';
import { readAtlasJson } from './formats/atlas-json.js';
import { Descriptor, findFormat } from './formats/format.js';
import { ATLAS_FORMATS, readAtlas } from './formats/index.js';
import { FrameAnimation } from './frame-animation.js';
import { pageLoader } from './load-pages.js';
import type { SheetGrid } from './options.js';
import { repack } from './repack.js';

/** Whether a file is meant as an atlas, and not as an image. */
export function isAtlas({ bytes }: FetchedFile): boolean {
  return findFormat(ATLAS_FORMATS, new Descriptor(bytes)) !== undefined;
}

function parse({ bytes }: FetchedFile): AtlasData {
  return readAtlas(new Descriptor(bytes), ATLAS_FORMATS);
}

/** Makes animations of frames that are numbered, such as `walk` of `walk_01.png` and so on. */
function findAnimations({ frames, animations }: AtlasData): void {
  const numbered = [...frames.keys()]
    .map((name) => /^(.{0,200}?)[-_ /.]?(\d{1,9})(\.\w+)?$/.exec(name))
    .filter((match) => !!match)
    .map(([frame, stem, digits]) => ({ frame, stem, number: Number(digits) }))
    .sort((a, b) => a.number - b.number);
  for (const { frame, stem } of numbered) {
    const name = stem || 'all';
    if (!animations.has(name)) animations.set(name, { frames: [], direction: 'forward' });
    animations.get(name)!.frames.push(frame);
  }
}

async function build(data: AtlasData, images: ImageData[], job: LoadJob): Promise<Atlas> {
  checkAnimations(data);
  if (!data.animations.size) findAnimations(data);
  const packed = await repack(
    [...data.frames].map(([name, frame]) => {
      const { sourceWidth: width, sourceHeight: height, offsetX, offsetY } = frame;
      const { pivotX, pivotY, scale } = frame;
      const layout = { width, height, offsetX, offsetY, pivotX, pivotY, scale };
      return { ...frame, label: `Frame "${name}"`, image: images[frame.page], layout };
    }),
    job,
  );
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
  const first = parse(file);
  // Each file of a multipack lists all the others, so the first one's list is enough.
  const others = await Promise.all(
    [...new Set(first.related)]
      .filter((path) => resolveUrl(path, file.url) !== file.url)
      .map((path) => loadLinked(path, file, job, (other) => [other, parse(other)] as const)),
  );
  const all: AtlasData = { ...first, frames: new Map(), animations: new Map() };
  const pages: [string, FetchedFile][] = [];
  for (const [from, data] of [[file, first] as const, ...others]) {
    data.frames.forEach((frame, name) => {
      if (!all.frames.has(name))
        all.frames.set(name, { ...frame, page: frame.page + pages.length });
    });
    data.animations.forEach((animation, name) => {
      const known = all.animations.get(name)?.frames;
      const frames = known ? [...new Set([...known, ...animation.frames])] : animation.frames;
      if (`${known}` !== `${animation.frames}`) all.animations.set(name, { ...animation, frames });
    });
    for (const path of data.pages) {
      if (!path && !from.url.startsWith('http')) fail('It names no image');
      pages.push([path || from.url.replace(/(\.\w+)?([?#].*)?$/, '.png'), from]);
    }
    checkLimit(all.frames.size, MAX_FRAMES, 'frames');
    checkLimit(pages.length, MAX_SHEETS, 'sheets');
  }
  const loadPage = pageLoader(job);
  return build(all, await Promise.all(pages.map((page) => loadPage(...page))), job);
}

/** Cuts an image into equal cells. */
export function cutSheet(image: ImageData, grid: SheetGrid, job: LoadJob): Promise<Atlas> {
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
  return build(readAtlasJson({ frames }), [image], job);
}
