import { Matrix } from '../../math/matrix.js';
import { checkChoice, checkRange } from '../../support/checks.js';
import { SIZE_UNITS } from '../../world/size-unit.js';
import { ALPHA, EDGE, type Pen } from '../batch.js';
import type { LineStyle } from './style.js';

/** What lines need of a renderer. */
export interface LinePen extends Pen {
  readonly screenMatrix: Matrix;
  readonly targetWidth: number;
  readonly targetHeight: number;
}

/**
 * The round tip that draws a line, and where it may draw. A world's uneven zoom makes an ellipse of
 * it, so widths and angles are measured in its own space, where it is round.
 */
export class Nib {
  /** From its own space to pixels; only the linear part counts. */
  readonly matrix = new Matrix();
  determinant = 1;
  /** Pixels in one of its units, if that is the same every way; otherwise 0. */
  evenScale = 0;
  radius = 0;
  /** The line's alpha, from 0 to 255. */
  alpha = 0;
  /** A circle round the target. Beyond it a line is cut off, as 32 bits could not place its ends. */
  viewX = 0;
  viewY = 0;
  viewRadius = 0;

  /** Takes up a style, and the alpha of the batch's colour. Returns false if nothing would show. */
  dip(pen: LinePen, { width = 1, widthUnit = 'world' }: LineStyle): boolean {
    checkChoice('widthUnit', widthUnit, SIZE_UNITS);
    if (!(width >= 0 && width < Infinity)) checkRange('width', width, 0);
    const { a, b, c, d } = this.matrix.copy(widthUnit === 'world' ? pen.matrix : pen.screenMatrix);
    this.determinant = a * d - b * c;
    const isEven = (a === d && b === -c) || (a === -d && b === c);
    this.evenScale = isEven ? Math.sqrt(a * a + b * b) : 0;
    this.radius = width / 2;
    this.alpha = pen.batch.rgba[ALPHA];
    this.viewX = pen.targetWidth / 2;
    this.viewY = pen.targetHeight / 2;
    this.viewRadius = this.viewX + this.viewY + 2 * EDGE;
    return Math.abs(this.determinant) * width > 0;
  }
}
