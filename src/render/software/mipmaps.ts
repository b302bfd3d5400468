// An image's mipmaps lie in a block of their own, each level with a picture's header before it.
import type { Texture } from '../../world/texture.js';
import { sideAt } from '../sampling.js';
import { HEADER_BYTES, Header, WORD } from './layout.js';

/** Red and blue, or after a shift by 8 green and alpha: two channels to work on at once. */
const LANES = 0xff00ff;
/** Added to a sum of four, these round a half up and down in turn, so that levels do not drift. */
const ROUNDINGS = [0x10001, 0x20002];

export function mipmapBytes({ width, height }: Texture, levels: number): number {
  let bytes = 0;
  for (let level = 1; level <= levels; level++) {
    bytes += HEADER_BYTES + sideAt(width, level) * sideAt(height, level) * WORD;
  }
  return bytes;
}

/** Works out the levels of the pixels at address `from`, into the block at address `to`. */
export function writeMipmaps(
  words: Int32Array,
  from: number,
  to: number,
  { width, height }: Texture,
  levels: number,
): void {
  for (let level = 1; level <= levels; level++) {
    const pixels = to + HEADER_BYTES;
    halve(words, from / WORD, pixels / WORD, width, height, ROUNDINGS[level % 2]);
    width = sideAt(width, 1);
    height = sideAt(height, 1);
    const length = width * height * WORD;
    words[(pixels + Header.Width) / WORD] = width;
    words[(pixels + Header.Height) / WORD] = height;
    words[(pixels + Header.NextLevel) / WORD] = level < levels ? length + HEADER_BYTES : 0;
    from = pixels;
    to = pixels + length;
  }
}

/** Averages each two by two pixels. The last of an odd side is its own partner. */
function halve(
  words: Int32Array,
  from: number,
  to: number,
  width: number,
  height: number,
  rounding: number,
): void {
  for (let y = 0; y < height; y += 2) {
    const upper = from + y * width;
    const lower = y + 1 < height ? upper + width : upper;
    for (let left = 0; left < width; left += 2) {
      const right = Math.min(left + 1, width - 1);
      const a = words[upper + left];
      const b = words[upper + right];
      const c = words[lower + left];
      const d = words[lower + right];
      const evens = (a & LANES) + (b & LANES) + (c & LANES) + (d & LANES);
      const odds =
        ((a >> 8) & LANES) + ((b >> 8) & LANES) + ((c >> 8) & LANES) + ((d >> 8) & LANES);
      words[to++] = (((evens + rounding) >> 2) & LANES) | ((((odds + rounding) >> 2) & LANES) << 8);
    }
  }
}
