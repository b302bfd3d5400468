import { detectFeatures } from '../render/features.js';
import { Texture, type TextureSource } from '../world/texture.js';
import { checkLimit, fail } from './asset-error.js';
import { checkText, peek } from './decode.js';
import type { FetchedFile, LoadJob } from './fetch-file.js';

export const MAX_TEXELS = 8192 * 8192;
const MAX_SIDE = 16_384;
const MAX_SVG_SIDE = 4096;
/** What a browser gives an image that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };

/** Its first four bytes, and the offsets of its size. */
const PNG = { signature: 0x89504e47, width: 16, height: 20, headerBytes: 24 };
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

/** Refuses a PNG or JPEG by the size that it states, before memory is spent on it. */
function checkStatedSize(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer);
  if (bytes.length < PNG.headerBytes) return;
  if (view.getUint32(0) === PNG.signature)
    checkSize(view.getUint32(PNG.width), view.getUint32(PNG.height));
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

function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
}

/** WebGL takes a bitmap's alpha as it is, so it must be premultiplied here. */
export function toBitmap(source: ImageBitmapSource): Promise<ImageBitmap> {
  return createImageBitmap(source, { premultiplyAlpha: 'premultiply' });
}

async function drawSvg(file: FetchedFile, tag: string, wanted?: number): Promise<Picture> {
  const image = new Image();
  const show = (url: string): Promise<void> => {
    image.src = url;
    return image.decode();
  };
  image.crossOrigin = 'anonymous';
  // Its own URL comes first, since a strict page forbids blob: images.
  await (file.url ? show(file.url) : Promise.reject()).catch(() => {
    const url = URL.createObjectURL(new Blob([file.bytes], { type: 'image/svg+xml' }));
    return show(url)
      .catch(() => fail('The SVG is truncated or malformed, or has no xmlns'))
      .finally(() => URL.revokeObjectURL(url));
  });
  const [, , boxWidth, boxHeight] =
    /viewBox\s*=\s*["']\s*([^"']*)/.exec(tag)?.[1].split(/[\s,]+/) ?? [];
  const sized = /\s(width|height)\s*=\s*["'][\d.]+[a-z]*["']/.test(tag);
  const width = (!sized && Number(boxWidth)) || image.naturalWidth || DEFAULT_SIZE.width;
  const height = (!sized && Number(boxHeight)) || image.naturalHeight || DEFAULT_SIZE.height;
  const scale =
    wanted ??
    Math.min(Math.max(2, Math.ceil(devicePixelRatio)), MAX_SVG_SIDE / Math.max(width, height));
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * scale)));
  checkSize(across, down);
  const context = createContext(across, down);
  context.drawImage(image, 0, 0, across, down);
  return { source: context.canvas, scale };
}

export async function decodeImage(file: FetchedFile, scale?: number): Promise<Picture> {
  const text = peek(file.bytes);
  checkText(text);
  if (text[0] === '<') return drawSvg(file, /<svg\b[^>]*/.exec(text)?.[0] ?? '', scale);
  checkStatedSize(file.bytes);
  const source = await toBitmap(new Blob([file.bytes])).catch(() =>
    fail('It is truncated, or is not an image that this browser can decode'),
  );
  return { source, scale: scale ?? 1 };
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

/** The pixels of a picture, which is closed. */
export function readPixels({ source }: Picture): ImageData {
  const { width, height } = source;
  try {
    checkSize(width, height);
    const context = createContext(width, height);
    context.drawImage(source, 0, 0);
    return context.getImageData(0, 0, width, height);
  } finally {
    (source as ImageBitmap).close?.();
  }
}
