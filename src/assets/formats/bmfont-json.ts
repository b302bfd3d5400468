import { collectFont } from './bmfont.js';
import { fieldsOf, listOf, type Fields } from './fields.js';
import type { BitmapFontData } from './font-data.js';
import type { Format } from './format.js';
import { isJson } from './json.js';
import type { RecordSink } from './tags.js';

export const bmfontJson: Format<BitmapFontData> = {
  matches: (file) => isJson(file.text) && recordsOf(file.json, 'char').length > 0,
  read: ({ json, namesake }) =>
    collectFont((add) => {
      // Older generators of distance fields leave the list of pages for the user to fill.
      if (namesake && !recordsOf(json, 'page').length) add('page', { file: namesake });
      readRecords(json, add);
    }),
};

/** The font and its lists may be wrapped, as converters from XML leave them. */
function recordsOf(json: Fields, tag: string): unknown[] {
  const font = fieldsOf(json.font ?? json);
  const list = font[`${tag}s`] ?? font[tag];
  return listOf(fieldsOf(list)[tag] ?? list);
}

function readRecords(json: Fields, add: RecordSink): void {
  for (const tag of ['info', 'common', 'distanceField', 'page', 'char', 'kerning']) {
    recordsOf(json, tag).forEach((record, id) => {
      // A page may be just the name of its file.
      const fields = typeof record === 'string' ? { id, file: record } : fieldsOf(record);
      const entries = Object.entries(fields).map(([key, value]) => [key.toLowerCase(), value]);
      add(tag.toLowerCase(), Object.fromEntries(entries));
    });
  }
}
