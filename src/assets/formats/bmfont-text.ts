import { fail } from '../asset-error.js';
import { collectFont } from './bmfont.js';
import { scanTags, type RecordSink } from './tags.js';
import { TRUNCATED, type Fields } from './fields.js';
import type { BitmapFontData } from './font-data.js';
import type { Format } from './format.js';

/** What is left of `char` or `kerning` when a file is cut inside the word. */
const CUT_TAG = /^(c|ch|cha|k|ke|ker\w*)$/;

export const bmfontText: Format<BitmapFontData> = {
  matches: ({ text }) => /^[ \t]*(info|common|page|chars?)\b/im.test(text),
  read: ({ text }) => collectFont((add) => readRecords(text, add)),
};

function readRecords(text: string, add: RecordSink): void {
  let previous: Fields = {};
  let glyphsOwed = 0;
  const last = scanTags(text, (tag, fields) => {
    add(tag, fields);
    if (tag === 'chars') glyphsOwed = Number(fields.count);
    if (tag === 'char') glyphsOwed--;
    previous = fields;
  });
  // Counts are often wrong, so a short file is refused only if its last line is cut as well.
  const lineEnded = /[\r\n]/.test(text.slice(text.trimEnd().length));
  if (!lineEnded && looksCut(last.tag, last.fields, previous, glyphsOwed)) fail(TRUNCATED);
  add(last.tag, last.fields);
}

function looksCut(tag: string, fields: Fields, previous: Fields, glyphsOwed: number): boolean {
  const count = Object.keys(fields).length;
  if (tag === 'kerning') return !fields.amount;
  if (tag !== 'char') return !count && CUT_TAG.test(tag);
  return count < Object.keys(previous).length && (glyphsOwed > 1 || !fields.xadvance);
}
