import type { Point } from './point.js';

/** An affine transform: x' = a·x + c·y + tx, y' = b·x + d·y + ty. Methods change it in place. */
export class Matrix {
  constructor(
    public a = 1,
    public b = 0,
    public c = 0,
    public d = 1,
    public tx = 0,
    public ty = 0,
  ) {}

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
    return this.set(other.a, other.b, other.c, other.d, other.tx, other.ty);
  }

  /** Becomes the transform that applies `inner`, then `outer`. Either may be this matrix. */
  multiply(outer: Matrix, inner: Matrix): this {
    const { a, b, c, d } = outer;
    return this.set(
      a * inner.a + c * inner.b,
      b * inner.a + d * inner.b,
      a * inner.c + c * inner.d,
      b * inner.c + d * inner.d,
      a * inner.tx + c * inner.ty + outer.tx,
      b * inner.tx + d * inner.ty + outer.ty,
    );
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
