/** Widens a circle's box by more than rounding can take off it. */
const ROUNDING_MARGIN = 1e-12;

/**
 * Where sprites are looked for: a box, or a circle with its box round it, edges included.
 * Hot loops write its fields, because a fraction passed as an argument is allocated.
 */
export class Area {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  centerX = 0;
  centerY = 0;
  radius = Infinity;

  setCircle(x: number, y: number, radius: number): this {
    this.centerX = x;
    this.centerY = y;
    this.radius = radius;
    return this.boxCircle();
  }

  /** Puts the box round the circle. */
  boxCircle(): this {
    const { centerX: x, centerY: y, radius } = this;
    const reach = radius + (Math.abs(x) + Math.abs(y) + radius) * ROUNDING_MARGIN;
    this.left = x - reach;
    this.top = y - reach;
    this.right = x + reach;
    this.bottom = y + reach;
    return this;
  }

  setRect(x: number, y: number, width: number, height: number): this {
    this.left = Math.min(x, x + width);
    this.top = Math.min(y, y + height);
    this.right = Math.max(x, x + width);
    this.bottom = Math.max(y, y + height);
    this.centerX = this.centerY = 0;
    this.radius = Infinity;
    return this;
  }

  /** Whether the centre of sprite `i` lies in it. */
  holds(xs: Float32Array, ys: Float32Array, i: number): boolean {
    const x = xs[i];
    const y = ys[i];
    // The circle first: unlike an edge, it turns nearly every sprite away, so the CPU guesses right.
    const dx = x - this.centerX;
    const dy = y - this.centerY;
    if (dx * dx + dy * dy > this.radius * Math.abs(this.radius)) return false;
    return x >= this.left && x <= this.right && y >= this.top && y <= this.bottom;
  }
}
