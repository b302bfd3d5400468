// The way in to all the code that loads assets, which a page downloads as one chunk at first use.
import { checkRange } from '../support/checks.js';
import { Frame } from '../world/texture.js';
import { fail, naming } from './asset-error.js';
import { Atlas } from './atlas.js';
import { share, type AssetCache } from './cache.js';
import { createJob, fetchFile, resolveUrl, type LoadJob } from './fetch-file.js';
import { FrameAnimation } from './frame-animation.js';
import { cutSheet, isAtlas, loadAtlas } from './load-atlas.js';
import { loadFont } from './load-font.js';
import { adoptImage, createTexture, decodeImage, readPixels } from './load-image.js';
import type {
  AssetKind,
  FontOptions,
  FramesOptions,
  ImageOptions,
  ImageSource,
} from './options.js';

// No chunk may import another, so `loadEngine()` takes these from this one.
export { AssetError } from './asset-error.js';
export { FrameAnimation } from './frame-animation.js';
export { parseAtlas } from './parse-atlas.js';
export { parseBitmapFont } from './parse-bitmap-font.js';

type Options = ImageOptions & FramesOptions & FontOptions;

/** Takes a reference to an asset, loading it if need be, until `claim` is aborted. */
export async function acquire(
  cache: AssetCache,
  kind: AssetKind,
  given: ImageSource,
  options: Options,
  claim: AbortController,
): Promise<unknown> {
  const { signal, pixelated = false, scale, grid, distanceRange } = options;
  const cancel = (): void => claim.abort(signal!.reason);
  if (signal?.aborted) cancel();
  claim.signal.throwIfAborted();
  if (given === '') fail('The URL is empty');
  const source = typeof given === 'string' || given instanceof URL ? resolveUrl(given) : given;
  const name = typeof source === 'string' ? source : ((source as File)?.name ?? `${source}`);

  const variant = JSON.stringify([kind === 'font', pixelated, scale, grid, distanceRange]);
  const asset = share(cache, source, variant, claim.signal, (life) =>
    load(kind, source, options, createJob(life, pixelated)),
  );
  signal?.addEventListener('abort', cancel);
  return new Promise((resolve, reject) => {
    claim.signal.addEventListener('abort', () => reject(claim.signal.reason));
    naming(name, async () => select(kind, await asset, options)).then(resolve, reject);
  }).finally(() => signal?.removeEventListener('abort', cancel));
}

async function load(
  kind: AssetKind,
  source: Exclude<ImageSource, URL>,
  { scale, grid, distanceRange }: Options,
  job: LoadJob,
): Promise<unknown> {
  if (scale !== undefined) checkRange('The scale', scale, 0.01, 100);
  if (distanceRange !== undefined) checkRange('The distance range', distanceRange, 0, 255);
  const file =
    (typeof source === 'string' || source instanceof Blob) && (await fetchFile(source, job));
  if (kind === 'font') return loadFont(file || fail('Expected a URL'), job, distanceRange);
  if (file && isAtlas(file)) return loadAtlas(file, job);
  // A grid is measured in texels.
  if (grid) scale = 1;
  const picture = await (file ? decodeImage(file, scale) : adoptImage(source as never, scale));
  if (grid) return cutSheet(readPixels(picture), grid, job);
  return new Frame(createTexture(picture.source, job), undefined, { scale: picture.scale });
}

/** Images and atlases are told apart by content and cached alike; this gives what was asked for. */
function select(kind: AssetKind, asset: unknown, { frame, animation }: Options): unknown {
  const atlas = asset instanceof Atlas && asset;
  if (kind === 'image' && atlas) fail('It is an atlas, not an image');
  if (!atlas && (kind === 'atlas' || (kind === 'frames' && (frame || animation)))) {
    fail('It is an image, not an atlas, so it has no named frames');
  }
  if (kind !== 'frames') return asset;
  if (!atlas) return new FrameAnimation([asset as Frame]);
  if (animation) return atlas.animation(animation);
  return new FrameAnimation([atlas.frame(frame || [...atlas.frames.keys()][0])]);
}
