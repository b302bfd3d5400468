import type { Point } from './point.js';

/** An affine transform: x' = a·x + c·y + tx, y' = b·x + d·y + ty. Methods change it in place. */
export class Matrix {
  // Fields that start as numbers are stored unboxed, so writing to them allocates nothing.
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;

  constructor(a?: number, b?: number, c?: number, d?: number, tx?: number, ty?: number) {
    this.set(a, b, c, d, tx, ty);
  }

  /** Sets all six values; with none, it becomes the identity. */
  set(a = 1, b = 0, c = 0, d = 1, tx = 0, ty = 0): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
    return this;
  }

  /** Takes the values of another matrix. */
  copy(other: Matrix): this {
    this.a = other.a;
    this.b = other.b;
    this.c = other.c;
    this.d = other.d;
    this.tx = other.tx;
    this.ty = other.ty;
    return this;
  }

  /** Becomes the transform that applies `inner`, then `outer`. Either may be this matrix. */
  multiply(outer: Matrix, inner: Matrix): this {
    const { a, b, c, d } = outer;
    const { a: e, b: f, c: g, d: h, tx, ty } = inner;
    this.tx = a * tx + c * ty + outer.tx;
    this.ty = b * tx + d * ty + outer.ty;
    this.a = a * e + c * f;
    this.b = b * e + d * f;
    this.c = a * g + c * h;
    this.d = b * g + d * h;
    return this;
  }

  /** Moves the origin, as a 2D canvas does: later calls act first on a point. */
  translate(x: number, y: number): this {
    this.tx += this.a * x + this.c * y;
    this.ty += this.b * x + this.d * y;
    return this;
  }

  /** Scales about the origin. */
  scale(x: number, y = x): this {
    this.a *= x;
    this.b *= x;
    this.c *= y;
    this.d *= y;
    return this;
  }

  /** Turns about the origin, clockwise on screen. */
  rotate(radians: number): this {
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    const { a, b, c, d, tx, ty } = this;
    return this.set(
      a * cos + c * sin,
      b * cos + d * sin,
      c * cos - a * sin,
      d * cos - b * sin,
      tx,
      ty,
    );
  }

  /** Becomes its inverse; a matrix that flattens the plane gives values that are not finite. */
  invert(): this {
    const { a, b, c, d, tx, ty } = this;
    const k = 1 / (a * d - b * c);
    return this.set(d * k, -b * k, -c * k, a * k, (c * ty - d * tx) * k, (b * tx - a * ty) * k);
  }

  /** Transforms a point. */
  apply(x: number, y: number, out: Point = { x: 0, y: 0 }): Point {
    out.x = this.a * x + this.c * y + this.tx;
    out.y = this.b * x + this.d * y + this.ty;
    return out;
  }
}
