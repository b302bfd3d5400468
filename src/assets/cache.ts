/** One asset, loaded or on its way, and how many claims there are on it. */
interface CacheEntry {
  asset: Promise<unknown>;
  users: number;
  /** Aborting it stops the load and frees what the asset owns. */
  life: AbortController;
}

/** By source, and then by the options that it was loaded with. An engine's scenes share one. */
export type AssetCache = Map<unknown, Map<string, CacheEntry>>;

/**
 * The cached asset, which is kept at least until `claim` is aborted. If there is none, `load` makes
 * it, and frees it when the signal that it is given is aborted.
 */
export function share(
  cache: AssetCache,
  source: unknown,
  variant: string,
  claim: AbortSignal,
  load: (life: AbortSignal) => Promise<unknown>,
): Promise<unknown> {
  const entry = cache.get(source)?.get(variant) ?? addEntry(cache, source, variant, load);
  entry.users++;
  claim.addEventListener('abort', () => {
    entry.users--;
    if (!entry.users) entry.life.abort();
  });
  return entry.asset;
}

function addEntry(
  cache: AssetCache,
  source: unknown,
  variant: string,
  load: (life: AbortSignal) => Promise<unknown>,
): CacheEntry {
  const life = new AbortController();
  const entry = { asset: load(life.signal), users: 0, life };
  const variants = cache.get(source) ?? new Map<string, CacheEntry>();
  cache.set(source, variants.set(variant, entry));
  life.signal.addEventListener('abort', () => {
    variants.delete(variant);
    if (!variants.size) cache.delete(source);
  });
  // A failure is forgotten at once, so that the next load tries again.
  entry.asset.catch(() => life.abort());
  return entry;
}
