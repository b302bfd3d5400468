import { checkLimit, fail } from './asset-error.js';

/** A file's bytes, or its text. */
export type FileContent = string | ArrayBuffer | ArrayBufferView;

/** Parsed input, of which nothing is known yet. */
export type Fields = Record<string, unknown>;

export const MAX_DESCRIPTOR_BYTES = 16e6;

export function toBytes(content: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  return content instanceof ArrayBuffer ? new Uint8Array(content) : undefined;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252. */
export function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // These formats all begin with ASCII, so a zero byte tells of UTF-16.
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  if ((first === 0xff && second === 0xfe) || second === 0) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node decode Latin-1 instead.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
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

/** The text of a descriptor, from its first visible character. */
export function readText(content: FileContent): string {
  const input = typeof content === 'string' ? content : toBytes(content);
  if (input === undefined) fail('Expected the bytes or the text of a file');
  checkLimit(input.length, MAX_DESCRIPTOR_BYTES, 'bytes');
  // Trimming also takes a byte-order mark off a string.
  const text = (typeof input === 'string' ? input : decodeBytes(input)).trimStart();
  checkText(text);
  return text;
}

/** Whether a text is meant as JSON, which may open with comments. */
export function isJson(text: string): boolean {
  return /^(\/\/.*[\r\n]\s*){0,99}([{[]|\/\*)/.test(text);
}

/** Allows the comments and trailing commas of a file that was edited by hand. */
export function readJson(text: string): Fields {
  try {
    const extras = /("[^"\\]*(?:\\.[^"\\]*)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;
    return fieldsOf(JSON.parse(text.replace(extras, '$1').trim()));
  } catch (error) {
    fail(`It is truncated or is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}

export function fieldsOf(value: unknown): Fields {
  return value && typeof value === 'object' ? (value as Fields) : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value ? [value] : [];
}

/** A value as an error shows it, or as a name. */
export function textOf(value: unknown): string {
  return typeof value === 'object' ? '' : String(value ?? '');
}

/** Reads a number or its digits. `owner` names the record for an error. */
export function readNumber(
  owner: string,
  fields: Fields,
  key: string,
  fallback?: number,
  min = -1e7,
): number {
  const value = fields[key] ?? '';
  if (value === '') return fallback ?? fail(`${owner} has no ${key}`);
  const number = parseFloat(textOf(value));
  if (number === +textOf(value) && number >= min && number <= 1e7) return number + 0;
  fail(`${owner} has a bad ${key}: "${textOf(value).slice(0, 40)}"`);
}

/** A path as a URL has it. One from a drive's root means nothing on a server, so its name is kept. */
export function readPath(value: unknown): string {
  return textOf(value)
    .trim()
    .replace(/\\+/g, '/')
    .replace(/^[a-z]:.*\//i, '');
}
