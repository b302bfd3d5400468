// What the software twins of the passes share.
import type { Renderer } from '../render/renderer.js';
import type { SoftwareBackend } from '../render/software/software-backend.js';
import type { Texture } from '../world/texture.js';

/** Red and blue, or after a shift by 8 green and alpha: two channels to work on at once. */
export const LANES = 0xff00ff;

/** Kept so that a frame makes no views. */
const wordViews = /* @__PURE__ */ new WeakMap<Uint8ClampedArray, Int32Array>();

/** A render target's pixels as words. Valid until another target is first drawn on. */
export function pixelsOf({ device }: Renderer, target: Texture): Int32Array {
  const bytes = (device as SoftwareBackend).pixelsOf(target);
  let words = wordViews.get(bytes);
  if (!words) {
    words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    wordViews.set(bytes, words);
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

/**
 * Reads a pixel as the shaders' `tap` does, at an `x` and a `y` in 256ths of a pixel. It writes to
 * `output[to]`, as a returned word might be boxed.
 */
export function tap(
  output: Int32Array,
  to: number,
  input: Int32Array,
  width: number,
  x: number,
  y: number,
  smooth: boolean,
): void {
  let at = (y >> 8) * width + (x >> 8);
  if (x < 0 || y < 0 || x >> 8 >= width || at >= input.length) return;
  if (smooth) {
    x = Math.max(x - 128, 0);
    y = Math.max(y - 128, 0);
    at = (y >> 8) * width + (x >> 8);
    const right = x >> 8 < width - 1 ? 1 : 0;
    const below = at + width < input.length ? at + width : at;
    const a = input[at];
    const b = input[at + right];
    const c = input[below];
    const d = input[below + right];
    output[to] =
      (a ^ b) | (a ^ c) | (a ^ d) ? mix(mix(a, b, x & 255), mix(c, d, x & 255), y & 255) : a;
  } else output[to] = input[at];
}
