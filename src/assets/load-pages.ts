import { checkLimit } from './asset-error.js';
import { loadLinked, type FetchedFile, type LoadJob } from './fetch-file.js';
import { decodeImage, MAX_TEXELS, readPixels } from './load-image.js';

/** The most texels in all the images of one atlas or font. */
export const MAX_TOTAL_TEXELS = 2 * MAX_TEXELS;

/** Returns a function that loads the images of one asset, keeping their total within the limit. */
export function pageLoader(job: LoadJob): (path: string, from: FetchedFile) => Promise<ImageData> {
  let texels = 0;
  // One decodes at a time, so that memory is never far past the limit.
  let turn: Promise<unknown> = Promise.resolve();
  return (path, from) =>
    loadLinked(path, from, job, (file) => {
      const page = turn.then(async () => {
        job.signal.throwIfAborted();
        const pixels = readPixels(await decodeImage(file, 1));
        texels += pixels.width * pixels.height;
        checkLimit(texels, MAX_TOTAL_TEXELS, 'pixels in all');
        return pixels;
      });
      turn = page;
      return page;
    });
}
