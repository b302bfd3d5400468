import type { Columns } from '../../world/columns.js';
import { VISIBLE } from '../../world/flags.js';
import { FIRST_IMAGE } from '../../world/shapes.js';
import type { DrawState } from '../backend.js';
import type { Picture } from './pictures.js';

/** How many sprites are looked at to judge how deep they lie. */
const SAMPLES = 61;
/** A crowd covers the target more than this many times. */
const CROWD_DEPTH = 3;

/**
 * Whether these are opaque images that bury one another. A crowd is drawn from front to back on a
 * layer, which gives the same picture without shading what is hidden.
 */
export function isCrowd(
  { x, y, size, color, frame, flags }: Columns,
  from: number,
  to: number,
  state: DrawState,
  { width, height }: Picture,
): boolean {
  if (state.alpha !== 1) return false;
  const { a, b, c, d, tx, ty } = state.matrix;
  let area = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const i = from + ((((to - from) * sample) / SAMPLES) | 0);
    if (!(flags[i] & VISIBLE)) continue;
    if (frame[i] < FIRST_IMAGE) return false;
    const across = (a * x[i] + c * y[i] + tx) / width;
    const down = (b * x[i] + d * y[i] + ty) / height;
    const inView = across > 0 && across < 1 && down > 0 && down < 1;
    const opaque = color[i] >>> 24 === 255;
    if (inView && opaque) area += size[i] * size[i];
  }
  const sizes = state.sizeMatrix;
  const covered = (area * Math.abs(sizes.a * sizes.d - sizes.b * sizes.c) * (to - from)) / SAMPLES;
  return covered > CROWD_DEPTH * width * height;
}
