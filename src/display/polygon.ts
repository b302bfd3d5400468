import type { Bounds } from '../math/bounds.js';
import type { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import { Polygon } from '../math/polygon.js';
import type { Rect } from '../math/rect.js';
import type { Batch } from '../render/batch.js';
import { SOLID, VERTEX_COLOR, VERTEX_UV, VERTEX_WORDS } from '../render/vertex.js';
import type { Renderer } from '../render/renderer.js';
import type { Outline } from './branch.js';
import { beginFill } from './filled.js';
import { ADD_EXTENT, KIND, MEASURE_NATURAL, OUTLINES, STRETCH } from './keys.js';
import type { NodeOptions } from './node.js';
import { SizedNode } from './sized.js';
import { RGB_BITS } from './style.js';

/** Keeps the smooth edge from growing a long spike at a sharp corner. */
const MIN_MITRE = 0.25;
/** A coordinate beyond this has overflowed, or soon will in 32 bits. */
const FARTHEST = 1e30;

// Each corner has two points, of an x and a y: half a pixel inside the outline, and half outside.
const INNER = 0;
const OUTER = 2;
const CORNER_LENGTH = 4;

/** A filled polygon with smooth edges. Its outline should not cross itself. */
export class PolygonNode extends SizedNode {
  #polygon = new Polygon([]);
  #box = this.#polygon.getBounds();

  /** Clockwise, without repeated points. */
  #outline: readonly Point[] = [];
  #triangles: number[] = [];
  /** The points of each corner, in pixels of the target. */
  #corners = new Float64Array(0);

  constructor(options?: NodeOptions<PolygonNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get [KIND](): string {
    return 'polygon';
  }

  /** Its corners, which are copied. Assign a new array to change them. */
  get points(): readonly Readonly<Point>[] {
    return this.#polygon.points;
  }
  set points(points: readonly Readonly<Point>[]) {
    this.#polygon = new Polygon(points);
    this.#box = this.#polygon.getBounds();
    const outline = this.#polygon.optimize();
    if (!outline.isClockwise()) outline.reverse();

    this.#outline = outline.points;
    this.#triangles = outline.triangulate();
    this.#corners = new Float64Array(outline.length * CORNER_LENGTH);
    this.invalidate();
  }

  override draw(renderer: Renderer): void {
    const triangles = this.#triangles;
    const batch = beginFill(renderer, this);
    const { x, y } = this[STRETCH];
    batch.quad.scale(x, y);
    if (!triangles.length || !this.#placeCorners(batch)) return;
    // The batch takes quads, so a triangle repeats its last point.
    for (let i = 0; i < triangles.length; i += 3) {
      this.#addQuad(
        batch,
        triangles[i],
        triangles[i + 1],
        triangles[i + 2],
        triangles[i + 2],
        INNER,
      );
    }
    // A fringe along each edge fades to nothing.
    const { length } = this.#outline;
    for (let to = 0; to < length; to++) {
      const from = (to + length - 1) % length;
      this.#addQuad(batch, from, to, to, from, OUTER);
    }
  }

  /** @internal */
  [MEASURE_NATURAL](out: Rect): void {
    Object.assign(out, this.#box);
  }

  /** @internal By its corners, which is tighter than a turned box. */
  [ADD_EXTENT](bounds: Bounds, { a, b, c, d, tx, ty }: Matrix): void {
    const stretch = this[STRETCH];
    for (let i = 0; i < this.#outline.length; i++) {
      const x = this.#outline[i].x * stretch.x;
      const y = this.#outline[i].y * stretch.y;
      bounds.addPoint(a * x + c * y + tx, b * x + d * y + ty);
    }
  }

  override containsPoint(point: Point): boolean {
    const { x, y } = this[STRETCH];
    if (x === 1 && y === 1) return this.#polygon.contains(point);
    return x > 0 && y > 0 && this.#polygon.contains({ x: point.x / x, y: point.y / y });
  }

  /** @internal */
  [OUTLINES](): Outline[] {
    const stretch = this[STRETCH];
    return [this.#outline.map(({ x, y }) => ({ x: x * stretch.x, y: y * stretch.y }))];
  }

  /** Returns false if the matrix flattens it. */
  #placeCorners({ quad: { a, b, c, d, tx, ty } }: Batch): boolean {
    const outline = this.#outline;
    const corners = this.#corners;
    const { length } = outline;
    // A mirror swaps inside and outside.
    const side = Math.sign(a * d - b * c) / 2;
    // The normal of the edge before; the loop starts an edge early to have one for corner 0.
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
        const at = i * CORNER_LENGTH;
        const cornerX = a * x + c * y + tx;
        const cornerY = b * x + d * y + ty;
        const outwardX = (normalX + lastX) * reach;
        const outwardY = (normalY + lastY) * reach;
        corners[at + INNER] = cornerX - outwardX;
        corners[at + INNER + 1] = cornerY - outwardY;
        corners[at + OUTER] = cornerX + outwardX;
        corners[at + OUTER + 1] = cornerY + outwardY;
      }
      lastX = normalX;
      lastY = normalY;
    }
    return !!side && Math.abs(corners[0] + corners[1]) < FARTHEST;
  }

  /** Takes four corners: the inner points of the first two, and `farSide` of the others. */
  #addQuad(
    batch: Batch,
    first: number,
    second: number,
    third: number,
    fourth: number,
    farSide: number,
  ): void {
    const at = batch.reserve(SOLID);
    this.#writeVertex(batch, at, first, INNER);
    this.#writeVertex(batch, at + VERTEX_WORDS, second, INNER);
    this.#writeVertex(batch, at + 2 * VERTEX_WORDS, third, farSide);
    this.#writeVertex(batch, at + 3 * VERTEX_WORDS, fourth, farSide);
  }

  /** An outer point is transparent. */
  #writeVertex({ floats, words }: Batch, at: number, corner: number, side: number): void {
    const point = corner * CORNER_LENGTH + side;
    floats[at] = this.#corners[point];
    floats[at + 1] = this.#corners[point + 1];
    floats[at + VERTEX_UV] = floats[at + VERTEX_UV + 1] = 0;
    if (side === OUTER) words[at + VERTEX_COLOR] &= RGB_BITS;
  }
}
