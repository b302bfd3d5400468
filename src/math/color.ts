import namedColors from 'color-name';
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
const remembered = /* @__PURE__ */ new Map<string, number>();
let probe: OffscreenCanvasRenderingContext2D | null | undefined;

export function toByte(unit: number): number {
  return (clamp(unit, 0, 1) * 255 + 0.5) | 0;
}

function packBytes(bytes: ArrayLike<number>): number {
  let packed = 0;
  for (let i = 0; i < 4; i++) packed |= toByte((bytes[i] ?? 255) / 255) << (i * 8);
  return packed >>> 0;
}

/** Has the browser read what is not hex, so that every CSS colour works with no parser here. */
function askBrowser(css: string): ArrayLike<number> | undefined {
  probe ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!probe || !CSS.supports('color', css) || /var\(|^(inherit|initial|unset|revert)/.test(css))
    return;
  probe.globalCompositeOperation = 'copy';
  probe.fillStyle = css;
  probe.fillRect(0, 0, 1, 1);
  return probe.getImageData(0, 0, 1, 1).data;
}

function readBytes(css: string): ArrayLike<number> | undefined {
  if (/^#([\da-f]{3,4}|([\da-f]{2}){3,4})$/.test(css)) {
    return css
      .match(css.length > 5 ? /\w\w/g : /\w/g)
      ?.map((digits) => parseInt(digits.padEnd(2, digits), 16));
  }
  if (/^rgba?\(\s*([\d.]+[\s,/]+){2,3}[\d.]+\s*\)$/.test(css)) {
    return css.match(/[\d.]+/g)?.map((part, i) => (i > 2 ? 255 : 1) * Number(part));
  }
  if (css === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(namedColors, css)) return namedColors[css as keyof typeof namedColors];
  return typeof CSS === 'undefined' ? undefined : askBrowser(css);
}

/** A colour as the 32 bits of its RGBA bytes (red lowest), with straight alpha. */
export function packColor(color: Color): number {
  if (typeof color === 'number') {
    return ((color >> 16) & 255) + (color & 0xff00) + ((color & 255) << 16) + 0xff000000;
  }
  if (typeof color === 'string') {
    let packed = remembered.get(color);
    if (packed !== undefined) return packed;
    const bytes = color.length < 500 && readBytes(color.trim().toLowerCase());
    if (bytes) {
      if (remembered.size > MAX_REMEMBERED) remembered.clear();
      remembered.set(color, (packed = packBytes(bytes)));
      return packed;
    }
  } else if (color && 'r' in color) {
    const { r, g, b, a = 1 } = color;
    return (toByte(r) | (toByte(g) << 8) | (toByte(b) << 16) | (toByte(a) << 24)) >>> 0;
  } else if (color?.length > 2) return packBytes(color);
  throw new TypeError(
    `${JSON.stringify(color)} is not a colour; use a CSS colour, 0xRRGGBB or { r, g, b }`,
  );
}
