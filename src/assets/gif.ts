// The frames of a GIF, for browsers that have no `ImageDecoder`.
import { decode, decodeFrames } from 'modern-gif';
import type { FrameSink } from './frame-sink.js';

const DISPOSAL = { clear: 2, restore: 3 };

/** `blocks` are the essential ones, since the library is slow and noisy over any other. */
export async function decodeGif(blocks: BlobPart[], sink: FrameSink): Promise<void> {
  const bytes = await new Blob(blocks).arrayBuffer();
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
