import { checkReadable } from '../support/readback.js';
import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import { Texture } from '../world/texture.js';
import { Aside, pixelsAcross, readyDevice } from './aside.js';
import { copyRect } from './rects.js';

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
  if (renderer.backend !== 'software') checkReadable();
  const device = readyDevice(renderer);
  if (!device) throw new Error('There is no backend to draw an image with just now');
  const width = pixelsAcross(area.width * scale, device);
  const height = pixelsAcross(area.height * scale, device);
  const image = new ImageData(width, height);
  const { data } = image;
  const target = new Texture({ width, height });
  const aside = new Aside(renderer);
  aside.open(device);
  try {
    copyRect(area, aside.view);
    aside.matrix.scale(scale).translate(-area.x, -area.y);
    aside.enter(target, 1);
    renderer.screenMatrix.copy(renderer.matrix);
    renderer.bare = false;
    draw(renderer);
    aside.read(target, data);
  } finally {
    aside.close();
    target.destroy();
  }
  straighten(data);
  return image;
}
