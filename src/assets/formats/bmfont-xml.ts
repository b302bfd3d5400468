import { fail } from '../asset-error.js';
import { collectFont, TRUNCATED, type RecordSink } from './bmfont.js';
import { scanTags } from './bmfont-tags.js';
import type { Fields } from './fields.js';
import type { BitmapFontData } from './font-data.js';
import type { Format } from './format.js';

const ENTITIES: Fields = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MAX_CODE_POINT = 0x10ffff;

export const bmfontXml: Format<BitmapFontData> = {
  matches: ({ text }) => text.startsWith('<') && /<(font|char)\b/i.test(text),
  read: ({ text }) => collectFont((add) => readRecords(text, add)),
};

function readRecords(text: string, add: RecordSink): void {
  let closed = false;
  const addAndWatch: RecordSink = (tag, fields) => {
    closed ||= tag === '/font';
    add(tag, fields);
  };
  const last = scanTags(text, addAndWatch, unescapeXml);
  closed ||= last.tag === '/font';
  if (!closed && /<font\b/i.test(text)) fail(TRUNCATED);
  add(last.tag, last.fields);
}

function unescapeXml(value: string): string {
  return value.replace(/&(#?)(\w{1,6});/g, (whole, numeric: string, name: string) => {
    // The zero makes `x41` a hexadecimal number.
    const code = Number(`0${name}`);
    return numeric && code <= MAX_CODE_POINT
      ? String.fromCodePoint(code)
      : `${ENTITIES[name] ?? whole}`;
  });
}
