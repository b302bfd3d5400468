import { EDGE, LEAST_HALF_WIDTH, type Nib } from './nib.js';

/**
 * One straight part of a line. Places on it are `along` it from its start and `across` it from its
 * middle, in the nib's space. It is a reused object, because fractions passed as arguments are boxed.
 */
export class Leg {
  /** Its ends, in pixels. Set them, then call `measure`. */
  fromX = 0;
  fromY = 0;
  toX = 0;
  toY = 0;
  /** Its length and its direction, in the nib's space. */
  length = 0;
  headingX = 0;
  headingY = 0;
  /** A unit along it and a unit across it, in pixels. */
  alongX = 0;
  alongY = 0;
  acrossX = 0;
  acrossY = 0;
  /** Pixels between lines that are a unit apart across it, and along it. */
  acrossScale = 0;
  alongScale = 0;
  /** Half its width as it is drawn, and with its smooth edge. */
  halfWidth = 0;
  reach = 0;
  /** The stretch along it that may be in view; empty if none is. */
  shownFrom = 0;
  shownTo = 0;

  measure(nib: Nib): void {
    const { a, b, c, d } = nib.matrix;
    const dx = this.toX - this.fromX;
    const dy = this.toY - this.fromY;
    const x = (d * dx - c * dy) / nib.determinant;
    const y = (a * dy - b * dx) / nib.determinant;
    this.length = Math.sqrt(x * x + y * y);
    // One of no length still has round caps, which make a dot.
    this.headingX = this.length ? x / this.length : 1;
    this.headingY = this.length ? y / this.length : 0;
    const alongX = (this.alongX = a * this.headingX + c * this.headingY);
    const alongY = (this.alongY = b * this.headingX + d * this.headingY);
    const acrossX = (this.acrossX = c * this.headingX - a * this.headingY);
    const acrossY = (this.acrossY = d * this.headingX - b * this.headingY);
    const along = Math.sqrt(alongX * alongX + alongY * alongY);
    const across = Math.sqrt(acrossX * acrossX + acrossY * acrossY);
    this.acrossScale = Math.abs(nib.determinant) / along;
    this.alongScale = Math.abs(nib.determinant) / across;
    this.halfWidth = Math.max(nib.radius, LEAST_HALF_WIDTH / this.acrossScale);
    this.reach = this.halfWidth + EDGE / this.acrossScale;

    const toViewX = nib.viewX - this.fromX;
    const toViewY = nib.viewY - this.fromY;
    const nearest = (toViewX * alongX + toViewY * alongY) / (along * along);
    const aside = Math.abs(toViewX * alongY - toViewY * alongX) / along;
    const isNear = aside < nib.viewRadius + this.reach * this.acrossScale;
    const shown = isNear ? (nib.viewRadius + this.reach * across) / along : 0;
    this.shownFrom = nearest - shown;
    this.shownTo = nearest + shown;
  }
}
