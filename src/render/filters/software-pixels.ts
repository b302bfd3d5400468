// What the software twins of the passes share.
import type { Renderer } from '../renderer.js';
import type { SoftwareBackend } from '../software/software-backend.js';
import type { Texture } from '../texture.js';

/** Red and blue, or after a shift by 8 green and alpha: two channels to work on at once. */
export const LANES = 0xff00ff;

/** A render target's pixels as words. Valid until another target is first drawn on. */
export function pixelsOf({ device, pool }: Renderer, target: Texture): Int32Array {
  const bytes = (device as SoftwareBackend).pixelsOf(target);
  let words = pool!.views.get(bytes);
  if (!words) {
    words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    pool!.views.set(bytes, words);
  }
  return words;
}

/** Rounds two pairs of lanes, in 256ths, into a pixel. */
export function pack(even: number, odd: number): number {
  return (((even + 0x800080) >> 8) & LANES) | ((odd + 0x800080) & ~LANES);
}

/** Mixes two pixels, with `share` of the second from 0 to 256. */
export function mix(first: number, second: number, share: number): number {
  const rest = 256 - share;
  return pack(
    Math.imul(first & LANES, rest) + Math.imul(second & LANES, share),
    Math.imul((first >> 8) & LANES, rest) + Math.imul((second >> 8) & LANES, share),
  );
}

/** Reads a pixel as the shaders' `tap` does. `x` and `y` are in 256ths of a pixel. */
export function tap(
  pixels: Int32Array,
  width: number,
  height: number,
  x: number,
  y: number,
  smooth: boolean,
): number {
  if (x < 0 || y < 0 || x >> 8 >= width || y >> 8 >= height) return 0;
  if (!smooth) return pixels[(y >> 8) * width + (x >> 8)];
  x = Math.max(x - 128, 0);
  y = Math.max(y - 128, 0);
  const at = (y >> 8) * width + (x >> 8);
  const right = x >> 8 < width - 1 ? 1 : 0;
  const below = y >> 8 < height - 1 ? at + width : at;
  const a = pixels[at];
  const b = pixels[at + right];
  const c = pixels[below];
  const d = pixels[below + right];
  return a === b && a === c && a === d ? a : mix(mix(a, b, x & 255), mix(c, d, x & 255), y & 255);
}
