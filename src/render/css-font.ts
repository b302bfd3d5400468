import { needsElement, readComputed } from '../support/computed-style.js';

/** A CSS font, in the parts that a canvas is given. */
export interface CssFont {
  /** Slant, capitals, weight and width. */
  style: string;
  /** In pixels. */
  size: number;
  /** A multiple of the size, if the font states one. */
  lineHeight: number | undefined;
  families: string;
}

const DEFAULT_SIZE = '16px';
const DEFAULT_FAMILY = 'sans-serif';
const SYSTEM_FONT = /^(caption|icon|menu|message-box|small-caption|status-bar)$/i;
/** One of a list of families, whose commas may lie within quotes. */
const FAMILY = /(?:"[^"]*"|'[^']*'|[^,])+/g;
/** Without a size after it, a small number begins a name, as in `8 Bit`, and is no weight. */
const SMALL_NUMBER = /(^|\s)\d\d?(\s|$)/;
const MAX_LENGTH = 1000;
const MAX_REMEMBERED = 256;

/** Each page's fonts, and how many web fonts it had when they were read. */
const pages = /* @__PURE__ */ new WeakMap<Document, Map<string, CssFont & { faces: number }>>();

function unquote(family: string): string {
  return family.trim().replace(/^(["'])(.*)\1$/, '$2');
}

function isWebFont(family: string, page: Document): boolean {
  const name = unquote(family).toLowerCase();
  let found = false;
  page.fonts.forEach((face) => (found ||= unquote(face.family).toLowerCase() === name));
  return found;
}

/** An installed family shows by changing the width of text that would otherwise fall back. */
function isInstalled(family: string): boolean {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  const widthIn = (families: string): number => {
    context.font = `${DEFAULT_SIZE} ${families}`;
    return context.measureText('Wim 10').width;
  };
  return ['serif', 'monospace'].some((other) => widthIn(`${family},${other}`) !== widthIn(other));
}

/** Parts a font into all up to its size, which is added if it has none, and its families. */
function splitAtFamilies(font: string, page: Document): [start: string, families: string] {
  const words = font.split(/\s+/);
  let best: [string, string] = [DEFAULT_SIZE, font];
  for (let count = 1; count <= words.length; count++) {
    // A web font's name may begin with a keyword, as `Large Print` does.
    if (isWebFont(best[1].split(',')[0], page)) break;
    const start = words.slice(0, count).join(' ');
    const starts = SMALL_NUMBER.test(start) ? [start] : [start, `${start} ${DEFAULT_SIZE}`];
    const valid = starts.find((each) => !each.endsWith(',') && CSS.supports('font', `${each} "a"`));
    if (valid) best = [valid, words.slice(count).join(' ')];
  }
  return best;
}

/** Quotes the names that CSS would refuse without, such as `Round 2`. */
function quoteFamilies(list: string, page: Document, complain: (cause: string) => void): string {
  const families = (list.match(FAMILY) ?? []).map((family) => family.trim()).filter(Boolean);
  const quoted = families.map((family) => {
    if (CSS.supports('font-family', `${family},serif`)) return family;
    const name = JSON.stringify(unquote(family));
    if (isWebFont(family, page) || isInstalled(name)) return name;
    complain(`${name} is neither CSS nor the name of a loaded font`);
    return `${name},${DEFAULT_FAMILY}`;
  });
  return quoted.join() || DEFAULT_FAMILY;
}

function partsOf(style: CSSStyleDeclaration, computed = style): CssFont {
  // The shorthand takes a width only as a keyword.
  const width = style.fontStretch.endsWith('%') ? '' : style.fontStretch;
  const size = parseFloat(computed.fontSize);
  return {
    style: `${style.fontStyle} ${style.fontVariantCaps} ${style.fontWeight} ${width}`,
    size,
    lineHeight: parseFloat(computed.lineHeight) / size || undefined,
    families: style.fontFamily,
  };
}

function parseFont(font: string, page: Document, complain: (cause: string) => void): CssFont {
  if (needsElement(font) || font.length > MAX_LENGTH) {
    complain(needsElement(font) ? 'it needs an element to inherit from' : 'it is too long');
    return parseFont(DEFAULT_FAMILY, page, complain);
  }
  if (SYSTEM_FONT.test(font) && !isWebFont(font, page)) {
    return readComputed(page, 'font', font, partsOf);
  }
  const [start, families] = splitAtFamilies(font, page);
  const shorthand = `${start} ${quoteFamilies(families, page, complain)}`;
  const { style } = page.createElement('i');
  style.font = shorthand;
  if (style.fontSize.endsWith('px') && style.lineHeight === 'normal') return partsOf(style);
  // Each browser's canvas has its own idea of `em`, `%` and the like.
  return readComputed(page, 'font', shorthand, (computed) => partsOf(style, computed));
}

/** Reads a value of CSS's `font`, whose size may be left out. What it cannot use, it warns of once. */
export function resolveFont(value: string, page: Document): CssFont {
  if (!pages.has(page)) pages.set(page, new Map());
  const remembered = pages.get(page)!;
  const known = remembered.get(value);
  const faces = page.fonts.size;
  if (known?.faces === faces) return known;
  const font = parseFont(value.trim(), page, (cause) => {
    if (!known) console.warn(`Vectorium cannot use the font "${value}" as it is: ${cause}`);
  });
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(value, { ...font, faces });
  return font;
}
