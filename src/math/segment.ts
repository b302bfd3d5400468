import { clamp } from './numbers.js';
import type { Point } from './point.js';

/** A straight line between two points. */
export interface Segment {
  readonly from: Readonly<Point>;
  readonly to: Readonly<Point>;
}

/** Twice the area of a triangle: above 0 if it is clockwise on screen. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Above 0 if the angle at `b` is acute. */
export function dot(a: Point, b: Point, c: Point): number {
  return (a.x - b.x) * (c.x - b.x) + (a.y - b.y) * (c.y - b.y);
}

export function gapSq(a: Point, b: Point): number {
  return dot(a, b, a);
}

export function liesOn(from: Point, to: Point, point: Point): boolean {
  return turn(from, to, point) === 0 && dot(from, point, to) <= 0;
}

/** The point of a segment that is nearest to another. */
export function project(from: Point, to: Point, point: Point): Point {
  if (liesOn(from, to, point)) return { x: point.x, y: point.y };
  const share = clamp(dot(point, from, to) / gapSq(from, to) || 0, 0, 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function meet({ from: a, to: b }: Segment, { from: c, to: d }: Segment): boolean {
  return (
    (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) ||
    liesOn(a, b, c) ||
    liesOn(a, b, d) ||
    liesOn(c, d, a) ||
    liesOn(c, d, b)
  );
}

/** Whether two segments cross or touch, of the pairs of indices that `counts`. Sweeps from the left. */
export function anyMeet(segments: Segment[], counts: (i: number, j: number) => boolean): boolean {
  const lefts = segments.map(({ from, to }) => Math.min(from.x, to.x));
  const order = [...segments.keys()].sort((i, j) => lefts[i] - lefts[j]);
  return order.some((i, place) => {
    const right = Math.max(segments[i].from.x, segments[i].to.x);
    while (++place < order.length && lefts[order[place]] <= right) {
      if (counts(i, order[place]) && meet(segments[i], segments[order[place]])) return true;
    }
    return false;
  });
}
