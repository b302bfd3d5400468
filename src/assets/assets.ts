import { loadChunk } from '../support/load-chunk.js';
import type { Frame } from '../world/texture.js';
import type { Atlas } from './atlas.js';
import type { BitmapFont } from './bitmap-font.js';
import type { AssetCache } from './cache.js';
import type { FrameAnimation } from './frame-animation.js';
import type * as Loader from './loader.js';
import type {
  AssetKind,
  AtlasOptions,
  FontOptions,
  FramesOptions,
  ImageOptions,
  ImageSource,
} from './options.js';

export type { AssetCache, ImageSource };

/** Whoever a store belongs to. It has a host once it is registered with an engine. */
interface AssetOwner {
  readonly host: { readonly assetCache: AssetCache } | undefined;
}

/** How many of a scene's loads have ended, failed ones included. */
export interface LoadProgress {
  loaded: number;
  total: number;
  /** From 0 to 1. */
  progress: number;
}

/** One claim on a cached asset, which lasts until `claim` is aborted. */
interface Reference {
  kind: AssetKind;
  source: unknown;
  claim: AbortController;
  value?: unknown;
  ended?: Promise<void>;
}

const ignore = (): void => {};
const keyOf = (source: unknown): unknown => (source as URL)?.href ?? source;

/** Downloads the code that every load needs. Call it early when a load is known to be coming. */
export function preloadAssetLoader(): Promise<typeof Loader> {
  return loadChunk('assets', () => import('./loader.js'));
}

/**
 * What one scene has loaded. Each load that succeeds holds a reference until it is released or the
 * scene unloads; scenes of one engine share the files, and the last release frees the textures.
 */
export class Assets {
  readonly #owner: AssetOwner;
  readonly #ownCache: AssetCache = new Map();
  readonly #listeners = new Set<(progress: LoadProgress) => void>();
  #references = new Set<Reference>();
  #count = { loaded: 0, total: 0 };

  /** @internal */
  constructor(owner: AssetOwner) {
    this.#owner = owner;
  }

  /** Loads a PNG, JPEG, WebP or SVG image, or the first frame of a GIF; or takes a canvas or bitmap. */
  loadImage(source: ImageSource, options?: ImageOptions): Promise<Frame> {
    return this.#load('image', source, options);
  }

  /** An image that this scene has loaded. */
  getImage(source: ImageSource): Frame | undefined {
    return this.#find('image', source)?.value as Frame;
  }

  /** Gives up one reference to an image. */
  releaseImage(source: ImageSource | Frame): void {
    this.#release(this.#find('image', source));
  }

  /** Loads an atlas or the frames of an animated image, or with `grid` cuts up a plain sheet. */
  loadAtlas(source: ImageSource, options?: AtlasOptions): Promise<Atlas> {
    return this.#load('atlas', source, options);
  }

  /** An atlas that this scene has loaded. */
  getAtlas(source: ImageSource): Atlas | undefined {
    return this.#find('atlas', source)?.value as Atlas;
  }

  /** Gives up one reference to an atlas. */
  releaseAtlas(source: ImageSource | Atlas): void {
    this.#release(this.#find('atlas', source));
  }

  /** Loads an image, or a frame or animation of an atlas. A still is an animation of one frame. */
  loadFrames(source: ImageSource, options?: FramesOptions): Promise<FrameAnimation> {
    return this.#load('frames', source, options);
  }

  /** Gives up one reference taken by `loadFrames`. */
  releaseFrames(source: ImageSource | FrameAnimation): void {
    this.#release(this.#find('frames', source));
  }

  /** Loads a BMFont file in any of its forms, msdf-atlas-gen's JSON, a `.bmfont` file or a label atlas. */
  loadBitmapFont(url: string | URL, options?: FontOptions): Promise<BitmapFont> {
    return this.#load('font', url, options);
  }

  /** A bitmap font that this scene has loaded. */
  getFont(url: string | URL): BitmapFont | undefined {
    return this.#find('font', url)?.value as BitmapFont;
  }

  /** Gives up one reference to a bitmap font. */
  releaseFont(source: string | URL | BitmapFont): void {
    this.#release(this.#find('font', source));
  }

  /** Calls `listener` as each load begins and ends. Returns a function that stops it. */
  onProgress(listener: (progress: LoadProgress) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Aborts loads under way and gives up every reference. */
  releaseAll(): void {
    this.#count = { loaded: 0, total: 0 };
    for (const reference of this.#references) this.#release(reference);
  }

  /** @internal Resolves when the loads under way have ended; undefined if there are none. */
  settled(): Promise<unknown> | undefined {
    const pending = [...this.#references].find(({ value }) => !value);
    return pending?.ended!.then(() => this.settled());
  }

  /** @internal Hands every loaded asset to another scene's store. */
  moveTo(other: Assets): void {
    for (const reference of this.#references) {
      if (reference.value && this.#references.delete(reference)) other.#references.add(reference);
    }
  }

  /** The oldest reference by source or by asset, a loaded one before one that is under way. */
  #find(kind: AssetKind, source: unknown): Reference | undefined {
    let found: Reference | undefined;
    for (const reference of this.#references) {
      const { value } = reference;
      if (reference.kind !== kind) continue;
      if (reference.source !== keyOf(source) && !(value && value === source)) continue;
      if (value) return reference;
      found ??= reference;
    }
    return found;
  }

  #release(reference: Reference | undefined): void {
    if (reference && this.#references.delete(reference)) reference.claim.abort();
  }

  #load<T>(kind: AssetKind, source: ImageSource, options: ImageOptions = {}): Promise<T> {
    const claim = new AbortController();
    const reference: Reference = { kind, source: keyOf(source), claim };
    const count = this.#count;
    const announce = (step: keyof typeof count): void => {
      count[step]++;
      if (count !== this.#count) return;
      const progress = { ...count, progress: count.loaded / count.total };
      for (const listener of this.#listeners) queueMicrotask(() => listener(progress));
    };
    const loading: Promise<T> = preloadAssetLoader()
      .then(({ acquire }) =>
        acquire(this.#owner.host?.assetCache ?? this.#ownCache, kind, source, options, claim),
      )
      .then((value) => {
        claim.signal.throwIfAborted();
        reference.value = value;
        return value as T;
      })
      .catch((error) => {
        // An abort is no fault, so it is not reported when nobody waits for the load.
        if (claim.signal.aborted) result.catch(ignore);
        this.#release(reference);
        throw error;
      });
    const result = loading.finally(() => announce('loaded'));
    reference.ended = loading.then(ignore, ignore);
    this.#references.add(reference);
    announce('total');
    return result;
  }
}
