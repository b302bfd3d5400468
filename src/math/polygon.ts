import earcut from 'earcut';
import { Bounds } from './bounds.js';
import type { Matrix } from './matrix.js';
import { checkChoice, checkCount, checkRange } from '../support/checks.js';
import type { Point } from './point.js';
import type { Rect } from './rect.js';
import { anyMeet, dot, gapSq, liesOn, project, turn, type Segment } from './segment.js';

/** A disc, by its centre. */
export interface Circle extends Point {
  radius: number;
}

type Points = readonly Readonly<Point>[];
const SIDES = ['outside', 'inside'] as const;
/** Some methods take quadratic time at worst. */
const MAX_POINTS = 20_000;

/** Each corner of a ring, with the ones before and after it. */
function corners(points: Points): [Point, Point, Point][] {
  return points.map((point, i) => [points.at(i - 1)!, point, points[(i + 1) % points.length]]);
}

function doublesBack([a, b, c]: [Point, Point, Point]): boolean {
  return !turn(a, b, c) && dot(a, b, c) > 0;
}

function edges(points: Points): Segment[] {
  return corners(points).map(([, from, to]) => ({ from, to }));
}

/** Leaves out each point that repeats the one before it. */
function distinct(points: Points): Points {
  return points.filter((point, i) => gapSq(point, points.at(i - 1)!));
}

/** A closed outline. Clockwise means as seen on screen, with y down. */
export class Polygon {
  #points: Points = [];
  /** Its hull if it is convex, false if not; worked out on first use. */
  #convex: Points | false | undefined;

  /** The points are copied; the last is joined to the first. */
  constructor(points: readonly Point[]) {
    this.#set(points);
  }

  /** Frozen: only the methods change them. */
  get points(): readonly Readonly<Point>[] {
    return this.#points;
  }

  /** How many points it has. */
  get length(): number {
    return this.#points.length;
  }

