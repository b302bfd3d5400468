// Masks and displacement maps are drawn into a second image that lies over the input.
import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from '../world/texture.js';

export function checkFrame(frame: Frame): void {
  if (!frame.texture) throw new TypeError(`Expected a loaded image (a Frame), not ${frame}`);
}

/** Stretches a picture over a rectangle. */
export function drawOver(renderer: Renderer, frame: Frame, rect: Rect): void {
  const { batch } = renderer;
  const { width, height, layout } = frame;
  batch.setBlend('normal');
  batch.rgba.fill(255);
  batch.quad.copy(renderer.matrix).translate(rect.x, rect.y);
  batch.quad.scale(rect.width / width, rect.height / height);
  batch.quad.translate((layout.pivotX ?? 0.5) * width, (layout.pivotY ?? 0.5) * height);
  batch.addFrame(frame);
}
