import { ChunkError, loadChunk } from '../support/load-chunk.js';
import { AssetError, checkLimit, fail } from './asset-error.js';
import type { Atlas } from './atlas.js';
import type { FetchedFile, LoadJob } from './fetch-file.js';
import { createFrame, MAX_FRAMES, type AtlasData } from './formats/atlas-data.js';
import { DEFAULT_DURATION } from './frame-animation.js';
import type { FrameSink } from './frame-sink.js';
import { buildAtlas } from './load-atlas.js';
import { checkSize, toBitmap } from './load-image.js';
import { MAX_TOTAL_TEXELS } from './load-pages.js';
import { pngChunks } from './png.js';

/** Browsers show a frame that asks for no more than this for the default time. */
const MAX_IGNORED_DURATION = 0.01;
const HEAD_BYTES = 32;
/** Where a WebP has its flags, and the one for animation. */
const WEBP = { flags: 20, animated: 0x02 };

/** The media type of an image that has, or may have, several frames. */
export function animatedType({ bytes }: FetchedFile): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  if (/^GIF8[79]a/.test(head)) return 'image/gif';
  if (/^RIFF[^]{4}WEBPVP8X/.test(head) && bytes[WEBP.flags] & WEBP.animated) return 'image/webp';
  if (/^[^]{4}ftypavis/.test(head)) return 'image/avif';
  return pngChunks(bytes).has('acTL') ? 'image/png' : undefined;
}

/** Frames `0`, `1` and so on, with the animation `all`; nothing if the browser cannot decode them. */
export async function loadAnimation(
  file: FetchedFile,
  type: string,
  job: LoadJob,
): Promise<Atlas | undefined> {
  const { decodeAnimation } = await loadChunk('animation', () => import('./animated-image.js'));
  const frames: AtlasData['frames'] = new Map();
  const images: ImageBitmap[] = [];
  const sink: FrameSink = {
    expect(count, width, height) {
      checkSize(width, height);
      checkLimit(count, MAX_FRAMES, 'frames');
      checkLimit(count * width * height, MAX_TOTAL_TEXELS, 'pixels in all');
    },
    async add(picture, seconds) {
      job.signal.throwIfAborted();
      const image = await toBitmap(picture);
      job.own(() => image.close());
      const { width, height } = image;
      const duration = seconds > MAX_IGNORED_DURATION ? seconds : DEFAULT_DURATION;
      const page = images.push(image) - 1;
      frames.set(`${page}`, createFrame({ page, x: 0, y: 0, width, height, duration }));
    },
  };
  try {
    if (!(await decodeAnimation(file.bytes, type, sink))) return undefined;
    return await buildAtlas({ frames, animations: new Map(), pages: [], related: [] }, images, job);
  } catch (error) {
    if (error instanceof AssetError || error instanceof ChunkError) throw error;
    fail('Its frames are truncated or damaged');
  } finally {
    for (const image of images) image.close();
  }
}
