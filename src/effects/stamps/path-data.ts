// SVG path data. `Path2D` draws up to the first fault and says nothing, so it is checked here.
import type { Rect } from '../../math/rect.js';

const MAX_PATH_LENGTH = 20_000;
const SVG = 'http://www.w3.org/2000/svg';

const NUMBER = /[\s,]*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/iy;
/** An arc's flags need nothing between them. */
const FLAG = /[\s,]*[01]/y;
const COMMAND = /[\s,]*([mlhvcsqtaz])/iy;
const numbers = (count: number): RegExp[] => Array(count).fill(NUMBER);
const ARGUMENTS: Record<string, RegExp[]> = {
  ...{ m: numbers(2), l: numbers(2), h: numbers(1), v: numbers(1), z: [] },
  ...{ c: numbers(6), s: numbers(4), q: numbers(4), t: numbers(2) },
  a: [...numbers(3), FLAG, FLAG, ...numbers(2)],
};

/** Throws an error that says where the data goes wrong. */
export function checkPath(name: string, given: string): void {
  const data = typeof given === 'string' ? given.trim() : '';
  const refuse = (cause: string): never => {
    throw new RangeError(`${name} must be SVG path data, such as "M0 0 L8 0 L4 8 Z", but ${cause}`);
  };
  if (!/^m/i.test(data)) refuse('it does not begin with M');
  if (data.length > MAX_PATH_LENGTH) refuse(`it has more than ${MAX_PATH_LENGTH} characters`);
  let at = 0;
  const take = (pattern: RegExp): string[] | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(data);
    if (match) at = pattern.lastIndex;
    return match;
  };
  let expected: RegExp[] = [];
  while (at < data.length) {
    const start = at;
    // Further arguments repeat the last command.
    const command = take(COMMAND)?.[1];
    if (command) expected = ARGUMENTS[command.toLowerCase()];
    if (!expected.every(take) || at === start) {
      refuse(`it goes wrong at "${data.slice(start, start + 24).trim()}"`);
    }
  }
  const box = measurePath(data);
  if (box && !(box.width && box.height)) refuse('it encloses no area');
}

let measured: { data: string; box: Rect } | undefined;

/** The tight box of a path; nothing where no page is laid out, as in Node. */
export function measurePath(given: string): Rect | undefined {
  const data = given.trim();
  if (measured?.data === data) return measured.box;
  const root = globalThis.document?.documentElement;
  if (!root?.getClientRects().length) return undefined;
  const svg = document.createElementNS(SVG, 'svg');
  const path = svg.appendChild(document.createElementNS(SVG, 'path'));
  path.setAttribute('d', data);
  svg.style.cssText = 'display:block!important;position:fixed;visibility:hidden';
  // Only a path that is in the page has a box. It is gone again before anything is painted.
  root.append(svg);
  measured = { data, box: path.getBBox() };
  svg.remove();
  return measured.box;
}
