import { checkChoice } from '../../support/checks.js';
import { PointReader, type Points } from '../../world/points.js';
import { batchAt } from '../immediate.js';
import { Nib, type LinePen } from './nib.js';
import { Path } from './path.js';
import { addSegments } from './segments.js';
import { Stroke } from './stroke.js';
import {
  LINE_CAPS,
  LINE_JOINS,
  type LineStyle,
  type PolylineStyle,
  type SegmentsStyle,
} from './style.js';

const OPAQUE = 255;
/** A line that shows where it covers itself may be smoothed by this share of its width, up to so many pixels. */
const SLACK = 0.1;
const MOST_SLACK = 1;

/** A renderer's drawing calls for lines. */
export class Lines {
  /** The ends for `drawLine`. */
  readonly ends = new Float64Array(4);
  readonly #pen: LinePen;
  readonly #nib = new Nib();
  readonly #points = new PointReader();
  readonly #path = new Path();
  readonly #stroke = new Stroke(this.#nib);

  constructor(pen: LinePen) {
    this.#pen = pen;
  }

  drawSegments(points: Points, style: SegmentsStyle): void {
    batchAt(this.#pen, 0, 0, style.color, style.alpha);
    const reader = this.#points.open(points);
    if (this.#dip(style)) addSegments(this.#pen, this.#nib, reader, style, this.#stroke);
    reader.close();
  }

  drawPolyline(points: Points, style: PolylineStyle): void {
    batchAt(this.#pen, 0, 0, style.color, style.alpha);
    this.addPolyline(points, style);
  }

  /** Draws in the batch's colour and blend, whatever the style's are. */
  addPolyline(points: Points, style: PolylineStyle): void {
    const { batch, matrix } = this.#pen;
    const nib = this.#nib;
    const path = this.#path;
    const reader = this.#points.open(points);
    const { join = 'round' } = style;
    checkChoice('join', join, LINE_JOINS);
    this.#stroke.miters = join === 'miter';
    const count = this.#dip(style) ? reader.count : 0;
    // At its narrowest, under an uneven zoom.
    const { a, b, c, d } = nib.matrix;
    path.width = 2 * nib.radius * Math.sqrt(Math.min(a * a + b * b, c * c + d * d));
    path.slack = Math.min(path.width * SLACK, MOST_SLACK);
    for (let first = 0; first < count;) {
      const end = path.read(reader, first, matrix);
      const closes = !!style.closed && end - first === count;
      first = end + 1;
      if (closes) path.close();
      if (path.count < (this.#stroke.roundCaps ? 1 : 2)) continue;
      if (nib.alpha < OPAQUE || batch.blend !== 'normal') path.smooth();
      this.#stroke.addPath(batch, path.pixels, path.count, closes && path.count > 2);
    }
    reader.close();
  }

  #dip(style: LineStyle): boolean {
    const { cap = 'butt' } = style;
    checkChoice('cap', cap, LINE_CAPS);
    this.#stroke.roundCaps = cap === 'round';
    return this.#nib.dip(this.#pen, style);
  }
}
