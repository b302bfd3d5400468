import { checkCount } from '../support/checks.js';
import { ALL_GROUPS } from './flags.js';

/** The group of every sprite until the `group` column is used. */
const DEFAULT_GROUP = 1;

/** A sprite's value in `group`, which is empty until it is used. */
export function groupIn(column: Uint8Array, slot: number): number {
  return column.length ? column[slot] : DEFAULT_GROUP;
}

export function checkGroups(name: string, groups: number): number {
  return checkCount(name, groups, ALL_GROUPS);
}
