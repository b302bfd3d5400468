// The renderer's drawing calls, which all end in the batcher.
import { packColor, type Color } from '../math/color.js';
import { clamp } from '../math/numbers.js';
import { checkChoice } from '../support/checks.js';
import { SHAPES, SQUARE, type Shape } from '../world/shapes.js';
import type { Frame } from '../world/texture.js';
import { ALPHA, SHAPE_SIDE, type Batch, type Pen } from './batch.js';

/** One sprite for `drawSprite`, centred on x and y. A negative width or height flips it. */
export interface SpriteDrawing {
  x: number;
  y: number;
  /** The side of a shape, or the longer side of an image. */
  size?: number;
  width?: number;
  height?: number;
  rotation?: number;
  color?: Color;
  alpha?: number;
  shape?: Shape;
  frame?: Frame;
}

const DEFAULT_SIZE = 4;

/** The batch, set to draw in a colour with its origin at a point. */
export function batchAt(pen: Pen, x: number, y: number, color: Color = 0xffffff, alpha = 1): Batch {
  const { batch } = pen;
  batch.setBlend(pen.blend);
  batch.color[0] = packColor(color);
  batch.rgba[ALPHA] = batch.rgba[ALPHA] * clamp(alpha * pen.alpha, 0, 1) + 0.5;
  batch.quad.copy(pen.matrix).translate(x, y);
  return batch;
}

export function drawRect(
  pen: Pen,
  x: number,
  y: number,
  width: number,
  height: number,
  color: Color,
  alpha: number,
): void {
  const batch = batchAt(pen, x + width / 2, y + height / 2, color, alpha);
  batch.quad.scale(width / 2, height / 2);
  batch.addShape(SQUARE);
}

export function drawSprite(pen: Pen, sprite: SpriteDrawing): void {
  const { frame, shape = 'square', size = frame?.size ?? DEFAULT_SIZE } = sprite;
  const batch = batchAt(pen, sprite.x, sprite.y, sprite.color, sprite.alpha);
  const { quad } = batch;
  if (sprite.rotation) quad.rotate(sprite.rotation);
  const scale = size / (frame?.size ?? SHAPE_SIDE);
  quad.scale(
    sprite.width === undefined ? scale : sprite.width / (frame?.width ?? SHAPE_SIDE),
    sprite.height === undefined ? scale : sprite.height / (frame?.height ?? SHAPE_SIDE),
  );
  if (pen.yUp) quad.scale(1, -1);
  if (frame) batch.addFrame(frame);
  else batch.addShape(checkChoice('shape', shape, SHAPES));
}
