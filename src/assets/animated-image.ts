// Decodes the frames of an animated image. A page downloads this when it first meets one.
import { loadChunk } from '../support/load-chunk.js';
import type { FrameSink } from './frame-sink.js';
import { essentialBlocks } from './gif-blocks.js';

/** Resolves to false if this browser has no way to decode the frames of that media type. */
export async function decodeAnimation(
  data: Uint8Array<ArrayBuffer>,
  type: string,
  sink: FrameSink,
): Promise<boolean> {
  // Found for either decoder, since Firefox's takes a cut GIF for a shorter one.
  const gifBlocks = type === 'image/gif' && essentialBlocks(data);
  if (typeof ImageDecoder === 'function' && (await ImageDecoder.isTypeSupported(type))) {
    await decodeNatively(new ImageDecoder({ data, type, preferAnimation: true }), sink);
    return true;
  }
  if (!gifBlocks) return false;
  const { decodeGif } = await loadChunk('gif', () => import('./gif.js'));
  await decodeGif(gifBlocks, sink);
  return true;
}

async function decodeNatively(decoder: ImageDecoder, sink: FrameSink): Promise<void> {
  try {
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const track = decoder.tracks.selectedTrack!;
    for (let frameIndex = 0; frameIndex < track.frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      try {
        sink.expect(track.frameCount, image.displayWidth, image.displayHeight);
        await sink.add(image, (image.duration ?? 0) / 1e6);
      } finally {
        image.close();
      }
    }
  } finally {
    decoder.close();
  }
}
