// The way in to all the code that loads assets, which a page downloads as one chunk at first use.
import { checkRange } from '../support/checks.js';
import { Frame } from '../world/texture.js';
import { fail, naming } from './asset-error.js';
import { Atlas } from './atlas.js';
import { share, type AssetCache } from './cache.js';
import { createJob, fetchFile, resolveUrl, type LoadJob } from './fetch-file.js';
import { Descriptor } from './formats/format.js';
import { isAtlas } from './formats/index.js';
import { FrameAnimation } from './frame-animation.js';
import { animatedType, loadAnimation } from './load-animation.js';
import { cutSheet, loadAtlas } from './load-atlas.js';
import { loadFont } from './load-font.js';
import { adoptImage, createTexture, decodeImage } from './load-image.js';
import { toPageImage } from './load-pages.js';
import type {
  AssetKind,
  FontOptions,
  FramesOptions,
  ImageOptions,
  ImageSource,
} from './options.js';

// No chunk may import another, so `loadEngine()` takes this from this one.
export { FrameAnimation } from './frame-animation.js';

type Options = ImageOptions & FramesOptions & FontOptions;

const UNDECODABLE =
  'This browser cannot decode its frames (only some can, and only on https); use a GIF or an atlas';

/** An image that may have further frames, which are decoded when they are first wanted. */
class AnimatedImage {
  #atlas: Promise<Atlas | undefined> | undefined;

  constructor(
    readonly still: Frame,
    private readonly load: () => Promise<Atlas | undefined>,
  ) {}

  atlas(): Promise<Atlas | undefined> {
    this.#atlas ??= this.load().catch((error: unknown) => {
      this.#atlas = undefined;
      throw error;
    });
    return this.#atlas;
  }
}

/** Takes a reference to an asset, loading it if need be, until `claim` is aborted. */
export async function acquire(
  cache: AssetCache,
  kind: AssetKind,
  given: ImageSource,
  options: Options,
  claim: AbortController,
): Promise<unknown> {
  const { signal, pixelated = false, scale, grid, distanceRange, currentColor } = options;
  const cancel = (): void => claim.abort(signal!.reason);
  if (signal?.aborted) cancel();
  claim.signal.throwIfAborted();
  if (given === '') fail('The URL is empty');
  const source = typeof given === 'string' || given instanceof URL ? resolveUrl(given) : given;
  const name = typeof source === 'string' ? source : ((source as File)?.name ?? `${source}`);

  const variant = JSON.stringify([
    kind === 'font',
    pixelated,
    scale,
    grid,
    distanceRange,
    currentColor,
  ]);
  const asset = share(cache, source, variant, claim.signal, (life) =>
    load(kind, source, options, createJob(life, options)),
  );
  signal?.addEventListener('abort', cancel);
  return new Promise((resolve, reject) => {
    claim.signal.addEventListener('abort', () => reject(claim.signal.reason));
    naming(name, async () => select(kind, await asset, options, name)).then(resolve, reject);
  }).finally(() => signal?.removeEventListener('abort', cancel));
}

async function load(
  kind: AssetKind,
  source: Exclude<ImageSource, URL>,
  { scale, grid, distanceRange, currentColor }: Options,
  job: LoadJob,
): Promise<unknown> {
  if (scale !== undefined) checkRange('The scale', scale, 0.01, 100);
  if (distanceRange !== undefined) checkRange('The distance range', distanceRange, 0, 255);
  if (currentColor && !CSS.supports('color', currentColor))
    fail(`currentColor is not a colour: "${currentColor}"`);
  const file =
    (typeof source === 'string' || source instanceof Blob) && (await fetchFile(source, job));
  if (kind === 'font') return loadFont(file || fail('Expected a URL'), job, distanceRange);
  if (file && isAtlas(new Descriptor(file.bytes))) return loadAtlas(file, job);
  // A grid is measured in texels.
  if (grid) scale = 1;
  const picture = await (file
    ? decodeImage(file, { scale, currentColor })
    : adoptImage(source as never, scale));
  if (grid) return cutSheet(await toPageImage(picture.source, job), grid, job);
  const still = new Frame(createTexture(picture.source, job), undefined, { scale: picture.scale });
  const type = file && animatedType(file);
  return type ? new AnimatedImage(still, () => loadAnimation(file, type, job)) : still;
}

async function selectAnimated(
  kind: AssetKind,
  image: AnimatedImage,
  options: Options,
  name: string,
): Promise<unknown> {
  if (kind === 'image') return image.still;
  const atlas = await image.atlas();
  const named = kind === 'atlas' || options.frame || options.animation;
  if (named) return select(kind, atlas ?? fail(UNDECODABLE), options, name);
  if (atlas) return atlas.animation('all');
  console.warn(`${name.slice(0, 200)} is shown still. ${UNDECODABLE}`);
  return new FrameAnimation([image.still]);
}

/** Images and atlases are told apart by content and cached alike; this gives what was asked for. */
function select(kind: AssetKind, asset: unknown, options: Options, name: string): unknown {
  if (asset instanceof AnimatedImage) return selectAnimated(kind, asset, options, name);
  const { frame, animation } = options;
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
