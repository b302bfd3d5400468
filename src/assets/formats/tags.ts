// XML and the text form of BMFont differ only in punctuation, so one scanner serves both.
import type { Fields } from './fields.js';

/** Takes each record of a file, with its tag and keys in lower case. */
export type RecordSink = (tag: string, fields: Fields) => void;

// A comment, a tag, or a key with its value. A quote closes a value only before a separator,
// which lets `letter="""` through, and every branch consumes what it scans, so time is linear.
const TOKEN =
  /<!--[^]*?(?:-->|(?![^]))|^[ \t]*(?:#|\/\/).*|(?:^[ \t]*|<)(\/?\w+)\b(?![ \t]*=)|(\w+)(?:[ \t]*=[ \t]*(?:(["'])(.*?)(?:\3(?=[\s/?>]|$)|$)|(?!\w+=)([^\s>]*)))?/gm;

/**
 * Adds every record but the last, which may have been cut short. That one is returned, for the
 * caller to judge.
 */
export function scanTags(
  text: string,
  add: RecordSink,
  unescape = (value: string): string => value,
): { tag: string; fields: Fields } {
  let tag = '';
  let fields: Fields = {};
  for (const [, opened, key, , quoted, bare] of text.matchAll(TOKEN)) {
    const value = quoted ?? bare;
    if (value !== undefined) fields[key.toLowerCase()] = unescape(value);
    if (!opened) continue;
    add(tag, fields);
    tag = opened.toLowerCase();
    fields = {};
  }
  return { tag, fields };
}
