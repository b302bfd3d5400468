import type { Bounds } from '../math/bounds.js';
import type { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import { Polygon } from '../math/polygon.js';
import type { Rect } from '../math/rect.js';
import type { Batch } from '../render/batch.js';
import { SOLID, VERTEX_WORDS } from '../render/vertex.js';
import type { Renderer } from '../render/renderer.js';
import { FilledNode } from './filled.js';
import type { NodeOptions } from './node.js';

/** Keeps the smooth edge from growing a long spike at a sharp corner. */
const MIN_MITRE = 0.25;

/** A filled polygon with smooth edges. Its outline should not cross itself. */
export class PolygonNode extends FilledNode {
  #polygon = new Polygon([]);

  /** Clockwise, without repeated points. */
  #outline: readonly Point[] = [];
  #triangles: number[] = [];
  /** For each corner, in pixels of the target: x and y half a pixel inside, then outside. */
  #corners = new Float64Array(0);

  constructor(options?: NodeOptions<PolygonNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get kind(): string {
    return 'polygon';
  }

  /** Its corners, which are copied. Assign a new array to change them. */
  get points(): readonly Readonly<Point>[] {
    return this.#polygon.points;
  }
  set points(points: readonly Readonly<Point>[]) {
    const outline = (this.#polygon = new Polygon(points)).optimize();
    if (!outline.isClockwise()) outline.reverse();

    this.#outline = outline.points;
    this.#triangles = outline.triangulate();
    this.#corners = new Float64Array(outline.length * 4);
    this.invalidate();
  }

  override draw(renderer: Renderer): void {
    const triangles = this.#triangles;
    const batch = this.prepare(renderer);
    if (!triangles.length || !this.#placeCorners(batch)) return;
    for (let i = 0; i < triangles.length; i += 3) {
      const last = triangles[i + 2] * 4;
      this.#addQuad(batch, triangles[i] * 4, triangles[i + 1] * 4, last, last);
    }
    for (
      let to = 0, { length } = this.#corners, from = length - 4;
      to < length;
      from = to, to += 4
    ) {
      this.#addQuad(batch, from, to, to + 2, from + 2);
    }
  }

  override measure(out: Rect): void {
    Object.assign(out, this.#polygon.getBounds());
  }

  /** @internal By its corners, which is tighter than a turned box. */
  override addExtent(bounds: Bounds, { a, b, c, d, tx, ty }: Matrix): void {
    for (let i = 0; i < this.#outline.length; i++) {
      const { x, y } = this.#outline[i];
      bounds.addPoint(a * x + c * y + tx, b * x + d * y + ty);
    }
  }

  override containsPoint(point: Point): boolean {
    return this.#polygon.contains(point);
  }

  /** Returns false if the matrix flattens it. */
  #placeCorners({ quad: { a, b, c, d, tx, ty } }: Batch): boolean {
    const outline = this.#outline;
    const corners = this.#corners;
    const { length } = outline;
    // A mirror swaps inside and outside.
    const side = Math.sign(a * d - b * c) / 2;
    let lastX = 0;
    let lastY = 0;
    for (let i = -1; i < length; i++) {
      const { x, y } = outline[(i + length) % length];
      const next = outline[(i + 1) % length];
      let normalX = b * (next.x - x) + d * (next.y - y);
      let normalY = a * (x - next.x) + c * (y - next.y);
      const size = Math.sqrt(normalX * normalX + normalY * normalY);
      normalX /= size;
      normalY /= size;
      if (i >= 0) {
        const reach = side / Math.max(1 + normalX * lastX + normalY * lastY, MIN_MITRE);
        for (let out = 0; out < 4; out += 2) {
          corners[i * 4 + out] = a * x + c * y + tx + (normalX + lastX) * reach * (out - 1);
          corners[i * 4 + out + 1] = b * x + d * y + ty + (normalY + lastY) * reach * (out - 1);
        }
      }
      lastX = normalX;
      lastY = normalY;
    }
    return !!side && Math.abs(corners[0] + corners[1]) < 1e30;
  }

  /** Takes places in `#corners`; those outside the outline are transparent. */
  #addQuad(batch: Batch, first: number, second: number, third: number, fourth: number): void {
    let at = batch.reserve(SOLID);
    const { floats, words } = batch;
    for (let i = 0; i < 4; i++, at += VERTEX_WORDS) {
      const corner = i < 2 ? (i ? second : first) : i < 3 ? third : fourth;
      floats[at] = this.#corners[corner];
      floats[at + 1] = this.#corners[corner + 1];
      floats[at + 2] = floats[at + 3] = 0;
      if (corner & 2) words[at + 4] &= 0xffffff;
    }
  }
}
