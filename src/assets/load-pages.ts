import { canReadPixels } from '../support/readback.js';
import { checkLimit } from './asset-error.js';
import { loadLinked, type FetchedFile, type LoadJob } from './fetch-file.js';
import { checkSize, createContext, decodeImage, MAX_TEXELS, toBitmap } from './load-image.js';
import { decodePng } from './png.js';

/** The most texels in all the images of one atlas or font. */
export const MAX_TOTAL_TEXELS = 2 * MAX_TEXELS;

/** One image of an atlas or a font. Close it once it has been repacked. */
export interface Page {
  image: ImageBitmap;
  file: FetchedFile;
}

/** Returns a function that loads the images of one asset, keeping their total within the limit. */
export function pageLoader(job: LoadJob): (path: string, from: FetchedFile) => Promise<Page> {
  let texels = 0;
  // One decodes at a time, so that memory is never far past the limit.
  let turn: Promise<unknown> = Promise.resolve();
  return (path, from) =>
    loadLinked(path, from, job, (file) => {
      const page = turn.then(async () => {
        job.signal.throwIfAborted();
        const { source } = await decodeImage(file, { scale: 1, currentColor: job.currentColor });
        const image = await toPageImage(source, job);
        texels += image.width * image.height;
        checkLimit(texels, MAX_TOTAL_TEXELS, 'pixels in all');
        return { image, file };
      });
      turn = page;
      return page;
    });
}

/** A bitmap that is closed, at the latest, when the load is given up. */
export async function toPageImage(source: ImageBitmapSource, job: LoadJob): Promise<ImageBitmap> {
  const image = source instanceof ImageBitmap ? source : await toBitmap(source);
  job.own(() => image.close());
  checkSize(image.width, image.height);
  return image;
}

/** A page's values, or nothing if only a canvas could tell them and this browser's would lie. */
export async function readPage({ image, file }: Page): Promise<ImageData | undefined> {
  const decoded = await decodePng(file.bytes);
  if (decoded || !canReadPixels()) return decoded;
  const context = createContext(image.width, image.height);
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** Gives a page the pixels that `readPage` gave, once they have been edited. */
export async function rewritePage(page: Page, pixels: ImageData, job: LoadJob): Promise<void> {
  page.image.close();
  page.image = await toPageImage(pixels, job);
}