  /** Never negative. Where an outline crosses itself, loops of opposite sense cancel. */
  area(): number {
    return Math.abs(this.#signedArea());
  }

  /** The centre of its area; with no area, the mean of its points. */
  centroid(): Point {
    const points = this.#points;
    const area = this.#signedArea();
    const { width, height } = this.getBounds();
    const flat = Math.abs(area) <= 1e-12 * (width + height) ** 2;
    const centre = { x: 0, y: 0 };
    for (const { from, to } of edges(points)) {
      const weight = flat ? 1 / points.length : turn(points[0], from, to) / area / 2;
      centre.x += weight * (flat ? from.x : (points[0].x + from.x + to.x) / 3);
      centre.y += weight * (flat ? from.y : (points[0].y + from.y + to.y) / 3);
    }
    return centre;
  }

  /** By the even-odd rule; the outline counts as inside. A convex polygon takes logarithmic time. */
  contains(point: Point): boolean {
    const hull = (this.#convex ??= this.isConvex() && this.convexHull().points);
    if (hull) {
      // Finds the wedge that holds the point, in the fan from the first corner.
      let low = 1;
      let high = hull.length - 1;
      if (turn(hull[0], hull[low], point) < 0 || turn(hull[0], hull[high], point) > 0) return false;
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (turn(hull[0], hull[middle], point) < 0) high = middle;
        else low = middle;
      }
      return turn(hull[low], hull[high], point) >= 0;
    }
    const points = this.#points;
    let inside = false;
    for (let i = 0; i < points.length; i++) {
      const from = points[(i || points.length) - 1];
      const to = points[i];
      if (liesOn(from, to, point)) return true;
      const down = to.y > point.y;
      if (down !== from.y > point.y && turn(from, to, point) * (down ? 1 : -1) > 0)
        inside = !inside;
    }
    return inside;
  }

  /** A new polygon: the smallest convex one round it, clockwise, with no needless point. */
  convexHull(): Polygon {
    const sorted = [...this.#points].sort((a, b) => a.x - b.x || a.y - b.y);
    const half = (): Point[] => {
      const chain: Point[] = [];
      for (const point of sorted) {
        while (chain.length > 1 && turn(chain.at(-2)!, chain.at(-1)!, point) <= 0) chain.pop();
        chain.push(point);
      }
      sorted.reverse();
      return chain.slice(0, -1);
    };
    const hull = distinct([...half(), ...half()]);
    return new Polygon(hull.length ? hull : sorted.slice(0, 1));
  }

  /** How far a point is from the outline. With a side, a point on the other side gives 0. */
  distance(point: Point, only?: (typeof SIDES)[number]): number {
    return Math.sqrt(this.distanceSq(point, only));
  }

  /** The square of `distance`; `Infinity` for a polygon with no points. */
  distanceSq(point: Point, only?: (typeof SIDES)[number]): number {
    if (only !== undefined && checkChoice('side', only, SIDES) !== +this.contains(point)) return 0;
    const nearest = this.projectPoint(point);
    return nearest ? gapSq(nearest, point) : Infinity;
  }

  /** The nearest of its points, if any is within `maxDistance`. */
  findClosestPoint(point: Point, maxDistance = Infinity): Readonly<Point> | undefined {
    const nearest = closest(this.#points, point);
    return nearest && Math.sqrt(gapSq(nearest, point)) <= maxDistance ? nearest : undefined;
  }

  /** The nearest point of its outline. */
  projectPoint(point: Point): Point | undefined {
    return closest(
      this.toSegments().map(({ from, to }) => project(from, to, point)),
      point,
    );
  }

  /** The upright box round it; all zeros if it has no points. */
  getBounds(): Rect {
    const bounds = new Bounds();
    for (const { x, y } of this.#points) bounds.addPoint(x, y);
    return bounds.toRect();
  }

  /** False if it has no area. */
  isClockwise(): boolean {
    return this.#signedArea() > 0;
  }

  /** Repeated points and points along an edge are allowed; false if it has no area. */
  isConvex(): boolean {
    const sense = Math.sign(this.#signedArea());
    let turned = 0;
    for (const corner of corners(distinct(this.#points))) {
      const bend = turn(...corner) * sense;
      if (bend < 0 || doublesBack(corner)) return false;
      turned += Math.atan2(Math.abs(bend), -dot(...corner));
    }
    // A pentagram bends one way too, but goes round twice.
    return !!sense && turned < 3 * Math.PI && this.convexHull().length > 2;
  }

  /** Whether the outline crosses, touches or runs back along itself. */
  selfIntersecting(): boolean {
    const points = distinct(this.#points);
    const { length } = points;
    return (
      length > 2 &&
      (corners(points).some(doublesBack) ||
        anyMeet(edges(points), (i, j) => (i + 1) % length !== j && (j + 1) % length !== i))
    );
  }

  /** A new polygon with fewer points, whose outline is within `tolerance` of every old one. */
  optimize(tolerance = 0): Polygon {
    const limit = checkRange('tolerance', tolerance, 0) ** 2;
    const points = this.#points;
    // Douglas and Peucker's method, from the leftmost point, which is surely a corner.
    const start = points.reduce(
      (best, { x, y }, i) => ((x - points[best].x || y - points[best].y) < 0 ? i : best),
      0,
    );
    const ring = [...points.slice(start), ...points.slice(0, start + 1)];
    const kept = new Set([0]);
    const spans = [[0, points.length]];
    for (const [first, last] of spans) {
      let furthest = 0;
      let most = limit;
      for (let i = first + 1; i < last; i++) {
        const gap = gapSq(project(ring[first], ring[last], ring[i]), ring[i]);
        if (gap > most) [furthest, most] = [i, gap];
      }
      if (furthest && kept.add(furthest)) spans.push([first, furthest], [furthest, last]);
    }
    return new Polygon(
      points.filter((_, i) => kept.has((i - start + points.length) % points.length)),
    );
  }

  /** Turns the order of its points round, in place. */
  reverse(): this {
    return this.#set([...this.#points].reverse());
  }

  /** Rounds its points to whole numbers, in place. */
  round(): this {
    return this.#set(
      this.#points.map(({ x, y }) => ({ x: Math.round(x) + 0, y: Math.round(y) + 0 })),
    );
  }

  /** Transforms its points, in place. */
  transform(matrix: Matrix): this {
    return this.#set(this.#points.map(({ x, y }) => matrix.apply(x, y)));
  }

  /** Its edges, the closing one last. */
  toSegments(): Segment[] {
    return edges(this.#points);
  }

  /** Indices of `points`, three for each triangle. They cover it unless it crosses itself. */
  triangulate(): number[] {
    return earcut(this.#points.flatMap(({ x, y }) => [x, y]));
  }

  /** Whether it overlaps or touches a polygon or a circle. */
  intersects(other: Polygon | Circle): boolean {
    if (!(other instanceof Polygon)) {
      return this.distance(other, 'outside') <= checkRange('radius', other?.radius, 0);
    }
    const { length } = this;
    if (!length || !other.length) return false;
    return (
      this.contains(other.#points[0]) ||
      other.contains(this.#points[0]) ||
      anyMeet([...this.toSegments(), ...other.toSegments()], (i, j) => i < length !== j < length)
    );
  }

  #signedArea(): number {
    const points = this.#points;
    return edges(points).reduce((sum, { from, to }) => sum + turn(points[0], from, to), 0) / 2;
  }

  #set(points: Points): this {
    if (!Array.isArray(points)) throw new TypeError(`Expected an array of points, not ${points}`);
    checkCount('The number of points', points.length, MAX_POINTS);
    this.#points = Object.freeze(
      Array.from(points, (point: Point, i) => {
        if (Number.isFinite(point?.x) && Number.isFinite(point.y)) {
          return Object.freeze({ x: point.x, y: point.y });
        }
        throw new TypeError(`Point ${i} needs a finite x and y`);
      }),
    );
    this.#convex = undefined;
    return this;
  }
}

function closest<Candidate extends Point>(
  points: readonly Candidate[],
  to: Point,
): Candidate | undefined {
  return points.reduce(
    (best, point) => (gapSq(point, to) < gapSq(best, to) ? point : best),
    points[0],
  );
}
