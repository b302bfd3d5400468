/** A file could not be fetched or read. The message gives the cause, after the URL if there is one. */
export class AssetError extends Error {
  override name = 'AssetError';
  /** The file at fault; the readers, which are given no URL, leave it out. */
  url: string | undefined;
}

export function fail(cause: string): never {
  throw new AssetError(cause);
}

/** Refuses an amount past a stated limit. */
export function checkLimit(amount: number, limit: number, unit: string): void {
  if (amount > limit) fail(`It is past the limit of ${limit} ${unit}`);
}

/** Runs `work`, and puts `url` on what it throws unless that already names a file. */
export async function naming<T>(url: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if ((cause as AssetError).url) throw cause;
    const shown = url.startsWith('data:') ? `${url.slice(0, 40)}…` : url;
    const error = new AssetError(`Cannot load ${shown}: ${(cause as Error).message}`, { cause });
    error.url = url;
    throw error;
  }
}
