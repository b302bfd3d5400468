import { checkRange } from '../support/checks.js';
import { checkReadable } from '../support/readback.js';
import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import { Frame, Texture } from '../world/texture.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import { Layer } from './layer.js';
import { copyRect, ROUNDING_SLACK } from './rects.js';
import { pixelsOf } from './software-pixels.js';

const MAX_SIDE = 8192;

function pixelsAcross(length: number, max: number): number {
  return checkRange('The side of an image', Math.ceil(length - ROUNDING_SLACK), 0, max) || 1;
}

/** Turns premultiplied RGBA into straight, in place. */
function straighten(data: Uint8ClampedArray): void {
  for (let pixel = 0; pixel < data.length; pixel += 4) {
    const scale = 255 / data[pixel + 3];
    for (let channel = 0; channel < 3; channel++) data[pixel + channel] *= scale;
  }
}

/** Gives an area of whatever `draw` draws, with straight alpha. The canvas is left as it is. */
export function captureImage(
  renderer: Renderer,
  draw: (renderer: Renderer) => void,
  area: Rect,
  scale = 1,
): ImageData {
  const before = renderer.device;
  if (renderer.backend !== 'software') checkReadable();
  const device = before ?? renderer.surface.backend ?? renderer.surface.acquire();
  if (device?.lost !== false) throw new Error('There is no backend to draw an image with just now');
  const maxSide = Math.min(device.maxTextureSize, MAX_SIDE);
  const width = pixelsAcross(area.width * scale, maxSide);
  const height = pixelsAcross(area.height * scale, maxSide);
  const image = new ImageData(width, height);
  const { data } = image;
  const target = new Texture({ width, height });
  const layer = new Layer(renderer);
  const { context } = device as Partial<WebGLBackend>;
  const holder = context?.holder;
  // A backend that has to take the context over clears its canvas.
  if (context) context.holder = device as WebGLBackend;
  renderer.device = device;
  layer.save();
  try {
    copyRect(area, layer.view);
    layer.matrix.scale(scale).translate(-area.x, -area.y);
    layer.enter(target, 1);
    renderer.screenMatrix.copy(renderer.matrix);
    renderer.bare = false;
    draw(renderer);
    renderer.setTarget(target, false);
    const gl = context?.gl;
    if (gl) gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    else new Int32Array(data.buffer).set(pixelsOf(renderer, target));
  } finally {
    layer.restore();
    target.destroy();
    renderer.device = before;
    if (context) context.holder = holder;
  }
  straighten(data);
  return image;
}

/** An image as something to draw, with `scale` of its pixels to one of the scene's. */
export function imageToFrame(image: ImageData, scale = 1): Frame {
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return new Frame(new Texture(canvas), undefined, { scale });
}
