// The columns of whole numbers, whose arrays would silently wrap a value that does not fit.
import { checkRange } from '../support/checks.js';
import { checkGroups } from './groups.js';

export const MAX_FRAME = 0xffff;
const MAX_FLAGS = 0xff;

/** Throws if a column cannot hold a value. `frame` and `flags` drop a fraction, as their arrays do. */
export function checkFits(column: string, value: number): void {
  const max = column === 'frame' ? MAX_FRAME : MAX_FLAGS;
  if (column === 'group') checkGroups(column, value);
  else if (value < 0 || value > max) checkRange(column, value, 0, max);
}
