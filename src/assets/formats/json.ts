import { fail } from '../asset-error.js';
import { fieldsOf, type Fields } from './fields.js';

type Entry = [key: string, value: unknown];

/** A string, which is kept; or a comment of either kind or a trailing comma, which is not. */
const EXTRAS = /("[^"\\]*(?:\\.[^"\\]*)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;
/** A string, and the colon that makes it a key. */
const STRING = /"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?/g;

/** The members of each object of `readOrderedJson`, as its file lists them. */
const listed = new WeakMap<object, Entry[]>();

/** Whether a text is meant as JSON, which may open with comments. */
export function isJson(text: string): boolean {
  return /^(\/\/.*[\r\n]\s*){0,99}([{[]|\/\*)/.test(text);
}

/** Allows the comments and trailing commas of a file that was edited by hand. */
export function readJson(text: string): Fields {
  return parse(withoutExtras(text));
}

/** The same, for `entriesOf`: an object alone puts whole numbers first and drops a repeated key. */
export function readOrderedJson(text: string): Fields {
  const json = withoutExtras(text);
  // An error must point into the text as it was written.
  parse(json);
  let serial = 0;
  const numbered = json.replace(STRING, (whole, key, colon) =>
    colon ? `"${serial++}:${key}":` : whole,
  );
  return parse(numbered, restoreKeys);
}

/** Members in the order of their file. Where that is lost, numbers go by their value. */
export function entriesOf(fields: Fields): Entry[] {
  const known = listed.get(fields);
  if (known) return known;
  const entries = Object.entries(fields);
  const allNumbers = entries.every(([key]) => /^\d+$/.test(key));
  return allNumbers ? entries.sort(([a], [b]) => Number(a) - Number(b)) : entries;
}

function restoreKeys(_: string, value: unknown): unknown {
  if (!value || typeof value !== 'object' || Array.isArray(value)) return value;
  const entries = Object.entries(value).map(([key, member]): Entry => [
    key.slice(key.indexOf(':') + 1),
    member,
  ]);
  const fields = Object.fromEntries(entries);
  listed.set(fields, entries);
  return fields;
}

function withoutExtras(text: string): string {
  return text.replace(EXTRAS, '$1').trim();
}

function parse(json: string, reviver?: typeof restoreKeys): Fields {
  try {
    return fieldsOf(JSON.parse(json, reviver));
  } catch (error) {
    fail(`It is truncated or is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}
