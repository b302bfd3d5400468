import { Bounds } from '../math/bounds.js';
import { clamp } from '../math/numbers.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { PointReader, type Points } from '../world/points.js';
import { MITER_LIMIT } from '../render/lines/stroke.js';
import {
  LINE_CAPS,
  LINE_JOINS,
  type LineCap,
  type LineJoin,
  type PolylineStyle,
} from '../render/lines/style.js';
import type { Renderer } from '../render/renderer.js';
import { checkChoice } from '../support/checks.js';
import { SIZE_UNITS, type SizeUnit } from '../world/size-unit.js';
import type { Outline } from './branch.js';
import { beginFill, FilledNode } from './filled.js';
import { BRANCH, KIND, OUTLINES } from './keys.js';
import type { NodeOptions } from './node.js';
import { extent } from './numbers.js';

const span: Point = { x: 0, y: 0 };

class Look implements PolylineStyle {
  width = 1;
  widthUnit: SizeUnit = 'world';
  cap: LineCap = 'butt';
  join: LineJoin = 'round';
  closed = false;
}

/** A line through points, with smooth edges. */
export class LineNode extends FilledNode {
  #points = new Float64Array(0);
  readonly #look = new Look();
  readonly #bounds = new Bounds();
  /** How many units of its width make one of its own, across and down, as of `#measureUnit`. */
  #scaleX = 1;
  #scaleY = 1;

  constructor(options?: NodeOptions<LineNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get [KIND](): string {
    return 'line';
  }

  /** They are copied, and read back as `x, y, x, y, …`. A missing one leaves a gap. Assign anew to change them. */
  get points(): Points {
    return this.#points;
  }
  set points(points: Points) {
    const { xs, ys, stride, count } = new PointReader().open(points);
    this.#points = new Float64Array(2 * count);
    this.#bounds.clear();
    for (let n = 0; n < count; n++) {
      const x = xs[n * stride] ?? NaN;
      const y = ys[n * stride + stride - 1] ?? NaN;
      this.#points[2 * n] = x;
      this.#points[2 * n + 1] = y;
      if (Number.isFinite(x + y)) this.#bounds.addPoint(x, y);
    }
    this.invalidate();
  }

  /** How thick it is; 1 by default. */
  get lineWidth(): number {
    return this.#look.width;
  }
  set lineWidth(width: number) {
    this.#look.width = extent('lineWidth', width);
    this.invalidate();
  }

  /** With `screen`, no zoom or scale changes how thick it is. */
  get widthUnit(): SizeUnit {
    return this.#look.widthUnit;
  }
  set widthUnit(unit: SizeUnit) {
    checkChoice('widthUnit', unit, SIZE_UNITS);
    this.#look.widthUnit = unit;
    this.invalidate();
  }

  get cap(): LineCap {
    return this.#look.cap;
  }
  set cap(cap: LineCap) {
    checkChoice('cap', cap, LINE_CAPS);
    this.#look.cap = cap;
    this.invalidate();
  }

  get join(): LineJoin {
    return this.#look.join;
  }
  set join(join: LineJoin) {
    checkChoice('join', join, LINE_JOINS);
    this.#look.join = join;
    this.invalidate();
  }

  /** Whether the last point is joined to the first. */
  get closed(): boolean {
    return this.#look.closed;
  }
  set closed(closed: boolean) {
    this.#look.closed = closed;
    this.invalidate();
  }

  override draw(renderer: Renderer): void {
    beginFill(renderer, this);
    renderer.lineDrawer.addPolyline(this.#points, this.#look);
  }

  override measure(out: Rect): void {
    const { width, join } = this.#look;
    const reach = (width / 2) * (join === 'miter' ? MITER_LIMIT : 1);
    if (!this.#points.length) return;
    this.#measureUnit();
    this.#bounds.toRect(out);
    out.x -= reach / this.#scaleX;
    out.y -= reach / this.#scaleY;
    out.width += (2 * reach) / this.#scaleX;
    out.height += (2 * reach) / this.#scaleY;
  }

  /** Whether a point lies within half the width of the line. */
  override containsPoint(point: Point): boolean {
    const points = this.#points;
    const reach = this.#look.width / 2;
    this.#measureUnit();
    for (let from = 0; from < this.#segmentsEnd; from += 2) {
      const { x: dx, y: dy } = this.#spanFrom(from);
      const x = (point.x - points[from]) * this.#scaleX;
      const y = (point.y - points[from + 1]) * this.#scaleY;
      const share = clamp((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      if ((x - dx * share) ** 2 + (y - dy * share) ** 2 <= reach ** 2) return true;
    }
    return false;
  }

  /** @internal A rectangle along each segment. */
  [OUTLINES](): Outline[] {
    const points = this.#points;
    const outlines: Outline[] = [];
    this.#measureUnit();
    for (let from = 0; from < this.#segmentsEnd; from += 2) {
      const to = (from + 2) % points.length;
      const { x: dx, y: dy } = this.#spanFrom(from);
      const reach = this.#look.width / 2 / Math.hypot(dx, dy);
      if (!(reach > 0 && reach < Infinity)) continue;
      const corner = (at: number, side: number): Point => ({
        x: points[at] - (side * dy * reach) / this.#scaleX,
        y: points[at + 1] + (side * dx * reach) / this.#scaleY,
      });
      outlines.push([corner(from, 1), corner(to, 1), corner(to, -1), corner(from, -1)]);
    }
    return outlines;
  }

  /** Where in `#points` the points end that start a segment. */
  get #segmentsEnd(): number {
    return this.#points.length - (this.#look.closed ? 0 : 2);
  }

  /** From a point to the next, in the unit of its width. Read it at once. */
  #spanFrom(from: number): Point {
    const points = this.#points;
    const to = (from + 2) % points.length;
    span.x = (points[to] - points[from]) * this.#scaleX;
    span.y = (points[to + 1] - points[from + 1]) * this.#scaleY;
    return span;
  }

  #measureUnit(): void {
    this.#scaleX = this.#scaleY = 1;
    if (this.#look.widthUnit === 'world') return;
    const { a, b, c, d } = this.worldMatrix;
    const { zoomX = 1, zoomY = 1 } = this[BRANCH].stage?.host.camera ?? {};
    this.#scaleX = Math.sqrt((a * zoomX) ** 2 + (b * zoomY) ** 2) || 1;
    this.#scaleY = Math.sqrt((c * zoomX) ** 2 + (d * zoomY) ** 2) || 1;
  }
}
