import { detectFeatures } from '../render/features.js';
import { Texture, type TextureSource } from '../world/texture.js';
import { checkLimit, fail } from './asset-error.js';
import { checkText, decodeBytes, peek } from './decode.js';
import type { FetchedFile, LoadJob } from './fetch-file.js';
import { refuseForeign } from './foreign-files.js';
import { rootOf } from './formats/xml.js';
import type { ImageOptions } from './options.js';
import { pngSize } from './png.js';
import { boxSize, findSvgTag, withCurrentColor } from './svg.js';

export const MAX_TEXELS = 8192 * 8192;
const MAX_SIDE = 16_384;
const MAX_SVG_SIDE = 4096;
/** What a browser gives an image that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };

/** Its first four bytes, and the offsets of its size. */
const GIF = { signature: 0x47494638, width: 6, height: 8, headerBytes: 10 };
/** Its first two bytes; the types of segment that begin a frame; and offsets in a segment. */
const JPEG = {
  signature: 0xffd8,
  marker: 0xff,
  firstFrameType: 0xc0,
  lastFrameType: 0xc3,
  type: 1,
  length: 2,
  height: 5,
  width: 7,
  frameBytes: 9,
};

/** Decoded pixels, and how many of them make a CSS pixel. */
export interface Picture {
  source: TextureSource;
  scale: number;
}

/** The GPU's limit holds on every backend, since `auto` may change to another. */
export function checkSize(width: number, height: number): void {
  const limit = Math.min(detectFeatures().maxTextureSize || MAX_SIDE, MAX_SIDE);
  if (!(width && height)) fail('The image has no pixels');
  if (Math.max(width, height) > limit) {
    fail(`${width}×${height} is too large: this GPU's limit is ${limit} pixels a side`);
  }
  checkLimit(width * height, MAX_TEXELS, 'pixels');
}

/** Refuses a PNG, GIF or JPEG by the size that it states, before memory is spent on it. */
function checkStatedSize(bytes: Uint8Array<ArrayBuffer>): void {
  const png = pngSize(bytes);
  if (png) checkSize(png.width, png.height);
  if (bytes.length < GIF.headerBytes) return;
  const view = new DataView(bytes.buffer);
  if (view.getUint32(0) === GIF.signature) {
    checkSize(view.getUint16(GIF.width, true) || 1, view.getUint16(GIF.height, true) || 1);
  }
  if (view.getUint16(0) !== JPEG.signature) return;
  let segment = 2;
  while (bytes[segment] === JPEG.marker && segment + JPEG.frameBytes < bytes.length) {
    const type = bytes[segment + JPEG.type];
    if (type >= JPEG.firstFrameType && type <= JPEG.lastFrameType) {
      checkSize(view.getUint16(segment + JPEG.width), view.getUint16(segment + JPEG.height));
    }
    // A length is counted from where it stands.
    segment += JPEG.length + view.getUint16(segment + JPEG.length);
  }
}

/** It is kept off the GPU, where copying between images would wait on it. */
export function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
}

/** WebGL takes a bitmap's alpha as it is, so it must be premultiplied here. */
export function toBitmap(source: ImageBitmapSource): Promise<ImageBitmap> {
  return createImageBitmap(source, { premultiplyAlpha: 'premultiply' });
}

async function openSvg(file: FetchedFile, currentColor?: string): Promise<HTMLImageElement> {
  // An element for each try, since Firefox fails the second with the error of the first.
  const show = async (src: string): Promise<HTMLImageElement> => {
    const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src });
    await image.decode();
    return image;
  };
  // Its own URL comes first, since a strict page forbids blob: images.
  return (file.url && !currentColor ? show(file.url) : Promise.reject()).catch(() => {
    const content = currentColor
      ? withCurrentColor(decodeBytes(file.bytes), currentColor)
      : file.bytes;
    const url = URL.createObjectURL(new Blob([content], { type: 'image/svg+xml' }));
    const policy = currentColor ? ', or the Content-Security-Policy lacks "img-src blob:"' : '';
    return show(url)
      .catch(() => fail(`The SVG is truncated or malformed, or has no xmlns${policy}`))
      .finally(() => URL.revokeObjectURL(url));
  });
}

async function drawSvg(file: FetchedFile, head: string, options: ImageOptions): Promise<Picture> {
  const root = rootOf(head);
  if (root && !/(^|:)svg$/.test(root) && !findSvgTag(head)) {
    fail(`It is XML whose root is <${root}>, which is neither an SVG nor an atlas`);
  }
  const image = await openSvg(file, options.currentColor);
  const [boxWidth, boxHeight] = boxSize(findSvgTag(head)?.tag ?? '');
  const width = boxWidth || image.naturalWidth || DEFAULT_SIZE.width;
  const height = boxHeight || image.naturalHeight || DEFAULT_SIZE.height;
  const scale =
    options.scale ??
    Math.min(Math.max(2, Math.ceil(devicePixelRatio)), MAX_SVG_SIDE / Math.max(width, height));
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * scale)));
  checkSize(across, down);
  const context = createContext(across, down);
  context.drawImage(image, 0, 0, across, down);
  return { source: context.canvas, scale };
}

export async function decodeImage(file: FetchedFile, options: ImageOptions): Promise<Picture> {
  try {
    const head = peek(file.bytes);
    checkText(head);
    if (head[0] === '<') return await drawSvg(file, head, options);
    checkStatedSize(file.bytes);
    const source = await toBitmap(new Blob([file.bytes])).catch(() =>
      fail('It is truncated, or is not an image that this browser can decode'),
    );
    return { source, scale: options.scale ?? 1 };
  } catch (error) {
    // Only now, since some browsers decode some of these.
    refuseForeign(file.bytes, 'image');
    throw error;
  }
}

/** Takes pixels from the page. A canvas stays live; anything else is copied. */
export async function adoptImage(source: TextureSource, scale = 1): Promise<Picture> {
  if (typeof source?.width !== 'number') fail('Expected a URL, a blob, a canvas or an image');
  if ('decode' in source) await source.decode();
  checkSize(source.width, source.height);
  if (!('getContext' in source)) source = await toBitmap(source);
  const context = createContext(1, 1);
  context.drawImage(source, 0, 0);
  try {
    context.getImageData(0, 0, 1, 1);
  } catch {
    fail('It holds pixels from another origin that were loaded without CORS');
  }
  return { source, scale };
}

/** A texture that lasts as long as the asset. */
export function createTexture(source: TextureSource, job: LoadJob): Texture {
  const texture = new Texture(source);
  texture.pixelated = job.pixelated;
  job.own(() => {
    texture.destroy();
    (source as ImageBitmap).close?.();
  });
  checkSize(texture.width, texture.height);
  return texture;
}
