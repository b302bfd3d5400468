// Reads masks and displacement maps on the CPU, for hit tests.
import { clamp } from '../math/numbers.js';
import { canReadPixels } from '../support/readback.js';
import type { Frame } from '../world/texture.js';

/** A larger image is read at this size, which bounds the memory and the wait of the first hit test. */
const MAX_SIDE = 1024;
const CHANNELS = 4;
const ALPHA = 3;

interface Copy {
  version: number;
  /** Missing where the pixels cannot be read. */
  image: ImageData | undefined;
}

const copies = /* @__PURE__ */ new WeakMap<Frame, Copy>();

/** The whole picture, with whatever was trimmed from it. */
function read(frame: Frame): ImageData | undefined {
  const { texture, layout, u0, v0, u1, v1, left, top, right, bottom } = frame;
  if (!texture.source || !canReadPixels()) return undefined;
  const scale = Math.min(layout.scale ?? 1, MAX_SIDE / frame.size);
  const width = Math.round(frame.width * scale) || 1;
  const height = Math.round(frame.height * scale) || 1;
  const context = new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.scale(width / frame.width, height / frame.height);
  context.translate((layout.pivotX ?? 0.5) * frame.width, (layout.pivotY ?? 0.5) * frame.height);
  try {
    context.drawImage(
      texture.source,
      u0 * texture.width,
      v0 * texture.height,
      (u1 - u0) * texture.width,
      (v1 - v0) * texture.height,
      left,
      top,
      right - left,
      bottom - top,
    );
    return context.getImageData(0, 0, width, height);
  } catch {
    // It is of another origin, or was closed.
    return undefined;
  }
}

/** Looks up one place of an image. It is a reused object, as fractions in arguments are boxed. */
class ImageProbe {
  /** From 0 to 1 across the picture, and down it. */
  u = 0;
  v = 0;
  /** Premultiplied RGBA, from 0 to 1. */
  readonly color = new Float64Array(CHANNELS);

  /** Sets `color`. Returns false if the image cannot be read. */
  sample(frame: Frame): boolean {
    const { version, pixelated } = frame.texture;
    if (copies.get(frame)?.version !== version) copies.set(frame, { version, image: read(frame) });
    const { image } = copies.get(frame)!;
    if (!image) return false;
    const { width, height, data } = image;
    const { color } = this;
    const across = clamp(this.u * width - 0.5, 0, width - 1);
    const down = clamp(this.v * height - 0.5, 0, height - 1);
    const x = pixelated ? Math.round(across) : across;
    const y = pixelated ? Math.round(down) : down;
    color.fill(0);
    for (let row = Math.floor(y); row < y + 1; row++) {
      for (let column = Math.floor(x); column < x + 1; column++) {
        const at = (row * width + column) * CHANNELS;
        const weight =
          ((1 - Math.abs(column - x)) * (1 - Math.abs(row - y)) * data[at + ALPHA]) / 255;
        for (let channel = 0; channel < ALPHA; channel++)
          color[channel] += (weight * data[at + channel]) / 255;
        color[ALPHA] += weight;
      }
    }
    return true;
  }
}

export const probe = /* @__PURE__ */ new ImageProbe();
