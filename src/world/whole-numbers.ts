// The columns of whole numbers, whose arrays would silently wrap a value that does not fit.
import { checkRange } from '../support/checks.js';
import { checkGroups } from './groups.js';

export const MAX_FRAME = 0xffff;

/**
 * Throws if a column would hold another group or picture than was meant. `flags` takes any mask,
 * such as `~Flags.Visible`, and a `frame` of -1 names no picture.
 */
export function checkFits(column: string, value: number): void {
  if (column === 'group') checkGroups(column, value);
  else if (column === 'frame' && value > MAX_FRAME) checkRange(column, value, 0, MAX_FRAME);
}
