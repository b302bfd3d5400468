// Apple's property list, in its XML form.
import { fail } from '../asset-error.js';
import { TRUNCATED } from './fields.js';
import { unescapeXml } from './xml.js';

/** A `<dict>`: its members in the order of the file, repeated keys and all. */
export class PlistDict {
  readonly entries: [key: string, value: unknown][] = [];
}

/** A comment; or a tag, with whether it closes, its name, the rest of it and the text after it. */
const TOKEN = /<!--[^]*?(?:-->|$)|<(\/?)(\w+)\b([^<>]*)>([^<]*)/g;

/** The value at the root. A number, like a string or a boolean, is given as text. */
export function readPlist(text: string): unknown {
  const root: unknown[] = [];
  const open: (PlistDict | unknown[])[] = [root];
  let key = '';
  for (const [, closing, name, rest, content] of text.matchAll(TOKEN)) {
    const tag = name?.toLowerCase();
    if (!tag || tag === 'plist') continue;
    const isContainer = tag === 'dict' || tag === 'array';
    if (closing) {
      if (isContainer && open.length > 1) open.pop();
      continue;
    }
    const isEmpty = rest.endsWith('/');
    const inner = isEmpty ? '' : unescapeXml(content.trim());
    if (tag === 'key') {
      key = inner;
      continue;
    }
    const value = createValue(tag, inner);
    const parent = open[open.length - 1];
    if (parent instanceof PlistDict) parent.entries.push([key, value]);
    else parent.push(value);
    if (typeof value !== 'string' && !isEmpty) open.push(value);
  }
  if (open.length > 1 || !root.length) fail(TRUNCATED);
  return root[0];
}

function createValue(tag: string, text: string): PlistDict | unknown[] | string {
  if (tag === 'dict') return new PlistDict();
  if (tag === 'array') return [];
  return tag === 'true' || tag === 'false' ? tag : text;
}
