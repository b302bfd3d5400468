import { EDGE, MIN_HALF_SIZE } from '../batch.js';
import type { Nib } from './nib.js';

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
    const inverse = 1 / nib.determinant;
    const x = (d * dx - c * dy) * inverse;
    const y = (a * dy - b * dx) * inverse;
    this.length = Math.sqrt(x * x + y * y);
    // One of no length still has round caps, which make a dot.
    this.headingX = this.length ? x / this.length : 1;
    this.headingY = this.length ? y / this.length : 0;
    const alongX = (this.alongX = a * this.headingX + c * this.headingY);
    const alongY = (this.alongY = b * this.headingX + d * this.headingY);
    const acrossX = (this.acrossX = c * this.headingX - a * this.headingY);
    const acrossY = (this.acrossY = d * this.headingX - b * this.headingY);
    const { evenScale } = nib;
    const along = evenScale || Math.sqrt(alongX * alongX + alongY * alongY);
    const across = evenScale || Math.sqrt(acrossX * acrossX + acrossY * acrossY);
    const perPixel = 1 / along;
    const acrossPerPixel = along * Math.abs(inverse);
    this.acrossScale = Math.abs(nib.determinant) * perPixel;
    this.alongScale = evenScale || Math.abs(nib.determinant) / across;
    this.halfWidth = Math.max(nib.radius, MIN_HALF_SIZE * acrossPerPixel);
    this.reach = this.halfWidth + EDGE * acrossPerPixel;

    const toViewX = nib.viewX - this.fromX;
    const toViewY = nib.viewY - this.fromY;
    const nearest = (toViewX * alongX + toViewY * alongY) * perPixel * perPixel;
    const aside = Math.abs(toViewX * alongY - toViewY * alongX) * perPixel;
    const isNear = aside < nib.viewRadius + this.reach * this.acrossScale;
    const shown = isNear ? (nib.viewRadius + this.reach * across) * perPixel : 0;
    this.shownFrom = nearest - shown;
    this.shownTo = nearest + shown;
  }
}
