import { checkLimit, fail, naming } from './asset-error.js';
import type { ImageOptions } from './options.js';

const MAX_FILE_BYTES = 64e6;

/** A fetched file. `url` is where it was found, after redirects; a blob has none. */
export interface FetchedFile {
  bytes: Uint8Array<ArrayBuffer>;
  url: string;
}

/** What the steps of one load share. */
export interface LoadJob {
  signal: AbortSignal;
  pixelated: boolean;
  currentColor: string | undefined;
  /** Takes what must be freed with the asset, or at once if the load has been given up. */
  own(free: () => void): void;
}

/** Aborting `signal` stops the load, and frees all that it owns. */
export function createJob(
  signal: AbortSignal,
  { pixelated = false, currentColor }: ImageOptions,
): LoadJob {
  const own = (free: () => void): void => {
    if (signal.aborted) free();
    else signal.addEventListener('abort', free);
  };
  return { signal, pixelated, currentColor, own };
}

export async function fetchFile(source: string | Blob, { signal }: LoadJob): Promise<FetchedFile> {
  const response =
    source instanceof Blob
      ? new Response(source)
      : await fetch(source, { signal }).catch(() => fail(explainRefusal(source)));
  if (!response.ok) fail(`The server answered ${response.status} ${response.statusText}`.trim());
  checkLimit(Number(response.headers.get('content-length')), MAX_FILE_BYTES, 'bytes');
  const reader = response.body?.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  while (reader) {
    const { value } = await reader.read().catch(() => fail('The download was truncated'));
    if (!value) break;
    size += value.length;
    checkLimit(size, MAX_FILE_BYTES, 'bytes');
    chunks.push(value);
  }
  return { bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()), url: response.url };
}

/** Browsers do not say why a request failed, so this gives the causes that fit. */
function explainRefusal(url: string): string {
  if (url.startsWith('file:'))
    return 'Browsers do not read file: URLs; use a server or a data: URL';
  return new URL(url).origin === globalThis.location?.origin || !url.startsWith('http')
    ? 'The request failed, or the Content-Security-Policy forbids it'
    : 'The request failed, or CORS refused it: the server must send Access-Control-Allow-Origin';
}

export function resolveUrl(path: string | URL, base = ''): string {
  try {
    // Nothing can be relative to a blob: or data: URL.
    return new URL(path, /^(blob:|data:|$)/.test(base) ? globalThis.document?.baseURI : base).href;
  } catch {
    fail(`"${path}" is not a URL`);
  }
}

/** Fetches and reads a file that another one names. Errors name the file at fault. */
export function loadLinked<T>(
  path: string,
  from: FetchedFile,
  job: LoadJob,
  read: (file: FetchedFile) => T | Promise<T>,
): Promise<T> {
  const url = resolveUrl(path.startsWith('data:') ? path : path.replaceAll('#', '%23'), from.url);
  return naming(url, async () => read(await fetchFile(url, job)));
}
