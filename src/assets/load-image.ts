import { detectFeatures } from '../render/features.js';
import { Texture, type TextureSource } from '../world/texture.js';
import { checkLimit, fail } from './asset-error.js';
import { checkText, decodeBytes } from './decode.js';
import type { FetchedFile, LoadJob } from './fetch-file.js';

export const MAX_TEXELS = 8192 * 8192;
const MAX_SIDE = 16_384;
const MAX_SVG_SIDE = 4096;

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
  if (bytes.length < 24) return;
  if (view.getUint32(0) === 0x89504e47) checkSize(view.getUint32(16), view.getUint32(20));
  if (view.getUint16(0) !== 0xffd8) return;
  for (let at = 2; bytes[at] === 0xff && at + 9 < bytes.length; at += 2 + view.getUint16(at + 2)) {
    if (bytes[at + 1] >> 2 === 0xc0 >> 2) checkSize(view.getUint16(at + 7), view.getUint16(at + 5));
  }
}

/** The start of a file as text, to tell its kind by. */
export function peek({ bytes }: FetchedFile): string {
  const text = decodeBytes(bytes.subarray(0, 8192)).trimStart();
  // A character cut in two makes UTF-8 look like Windows-1252, mark and all.
  return text.replace(/^ï»¿\s*/, '');
}

export function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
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
  const box = /viewBox\s*=\s*["']\s*([^"']*)/.exec(tag)?.[1].split(/[\s,]+/);
  const sized = /\s(width|height)\s*=\s*["'][\d.]+[a-z]*["']/.test(tag);
  const width = (!sized && Number(box?.[2])) || image.naturalWidth || 300;
  const height = (!sized && Number(box?.[3])) || image.naturalHeight || 150;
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
  const text = peek(file);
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
