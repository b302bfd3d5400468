import { VISIBLE } from './flags.js';
import { FIRST_IMAGE, shapeDistance } from './shapes.js';
import type { World } from './world.js';

/** The last-drawn sprite whose outline is within `tolerance` of a point, or -1. */
export function pick(world: World, pointX: number, pointY: number, tolerance: number): number {
  const { x, y, size, rotation, frame, flags, length } = world.columns;
  const { frames, reach } = world.frameTable;
  for (let i = length - 1; i >= 0; i--) {
    const dx = pointX - x[i];
    const dy = pointY - y[i];
    const limit = size[i] * reach + tolerance;
    if (!(dx * dx + dy * dy <= limit * limit && size[i] > 0 && flags[i] & VISIBLE)) continue;
    const cos = Math.cos(rotation[i]) / size[i];
    const sin = Math.sin(rotation[i]) / size[i];
    const u = dx * cos + dy * sin;
    const v = dy * cos - dx * sin;
    const image = frames[frame[i] - FIRST_IMAGE];
    let distance = Infinity;
    if (frame[i] < FIRST_IMAGE) distance = shapeDistance(frame[i], u * 2, v * 2) / 2;
    else if (image) {
      const { left, top, right, bottom, size: side } = image;
      distance = Math.max(left / side - u, u - right / side, top / side - v, v - bottom / side);
    }
    if (distance * size[i] <= tolerance) return i;
  }
  return -1;
}
