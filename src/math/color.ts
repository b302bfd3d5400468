import namedColors from 'color-name';
import { needsElement, readComputed } from '../support/computed-style.js';
import { clamp } from './numbers.js';

/** Channels from 0 to 1. */
export interface Rgb {
  r: number;
  g: number;
  b: number;
  a?: number;
}

/** A CSS colour, `0xRRGGBB`, channels from 0 to 1, or three or four bytes. */
export type Color = string | number | Rgb | ArrayLike<number>;

const MAX_REMEMBERED = 1024;
const MAX_CSS_LENGTH = 500;
/** A byte that overshoots is clamped, but one past this is a whole colour in a list of them. */
const MAX_OVERSHOOT = 0xfff;
const remembered = /* @__PURE__ */ new Map<string, number>();
let probe: OffscreenCanvasRenderingContext2D | null | undefined;

export function toByte(unit: number): number {
  return (clamp(unit, 0, 1) * 255 + 0.5) | 0;
}

/** A number, or one written out, as splitting `"255,0,0"` gives. */
function isChannel(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() !== '' && !Number.isNaN(Number(value));
  return typeof value === 'number' && !Number.isNaN(value);
}

function packBytes(bytes: ArrayLike<number>): number | undefined {
  if (bytes.length !== 3 && bytes.length !== 4) return undefined;
  let packed = 0;
  for (let i = 0; i < 4; i++) {
    const byte = i < 3 ? bytes[i] : (bytes[i] ?? 255);
    if (!isChannel(byte) || byte > MAX_OVERSHOOT) return undefined;
    packed |= toByte(byte / 255) << (i * 8);
  }
  return packed >>> 0;
}

function packChannels({ r, g, b, a = 1 }: Rgb): number | undefined {
  if (!isChannel(r) || !isChannel(g) || !isChannel(b) || !isChannel(a)) return undefined;
  return (toByte(r) | (toByte(g) << 8) | (toByte(b) << 16) | (toByte(a) << 24)) >>> 0;
}

/** Reads the forms in which a browser writes an sRGB colour. */
function parseBytes(css: string): number[] | undefined {
  if (/^#([\da-f]{3,4}|([\da-f]{2}){3,4})$/.test(css)) {
    return css
      .match(css.length > 5 ? /\w\w/g : /\w/g)
      ?.map((digits) => parseInt(digits.padEnd(2, digits), 16));
  }
  if (/^rgba?\(\s*([\d.]+[\s,/]+){2,3}[\d.]+\s*\)$/.test(css)) {
    return css.match(/[\d.]+/g)?.map((part, i) => (i > 2 ? 255 : 1) * Number(part));
  }
  return /^color\(srgb((?: (?:-?\d[\d.e-]*|none|\/))+)\)$/
    .exec(css)?.[1]
    .match(/[^ /]+/g)
    ?.map((part) => Math.min(Number(part) || 0, 1) * 255);
}

/** A colour as the browser writes it. No pixel is read, since some browsers scramble those. */
function serialize(css: string): string {
  probe ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (probe) {
    // A canvas keeps its last style in place of one that it cannot read.
    probe.fillStyle = probe.createLinearGradient(0, 0, 0, 0);
    probe.fillStyle = css;
    if (typeof probe.fillStyle === 'string') return probe.fillStyle;
  }
  // System colours and `light-dark()` need a page.
  if (typeof document === 'undefined' || !CSS.supports('color', css)) return '';
  return readComputed(document, 'color', css, ({ color }) => color);
}

function readBytes(css: string): ArrayLike<number> | undefined {
  if (css === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(namedColors, css)) return namedColors[css as keyof typeof namedColors];
  const bytes = parseBytes(css);
  if (bytes || typeof OffscreenCanvas === 'undefined' || needsElement(css)) return bytes;
  // Outside a mix `none` is 0, but Firefox's canvas makes the whole colour black.
  const written = serialize(css.includes('color-mix') ? css : css.replaceAll('none', '0'));
  if (!written) return undefined;
  // Mixing a colour with itself brings it from any colour space into sRGB.
  return parseBytes(written) ?? parseBytes(serialize(`color-mix(in srgb,${written},${written})`));
}

function packCss(css: string): number | undefined {
  const known = remembered.get(css);
  if (known !== undefined || css.length >= MAX_CSS_LENGTH) return known;
  const bytes = readBytes(css.trim().toLowerCase());
  const packed = bytes && packBytes(bytes);
  if (remembered.size > MAX_REMEMBERED) remembered.clear();
  if (packed !== undefined) remembered.set(css, packed);
  return packed;
}

/** A colour as the 32 bits of its RGBA bytes (red lowest), with straight alpha. */
export function packColor(color: Color): number {
  if (typeof color === 'number' && Number.isFinite(color)) {
    return ((color >> 16) & 255) + (color & 0xff00) + ((color & 255) << 16) + 0xff000000;
  }
  let packed: number | undefined;
  if (typeof color === 'string') packed = packCss(color);
  else if (typeof color === 'object' && color) {
    packed = 'r' in color ? packChannels(color) : packBytes(color);
  }
  if (packed !== undefined) return packed;
  throw new TypeError(
    `${describe(color)} is not a colour; use a CSS colour, 0xRRGGBB or { r, g, b }`,
  );
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || !value) return String(value);
  if ('length' in value) return `[${Array.prototype.slice.call(value, 0, 5).join(', ')}]`;
  const { r, g, b, a } = value as Rgb;
  return `{ r: ${r}, g: ${g}, b: ${b}, a: ${a ?? 1} }`;
}
