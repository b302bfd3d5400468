// The share link, a stored format: see docs/playground.md. Version 1 must stay readable for good.

/** The most markup that a link holds, in bytes of UTF-8. */
export const MAX_MARKUP_BYTES = 20_000;
/** The longest fragment, in characters after the `#`. */
export const MAX_LINK_LENGTH = 8000;

const BROKEN = 'This link is broken: part of it is missing or was changed.';
const TOO_LONG = `This link is too long: the limit is ${MAX_LINK_LENGTH} characters.`;
const TOO_LARGE = `This link holds too much markup: the limit is ${MAX_MARKUP_BYTES} bytes.`;

/** The fragment, `#` included, that holds this markup. It throws if the markup does not fit. */
export async function writeLink(markup: string): Promise<string> {
  const text = new Blob([markup]);
  if (text.size > MAX_MARKUP_BYTES) throw new Error(TOO_LARGE);
  const packed = new Response(text.stream().pipeThrough(new CompressionStream('deflate')));
  const base64 = btoa(String.fromCharCode(...new Uint8Array(await packed.arrayBuffer())));
  const link = `v1.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (link.length > MAX_LINK_LENGTH) throw new Error(TOO_LONG);
  return `#${link}`;
}

/** Gives nothing once the output passes the limit, without inflating the rest. */
async function inflate(payload: string): Promise<string | undefined> {
  const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  const packed = new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let markup = '';
  for (let size = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return markup + decoder.decode();
    if ((size += value.length) > MAX_MARKUP_BYTES) return void reader.cancel().catch(() => {});
    markup += decoder.decode(value, { stream: true });
  }
}

/** The markup in a fragment such as `location.hash`. What it throws is fit to show a visitor. */
export async function readLink(hash: string): Promise<string> {
  const [, version, payload] = /^#v(\d{1,9})\.(.*)$/.exec(hash) ?? [];
  if (version && version !== '1')
    throw new Error(`This link is of version ${version}; this playground reads only version 1.`);
  if (hash.length - 1 > MAX_LINK_LENGTH) throw new Error(TOO_LONG);
  if (!payload || /[^\w-]/.test(payload)) throw new Error(BROKEN);
  const markup = await inflate(payload).catch((cause: unknown) => {
    throw new Error(BROKEN, { cause });
  });
  if (markup === undefined) throw new Error(TOO_LARGE);
  return markup;
}
