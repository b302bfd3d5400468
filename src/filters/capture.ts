import { checkRange } from '../support/checks.js';
import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import { Frame, Texture } from '../world/texture.js';
import { RGBA, UNSIGNED_BYTE } from '../render/webgl/constants.js';
import { painterOf } from '../render/webgl/painter.js';
import type { WebGLBackend } from '../render/webgl/webgl-backend.js';
import { Layer } from './layer.js';
import { pixelsOf } from './software-pixels.js';
import { grow } from './stage.js';

const MAX_SIDE = 8192;

/** Gives an area of whatever `draw` draws, with straight alpha. The canvas is left as it is. */
export function captureImage(
  renderer: Renderer,
  draw: (renderer: Renderer) => void,
  area: Rect,
  scale = 1,
): ImageData {
  const before = renderer.device;
  const device = before ?? renderer.surface.acquire();
  if (device?.lost !== false) throw new Error('There is no backend to draw an image with just now');
  const side = (length: number): number =>
    checkRange(
      'The side of an image',
      Math.ceil(length * scale - 1e-6),
      0,
      Math.min(device.maxTextureSize, MAX_SIDE),
    ) || 1;
  const width = side(area.width);
  const height = side(area.height);
  const image = new ImageData(width, height);
  const { data } = image;
  const target = new Texture({ width, height });
  const layer = new Layer(renderer);
  const { context } = device as Partial<WebGLBackend>;
  const holder = context?.holder;
  // A backend that has to take the context over clears its canvas.
  if (context) context.holder = device as WebGLBackend;
  if (context) painterOf(device as WebGLBackend);
  renderer.device = device;
  layer.save();
  try {
    grow(layer.view, area, 0);
    layer.matrix.scale(scale).translate(-area.x, -area.y);
    layer.enter(target, 1);
    renderer.screenMatrix.copy(renderer.matrix);
    renderer.bare = false;
    draw(renderer);
    renderer.setTarget(target, false);
    if (context) context.gl.readPixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, data);
    else new Int32Array(data.buffer).set(pixelsOf(renderer, target));
  } finally {
    layer.restore();
    target.destroy();
    renderer.device = before;
    if (context) context.holder = holder;
  }
  for (let i = 0; i < data.length; i++) if (~i & 3) data[i] *= 255 / data[i | 3];
  return image;
}

/** An image as something to draw, with `scale` of its pixels to one of the scene's. */
export function imageToFrame(image: ImageData, scale = 1): Frame {
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return new Frame(new Texture(canvas), undefined, { scale });
}
