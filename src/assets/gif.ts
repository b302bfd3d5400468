// The frames of a GIF, for browsers that have no `ImageDecoder`.
import { decode, decodeFrames } from 'modern-gif';
import type { FrameSink } from './animated-image.js';

const DISPOSAL = { clear: 2, restore: 3 };
const BLOCK = { extension: 0x21, image: 0x2c, trailer: 0x3b };
/** The extension that gives the next image's delay, disposal and clear colour. */
const CONTROL = { label: 0xf9, bytes: 8, dataBytes: 4 };
/** The bytes before any palette, and the offset of the flags that tell of one. */
const SCREEN = { bytes: 13, flags: 10 };
const IMAGE = { bytes: 10, flags: 9 };
const HAS_PALETTE = 0x80;
const PALETTE_BITS = 0x07;
const MAX_CODE_BITS = 11;

export async function decodeGif(given: Uint8Array<ArrayBuffer>, sink: FrameSink): Promise<void> {
  const bytes = await new Blob(essentialBlocks(given)).arrayBuffer();
  const gif = decode(bytes);
  const { frames } = gif;
  if (!frames.length) throw new Error('It has no frames');
  // Browsers make room for a first frame that is larger than the file says.
  const width = Math.max(gif.width, frames[0].left + frames[0].width);
  const height = Math.max(gif.height, frames[0].top + frames[0].height);
  sink.expect(frames.length, width, height);
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  for (const frame of frames) {
    const box = [frame.left, frame.top, frame.width, frame.height] as const;
    sink.expect(frames.length, frame.width || 1, frame.height || 1);
    const before = frame.disposal === DISPOSAL.restore && (await createImageBitmap(canvas));
    if (frame.width && frame.height) {
      // Each is decoded alone and laid over the last here, as the library restores the wrong frame.
      const size = { width: frame.width, height: frame.height };
      const alone = { ...gif, ...size, frames: [{ ...frame, left: 0, top: 0 }] };
      const [{ data }] = decodeFrames(bytes, { gif: alone });
      const patch = await createImageBitmap(
        new ImageData(data as Uint8ClampedArray<ArrayBuffer>, frame.width),
      );
      context.drawImage(patch, frame.left, frame.top);
      patch.close();
    }
    await sink.add(canvas, frame.delay / 1000);
    if (before || frame.disposal === DISPOSAL.clear) context.clearRect(...box);
    if (before) {
      context.drawImage(before, ...box, ...box);
      before.close();
    }
  }
}

/** The header, the images and their timing. The library is slow and noisy over anything else. */
function essentialBlocks(bytes: Uint8Array<ArrayBuffer>): BlobPart[] {
  const paletteBytes = (flags: number): number =>
    flags & HAS_PALETTE ? 3 * 2 ** ((flags & PALETTE_BITS) + 1) : 0;
  let at = SCREEN.bytes + paletteBytes(bytes[SCREEN.flags]);
  const kept = [bytes.subarray(0, at)];
  while (bytes[at] === BLOCK.extension || bytes[at] === BLOCK.image) {
    const start = at;
    const isImage = bytes[at] === BLOCK.image;
    // An extension has a label here, and an image the size of its codes.
    at += isImage ? IMAGE.bytes + paletteBytes(bytes[at + IMAGE.flags]) : 1;
    const label = bytes[at++];
    while (bytes[at]) at += bytes[at] + 1;
    at++;
    if (at > bytes.length || (isImage && label > MAX_CODE_BITS)) throw new Error('A bad block');
    const isControl = label === CONTROL.label && at - start === CONTROL.bytes;
    if (isImage || (isControl && bytes[start + 2] === CONTROL.dataBytes))
      kept.push(bytes.subarray(start, at));
  }
  return [...kept, Uint8Array.of(BLOCK.trailer)];
}
