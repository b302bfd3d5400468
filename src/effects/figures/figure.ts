import { canReadPixels, SCRAMBLED } from '../../support/readback.js';
import { ALPHA_SHIFT } from '../packed-color.js';

type Context = OffscreenCanvasRenderingContext2D;

/** The opaque part of a picture. */
export interface Figure {
  /** Its pixels along a Hilbert curve, so that equal steps through them spread evenly. */
  readonly pixels: Int32Array;
  /** The whole picture, row by row. */
  readonly colors: Uint32Array;
  readonly rowLength: number;
  /** The box round the opaque part. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The longer side of the picture that a figure is traced from. */
export const FIGURE_SIDE = 768;
const CURVE_SIDE = 1024;

/** Calls back for each pixel of a picture, in an order in which each lies beside the last. */
function walk(width: number, height: number, visit: (x: number, y: number) => void): void {
  // A square from a corner, with two sides: the curve ends at the far end of the first.
  function square(x: number, y: number, ax: number, ay: number, bx: number, by: number): void {
    const left = Math.min(x, x + ax + bx);
    const top = Math.min(y, y + ay + by);
    if (left >= width || top >= height) return;
    if (Math.abs(ax + ay) === 1) return visit(left, top);
    const [halfAx, halfAy, halfBx, halfBy] = [ax / 2, ay / 2, bx / 2, by / 2];
    square(x, y, halfBx, halfBy, halfAx, halfAy);
    square(x + halfBx, y + halfBy, halfAx, halfAy, halfBx, halfBy);
    square(x + halfAx + halfBx, y + halfAy + halfBy, halfAx, halfAy, halfBx, halfBy);
    square(x + ax + halfBx, y + ay + halfBy, -halfBx, -halfBy, -halfAx, -halfAy);
  }
  square(0, 0, CURVE_SIDE, 0, 0, CURVE_SIDE);
}

/** Has `paint` draw a picture of some proportions, and traces it. Throws `ifEmpty` if nothing shows. */
export function traceFigure(
  size: { width: number; height: number },
  paint: (context: Context) => void,
  ifEmpty: string,
): Figure {
  if (!canReadPixels()) throw new Error(SCRAMBLED);
  const scale = FIGURE_SIDE / Math.max(size.width, size.height);
  const rowLength = Math.ceil(size.width * scale) || 1;
  const rows = Math.ceil(size.height * scale) || 1;
  const context = new OffscreenCanvas(rowLength, rows).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.scale(scale, scale);
  paint(context);
  const colors = new Uint32Array(context.getImageData(0, 0, rowLength, rows).data.buffer);

  // Half of the most that there is, so that a translucent picture has an outline too.
  const leastAlpha = colors.reduce((most, color) => Math.max(most, color >>> ALPHA_SHIFT), 0) / 2;
  const pixels = new Int32Array(colors.length);
  let [count, left, top, right, bottom] = [0, rowLength, rows, 0, 0];
  walk(rowLength, rows, (x, y) => {
    if (colors[y * rowLength + x] >>> ALPHA_SHIFT <= leastAlpha) return;
    pixels[count++] = y * rowLength + x;
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + 1);
    bottom = Math.max(bottom, y + 1);
  });
  if (!count) throw new RangeError(ifEmpty);
  const box = { left, top, width: right - left, height: bottom - top };
  return { pixels: pixels.slice(0, count), colors, rowLength, ...box };
}
