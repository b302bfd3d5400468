// From a file's bytes to its text, however it was saved.
import { fail } from './asset-error.js';

/** A file's bytes, or its text. */
export type FileContent = string | ArrayBuffer | ArrayBufferView;

/** How much of a file is looked at to tell its kind. */
const HEAD_BYTES = 8192;

export function toBytes(content: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  return content instanceof ArrayBuffer ? new Uint8Array(content) : undefined;
}

/** Reads UTF-8 or UTF-16, marked or not; anything else as XML declares it, or as Windows-1252. */
export function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // These formats all begin with ASCII, so a zero byte tells of UTF-16.
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  if ((first === 0xff && second === 0xfe) || second === 0) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd')) return text;
  // A stray byte does not make the rest of a file another encoding.
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  if (count(/[\x80-\ufffc]/g) >= count(/\ufffd/g) && !declaredEncoding(text)) return text;
  // Without `stream`, some versions of Node decode Latin-1 instead.
  return new TextDecoder(declaredEncoding(text) ?? 'windows-1252').decode(bytes, { stream: true });
}

/** The legacy encoding that XML declares, if it is a known one. */
function declaredEncoding(text: string): string | undefined {
  const label = /^\s*<\?xml [^>]{0,60}encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(text)?.[1];
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Refuses what no reader could use. */
export function checkText(text: string): void {
  if (!text) fail('The file is empty');
  const root = /<(?:svg|font|(!doctype html|html|head|body))\b/i.exec(text.slice(0, 2000));
  if (text[0] === '<' && root?.[1]) {
    fail('It is an HTML page; the server may be answering for a missing file');
  }
}

/** The start of a file as text, to tell its kind by. */
export function peek(content: string | Uint8Array): string {
  if (typeof content === 'string') return content.trimStart().slice(0, HEAD_BYTES);
  const text = decodeBytes(content.subarray(0, HEAD_BYTES)).trimStart();
  // A character cut in two makes UTF-8 look like Windows-1252, mark and all.
  return text.replace(/^ï»¿\s*/, '');
}
