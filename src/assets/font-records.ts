import { fail } from './asset-error.js';
import { decodeBytes, fieldsOf, listOf, type Fields } from './decode.js';

/** Takes each record of a BMFont file, with its tag and keys in lower case. */
export type RecordSink = (tag: string, fields: Fields) => void;

export const TRUNCATED = 'The file is truncated';

// A comment, a tag, or a key with its value. A quote closes a value only before a separator,
// which lets `letter="""` through, and every branch consumes what it scans, so time is linear.
const TOKEN =
  /<!--[^]*?(?:-->|(?![^]))|^[ \t]*(?:#|\/\/).*|(?:^[ \t]*|<)(\/?\w+)\b(?![ \t]*=)|(\w+)(?:[ \t]*=[ \t]*(?:(["'])(.*?)(?:\3(?=[\s/?>]|$)|$)|(?!\w+=)([^\s>]*)))?/gm;
const ENTITIES: Fields = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescapeXml(value: string): string {
  return value.replace(/&(#?)(\w{1,6});/g, (whole, numeric: string, name: string) => {
    const code = +`0${name}`;
    return numeric && code < 0x110000 ? String.fromCodePoint(code) : `${ENTITIES[name] ?? whole}`;
  });
}

/** The text and XML forms, which differ only in punctuation. */
export function readTagged(text: string, add: RecordSink): void {
  const xml = text[0] === '<';
  let tag = '';
  let fields: Fields = {};
  let previous = fields;
  let closed = false;
  let owed = 0;
  for (const [, opened, key, , quoted, bare] of text.matchAll(TOKEN)) {
    const value = quoted ?? bare;
    if (value !== undefined) fields[key.toLowerCase()] = xml ? unescapeXml(value) : value;
    if (!opened) continue;
    add(tag, fields);
    if (tag === 'chars') owed = Number(fields.count);
    tag = opened.toLowerCase();
    if (tag === 'char') owed--;
    closed ||= tag === '/font';
    previous = fields;
    fields = {};
  }
  // Counts are often wrong, so a short file is refused only if its last line is cut as well.
  const count = Object.keys(fields).length;
  const cut =
    !/[\r\n]/.test(text.slice(text.trimEnd().length)) &&
    (tag === 'char'
      ? count < Object.keys(previous).length && (owed > 0 || !fields.xadvance)
      : tag === 'kerning'
        ? !fields.amount
        : !count && /^(c|ch|cha|k|ke|ker\w*)$/.test(tag));
  if (xml ? !closed && /<font\b/i.test(text) : cut) fail(TRUNCATED);
  add(tag, fields);
}

/** The JSON form; lists may also be wrapped, as converters from XML leave them. */
export function readJsonRecords(json: Fields, add: RecordSink): void {
  const font = fieldsOf(json.font ?? json);
  for (const tag of ['info', 'common', 'distanceField', 'page', 'char', 'kerning']) {
    const list = font[`${tag}s`] ?? font[tag];
    listOf(fieldsOf(list)[tag] ?? list).forEach((item, id) => {
      const entries = Object.entries(
        typeof item === 'string' ? { id, file: item } : fieldsOf(item),
      );
      add(
        tag.toLowerCase(),
        Object.fromEntries(entries.map(([key, value]) => [key.toLowerCase(), value])),
      );
    });
  }
}

/** The binary form, version 3. */
export function readBinary(bytes: Uint8Array, add: RecordSink): void {
  if (bytes[3] !== 3) fail(`Binary version ${bytes[3]} is not supported; export version 3`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const int = (at: number): number => view.getInt32(at, true);
  const short = (at: number): number => view.getInt16(at, true);
  for (let at = 4, end: number; at < bytes.length; at = end) {
    const type = bytes[at];
    at += 5;
    end = at > bytes.length ? Infinity : at + (int(at - 4) >>> 0);
    // The least that a block holds; glyphs and kerning pairs repeat at this stride.
    const stride = [0, 2, 11, 0, 20, 10][type];
    if (end > bytes.length || (type > 3 ? (end - at) % stride : end - at < stride)) fail(TRUNCATED);
    if (type === 1) add('info', { size: short(at) });
    if (type === 2) {
      // Writers disagree on which end of the byte the flag is at.
      const packed = +!!(bytes[at + 10] & 0x81);
      add('common', { lineheight: short(at), base: short(at + 2), packed });
    }
    for (let id = 0; type === 3 && at < end; id++) {
      const length = bytes.subarray(at, end).indexOf(0);
      if (length < 0) fail(TRUNCATED);
      add('page', { id, file: decodeBytes(bytes.subarray(at, at + length)) });
      at += length + 1;
    }
    for (; type === 4 && at < end; at += stride) {
      const fields: Fields = { id: int(at), page: bytes[at + 18] };
      ['x', 'y', 'width', 'height', 'xoffset', 'yoffset', 'xadvance'].forEach((key, i) => {
        fields[key] = short(at + 4 + i * 2);
      });
      add('char', fields);
    }
    for (; type === 5 && at < end; at += stride) {
      add('kerning', { first: int(at), second: int(at + 4), amount: short(at + 8) });
    }
  }
}
