import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Matrix } from '../../../src/math/matrix.js';
import type { Point } from '../../../src/math/point.js';
import { Polygon } from '../../../src/math/polygon.js';

const at = (x: number, y: number): Point => ({ x, y });
const shape = (...flat: number[]): Polygon =>
  new Polygon(flat.filter((_, i) => i % 2 === 0).map((x, i) => at(x, flat[i * 2 + 1])));
const square = (): Polygon => shape(0, 0, 10, 0, 10, 10, 0, 10);
const ell = (): Polygon => shape(0, 0, 10, 0, 10, 4, 4, 4, 4, 10, 0, 10);
const bowTie = (): Polygon => shape(0, 0, 10, 10, 10, 0, 0, 10);

describe('Polygon', () => {
  it('measures area, centroid, bounds and sense', () => {
    expect([ell().length, ell().area(), ell().reverse().area()]).toEqual([6, 64, 64]);
    // A 10 × 4 bar and a 4 × 6 one.
    expect(ell().centroid().x).toBeCloseTo((40 * 5 + 24 * 2) / 64);
    expect(ell().centroid().y).toBeCloseTo((40 * 2 + 24 * 7) / 64);
    expect(shape(-2, 3, 5, 1, 0, 9).getBounds()).toEqual({ x: -2, y: 1, width: 7, height: 8 });
    expect([square().isClockwise(), square().reverse().isClockwise()]).toEqual([true, false]);
  });

  it('tells convex from concave, crossing and flat', () => {
    const pentagram = new Polygon(
      [0, 2, 4, 1, 3].map((i) => at(Math.cos(i * 1.2566), Math.sin(i * 1.2566))),
    );
    const padded = shape(0, 0, 5, 0, 10, 0, 10, 0, 10, 10, 0, 10, 0, 0);
    const all = [square(), padded, ell(), bowTie(), pentagram, shape(0, 0, 1, 1, 2, 2)];
    expect(all.map((one) => one.isConvex())).toEqual([true, true, false, false, false, false]);
    expect(all.map((one) => one.selfIntersecting())).toEqual([
      false,
      false,
      false,
      true,
      true,
      true,
    ]);
    expect(pentagram.contains(at(0, 0))).toBe(false);
  });

  it('counts the outline as inside', () => {
    for (const polygon of [square(), ell()]) {
      for (const point of polygon.points) expect(polygon.contains(point)).toBe(true);
      expect(polygon.contains(at(0, 5))).toBe(true);
      expect(polygon.contains(at(-0.001, 5))).toBe(false);
      expect(polygon.contains(at(NaN, 5))).toBe(false);
    }
    expect(ell().contains(at(7, 7))).toBe(false);
  });

  it('gives distances on either side, or on one', () => {
    const sides = [undefined, 'outside', 'inside'] as const;
    expect(sides.map((side) => square().distance(at(13, 14), side))).toEqual([5, 5, 0]);
    expect(sides.map((side) => square().distanceSq(at(2, 5), side))).toEqual([4, 0, 4]);
    expect(square().projectPoint(at(4, -3))).toEqual(at(4, 0));
    expect(square().findClosestPoint(at(4, -3))).toEqual(at(0, 0));
    expect(square().findClosestPoint(at(4, -3), 4.9)).toBeUndefined();
  });

  it('meets polygons and circles', () => {
    const moved = (x: number): Polygon => square().transform(new Matrix().translate(x, 0));
    expect([9, 10, 10.01].map((x) => square().intersects(moved(x)))).toEqual([true, true, false]);
    expect(square().intersects(shape(4, 4, 5, 4, 5, 5))).toBe(true);
    expect(square().intersects(shape(-5, 4, 15, 4, 15, 5, -5, 5))).toBe(true);
    expect([2.9, 3].map((radius) => ell().intersects({ x: 7, y: 7, radius }))).toEqual([
      false,
      true,
    ]);
    expect(ell().intersects({ x: 2, y: 2, radius: 0.1 })).toBe(true);
  });

  it('simplifies, rounds and lists its edges', () => {
    const rough = shape(5, 0.2, 10, 0, 10, 5, 10, 10, 10, 10, 0, 10, 0, 0);
    expect(rough.optimize().length).toBe(5);
    expect(rough.optimize(0.5).points).toEqual(shape(10, 0, 10, 10, 0, 10, 0, 0).points);
    expect(shape(-0.2, 1.6).round().points).toEqual([at(0, 2)]);
    expect(square().toSegments()[3]).toEqual({ from: at(0, 10), to: at(0, 0) });
  });

  it('forgets that it was convex when it changes', () => {
    const polygon = square();
    expect(polygon.contains(at(15, 5))).toBe(false);
    expect(polygon.transform(new Matrix().scale(2)).contains(at(15, 5))).toBe(true);
  });

  it('answers for no points', () => {
    const empty = shape();
    expect([empty.area(), empty.distance(at(1, 1)), empty.centroid()]).toEqual([
      0,
      Infinity,
      at(0, 0),
    ]);
    expect([empty.contains(at(0, 0)), empty.intersects(square()), empty.isConvex()]).toEqual([
      false,
      false,
      false,
    ]);
    expect([empty.triangulate(), empty.optimize().points, empty.convexHull().points]).toEqual([
      [],
      [],
      [],
    ]);
  });

  it('refuses bad input by name, and stays as it was', () => {
    expect(() => shape(0, 0, NaN, 1)).toThrow('Point 1 needs a finite x and y');
    expect(() => new Polygon(5 as never)).toThrow('array of points');
    expect(() => new Polygon(Array(20_001))).toThrow('0 to 20000');
    expect(() => square().distance(at(0, 0), 'left' as never)).toThrow('outside, inside');
    const polygon = square();
    expect(() => polygon.transform(new Matrix().scale(0).invert())).toThrow('finite');
    expect(polygon.area()).toBe(100);
  });
});

