import { ChunkError } from '../../src/support/load-chunk.js';

/** The one asset that an element shows. The old one is kept until the next is here. */
export class HeldAsset<Asset> {
  readonly #use: (asset?: Asset) => void;
  #key: string | undefined;
  #controller: AbortController | undefined;
  #loading: Promise<void> | undefined;
  #release: (() => void) | undefined;

  /** `use` is called with nothing when there is no asset, or its load failed. */
  constructor(use: (asset?: Asset) => void) {
    this.#use = use;
  }

  /** Asking again by the same key leaves the load, or the asset, as it is. */
  want(
    key?: string,
    load?: (signal: AbortSignal) => Promise<Asset>,
    release?: (asset: Asset) => void,
  ): void | Promise<void> {
    if (key === this.#key) return this.#loading;
    this.#key = key;
    this.#controller?.abort();
    if (!load) return this.#hold();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    this.#loading = load(signal).then(
      (asset) => (signal.aborted ? release!(asset) : this.#hold(asset, () => release!(asset))),
      (error: Error) => {
        if (signal.aborted || error.name === 'AbortError') return;
        this.#hold();
        // The file was never tried, so asking for it again must not be passed over.
        if (error instanceof ChunkError) this.#key = undefined;
        throw error;
      },
    );
    return this.#loading;
  }

  #hold(asset?: Asset, release?: () => void): void {
    this.#release?.();
    this.#release = release;
    this.#loading = undefined;
    this.#use(asset);
  }
}
