import { fail } from '../asset-error.js';
import { fieldsOf, type Fields } from './fields.js';

/** Whether a text is meant as JSON, which may open with comments. */
export function isJson(text: string): boolean {
  return /^(\/\/.*[\r\n]\s*){0,99}([{[]|\/\*)/.test(text);
}

/** Allows the comments and trailing commas of a file that was edited by hand. */
export function readJson(text: string): Fields {
  try {
    // A string, which is kept; or a comment of either kind or a trailing comma, which is not.
    const extras = /("[^"\\]*(?:\\.[^"\\]*)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;
    return fieldsOf(JSON.parse(text.replace(extras, '$1').trim()));
  } catch (error) {
    fail(`It is truncated or is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}