describe('any polygon', () => {
  // A small grid makes empty, repeated, collinear and crossing outlines common, and sums exact.
  const cell = fc.integer({ min: -4, max: 4 });
  const point = fc.record({ x: cell, y: cell });
  const onALine = fc.array(cell).map((steps) => steps.map((t) => at(t, 1 - 2 * t)));
  const any = fc
    .oneof({ arbitrary: fc.array(point, { maxLength: 8 }), weight: 5 }, onALine)
    .map((points) => new Polygon(points));
  const check = <T>(property: fc.IProperty<T>): void =>
    fc.assert(property, { seed: 6, numRuns: 600 });

  /** Sums the angles that the edges span, which shares nothing with the code under test. */
  function windings({ points }: Polygon, { x, y }: Point): number {
    const angles = points.map((one) => Math.atan2(one.y - y, one.x - x));
    const steps = angles.map((angle, i) => angle - angles.at(i - 1)!);
    const sum = steps.reduce(
      (total, step) => total + Math.atan2(Math.sin(step), Math.cos(step)),
      0,
    );
    return Math.abs(Math.round(sum / (2 * Math.PI)));
  }

  it('contains what it winds round an odd number of times, convex or not', () => {
    check(
      fc.property(any, point, (polygon, { x, y }) => {
        const probe = at(x + 0.3137, y + 0.1713);
        for (const one of [polygon, polygon.convexHull(), polygon.convexHull().reverse()]) {
          expect(one.contains(probe)).toBe(windings(one, probe) % 2 === 1);
        }
      }),
    );
  });

  it('lies in its hull, which is convex and clockwise', () => {
    check(
      fc.property(any, (polygon) => {
        const hull = polygon.convexHull();
        for (const one of polygon.points) expect(hull.contains(one)).toBe(true);
        expect([hull.isConvex(), hull.isClockwise()]).toEqual([hull.length > 2, hull.length > 2]);
        const simple = !polygon.selfIntersecting() && polygon.area() > 0;
        expect(polygon.isConvex()).toBe(simple && polygon.area() === hull.area());
      }),
    );
  });

  it('is covered exactly by its triangles, unless it crosses itself', () => {
    check(
      fc.property(any, (polygon) => {
        const corners = polygon.triangulate().map((index) => polygon.points[index]);
        let area = 0;
        while (corners.length) area += new Polygon(corners.splice(0, 3)).area();
        if (!polygon.selfIntersecting()) expect(area).toBe(polygon.area());
      }),
    );
  });

  it('splits its distance between the sides, and projects onto its outline', () => {
    check(
      fc.property(
        any.filter((one) => one.length > 0),
        point,
        (polygon, probe) => {
          const distance = polygon.distance(probe);
          expect(polygon.distance(probe, 'inside') + polygon.distance(probe, 'outside')).toBe(
            distance,
          );
          expect(polygon.distance(polygon.projectPoint(probe)!)).toBeLessThan(1e-9);
          for (const { x, y } of polygon.points) {
            expect(distance).toBeLessThanOrEqual(Math.hypot(x - probe.x, y - probe.y) + 1e-9);
          }
        },
      ),
    );
  });

  it('stays within the tolerance when optimized, and keeps its area with none', () => {
    check(
      fc.property(any, fc.constantFrom(0, 0.5, 2), (polygon, tolerance) => {
        const fewer = polygon.optimize(tolerance);
        for (const one of polygon.points)
          expect(fewer.distance(one)).toBeLessThanOrEqual(tolerance + 1e-9);
        if (!tolerance) expect(fewer.area()).toBe(polygon.area());
      }),
    );
  });

  it('meets another both ways round, and surely if they share a point', () => {
    check(
      fc.property(any, any, point, (first, second, probe) => {
        expect(first.intersects(second)).toBe(second.intersects(first));
        if (first.contains(probe) && second.contains(probe))
          expect(first.intersects(second)).toBe(true);
        expect(first.intersects(second.transform(new Matrix().translate(9, 0)))).toBe(false);
      }),
    );
  });

  it('carries its area and centroid through a transform', () => {
    const matrix = new Matrix(2, 1, 1, -1, 7, 3);
    check(
      fc.property(
        any.filter((one) => one.length > 0),
        (polygon) => {
          const { x, y } = polygon.centroid();
          const area = polygon.area();
          const clockwise = polygon.isClockwise();
          polygon.transform(matrix);
          expect(polygon.area()).toBe(area * 3);
          expect(polygon.isClockwise()).toBe(area > 0 && !clockwise);
          expect(polygon.centroid().x).toBeCloseTo(matrix.apply(x, y).x);
          expect(polygon.centroid().y).toBeCloseTo(matrix.apply(x, y).y);
        },
      ),
    );
  });
});
