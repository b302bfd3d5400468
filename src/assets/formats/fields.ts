// Reads parsed input, of which nothing is known yet.
import { fail } from '../asset-error.js';

export type Fields = Record<string, unknown>;

export const TRUNCATED = 'The file is truncated';

/** No number in a file may be further from zero. */
const MAX_NUMBER = 1e7;

export function fieldsOf(value: unknown): Fields {
  return value && typeof value === 'object' ? (value as Fields) : {};
}

/** A lone item counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value ? [value] : [];
}

/** A value as an error shows it, or as a name. */
export function textOf(value: unknown): string {
  return typeof value === 'object' ? '' : String(value ?? '');
}

export function isTrue(value: unknown): boolean {
  return /^(true|yes|1)$/i.test(textOf(value).trim());
}

/** Reads a number or its digits. `owner` names the record for an error. */
export function readNumber(
  owner: string,
  fields: Fields,
  key: string,
  fallback?: number,
  min = -MAX_NUMBER,
): number {
  const value = fields[key] ?? '';
  if (value === '') return fallback ?? fail(`${owner} has no ${key}`);
  const number = parseFloat(textOf(value));
  // Adding zero turns -0 into 0.
  if (number === Number(textOf(value)) && number >= min && number <= MAX_NUMBER) return number + 0;
  fail(`${owner} has a bad ${key}: "${textOf(value).slice(0, 40)}"`);
}

/** Reads a list such as `2, 4` or `{{2,4},{8,8}}`. It is required, unless there is a `fallback`. */
export function readNumbers(
  owner: string,
  fields: Fields,
  key: string,
  count: number,
  fallback?: number[],
): number[] {
  const text = textOf(fields[key]);
  if (!text) return fallback ?? fail(`${owner} has no ${key}`);
  const parts = text.replace(/[{}]/g, '').split(',', count + 1);
  if (parts.length !== count) fail(`${owner} has a bad ${key}: "${text.slice(0, 40)}"`);
  return parts.map((part) => readNumber(owner, { [key]: part.trim() }, key));
}

/** A path as a URL has it. One from a drive's root means nothing on a server, so its name is kept. */
export function readPath(value: unknown): string {
  return textOf(value)
    .trim()
    .replace(/\\+/g, '/')
    .replace(/^[a-z]:.*\//i, '');
}
