import { fail } from '../asset-error.js';
import { TRUNCATED } from './fields.js';
import { scanTags, type RecordSink } from './tags.js';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const MAX_CODE_POINT = 0x10ffff;

/** The name of the first element, if the text is XML. */
export function rootOf(text: string): string | undefined {
  if (!text.startsWith('<')) return undefined;
  for (const [, name] of text.matchAll(/<!--[^]*?(?:-->|$)|<([a-z][\w:.-]*)/gi)) {
    if (name) return name;
  }
}

/** Adds each tag, and refuses a file that opens `root` and does not close it. */
export function scanXml(text: string, root: string, add: RecordSink): void {
  let open = false;
  const watch = (tag: string): void => {
    if (tag === root) open = true;
    if (tag === `/${root}`) open = false;
  };
  const addAndWatch: RecordSink = (tag, fields) => {
    watch(tag);
    add(tag, fields);
  };
  const last = scanTags(text, addAndWatch, unescapeXml);
  watch(last.tag);
  if (open) fail(TRUNCATED);
  add(last.tag, last.fields);
}

export function unescapeXml(value: string): string {
  return value.replace(/&(#?)(\w{1,6});/g, (whole, numeric: string, name: string) => {
    // The zero makes `x41` a hexadecimal number.
    const code = Number(`0${name}`);
    return numeric && code <= MAX_CODE_POINT
      ? String.fromCodePoint(code)
      : (ENTITIES.get(name) ?? whole);
  });
}
