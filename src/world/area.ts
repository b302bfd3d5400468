/** Widens a circle's box by more than rounding can take off it. */
const ROUNDING_MARGIN = 1e-12;

/** A box, or the circle inside one, that sprites are looked for in. Its edges belong to it. */
export class Area {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  #centerX = 0;
  #centerY = 0;
  #radiusSquared = Infinity;

  setCircle(x: number, y: number, radius: number): this {
    const reach = radius + (Math.abs(x) + Math.abs(y) + radius) * ROUNDING_MARGIN;
    this.left = x - reach;
    this.top = y - reach;
    this.right = x + reach;
    this.bottom = y + reach;
    this.#centerX = x;
    this.#centerY = y;
    this.#radiusSquared = radius * Math.abs(radius);
    return this;
  }

  setRect(x: number, y: number, width: number, height: number): this {
    this.left = Math.min(x, x + width);
    this.top = Math.min(y, y + height);
    this.right = Math.max(x, x + width);
    this.bottom = Math.max(y, y + height);
    this.#radiusSquared = Infinity;
    return this;
  }

  contains(x: number, y: number): boolean {
    // The circle first: unlike an edge, it turns nearly every sprite away, so the CPU guesses right.
    const dx = x - this.#centerX;
    const dy = y - this.#centerY;
    if (dx * dx + dy * dy > this.#radiusSquared) return false;
    return x >= this.left && x <= this.right && y >= this.top && y <= this.bottom;
  }
}
