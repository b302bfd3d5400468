import { clamp } from '../math/numbers.js';
import type { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { checkRange } from '../support/checks.js';
import { prefersReducedMotion } from '../support/reduced-motion.js';
import { Shake } from './camera-shake.js';

interface View extends Point {
  zoom: number;
}

const MAX_SHAKE = 1e6;

function finite(value: number, name: string): number {
  if (!Number.isFinite(value)) throw new RangeError(`Camera ${name} must be finite, not ${value}`);
  return value;
}

/** Keeps a span within a range, or centres it when it is the longer. */
function confine(start: number, span: number, from: number, length: number): number {
  const slack = length - span;
  return from + (slack < 0 ? slack / 2 : clamp(start - from, 0, slack));
}

/**
 * A view of the world: screen = (world − position) × zoom.
 * Setting `x`, `y` or `zoom` takes effect at once; the methods ease there when `smoothing` is set.
 */
export class Camera {
  /** Seconds in which the camera covers 63% of the way to where it is going; 0 jumps. */
  smoothing = 0;
  /** The lowest zoom that can be set. */
  minZoom = 0.01;
  /** The highest zoom that can be set. */
  maxZoom = 100;
  /** The view's width in screen pixels. The engine keeps it. */
  viewWidth: number;
  /** The view's height in screen pixels. The engine keeps it. */
  viewHeight: number;

  /** @internal */
  onChange: (() => void) | undefined;

  readonly #now: View = { x: 0, y: 0, zoom: 1 };
  readonly #goal: View = { x: 0, y: 0, zoom: 1 };
  #target: Point | null = null;
  #limits: Rect | null = null;
  #shake = new Shake();

  constructor(viewWidth = 0, viewHeight = 0) {
    this.viewWidth = viewWidth;
    this.viewHeight = viewHeight;
  }

  /** The world position of the view's left edge. */
  get x(): number {
    return this.#now.x;
  }

  set x(x: number) {
    this.#now.x = this.#goal.x = finite(x, 'x');
    this.#confine();
  }

  /** The world position of the view's top edge. */
  get y(): number {
    return this.#now.y;
  }

  set y(y: number) {
    this.#now.y = this.#goal.y = finite(y, 'y');
    this.#confine();
  }

  /** Screen pixels for each world unit. */
  get zoom(): number {
    return this.#now.zoom;
  }

  set zoom(zoom: number) {
    this.#now.zoom = this.#goal.zoom = this.#allowedZoom(zoom);
    this.#confine();
  }

  /** Puts the view's top-left corner at a world position. */
  setPosition(x: number, y: number): void {
    finite(x, 'x');
    finite(y, 'y');
    this.#goal.x = x;
    this.#goal.y = y;
    this.#confine();
    if (!(this.smoothing > 0)) this.#approach(1);
  }

  /** Moves by a distance in world units. */
  move(dx: number, dy: number): void {
    this.setPosition(this.#goal.x + dx, this.#goal.y + dy);
  }

  /** Puts the middle of the view at a world position. */
  centerOn(x: number, y: number): void {
    const half = 0.5 / this.#goal.zoom;
    this.setPosition(x - this.viewWidth * half, y - this.viewHeight * half);
  }

  /** Zooms about a screen point, which keeps showing the same place: the top-left unless told. */
  setZoom(zoom: number, screenX = 0, screenY = 0): void {
    const goal = this.#goal;
    zoom = this.#allowedZoom(zoom);
    const shift = 1 / goal.zoom - 1 / zoom;
    finite(screenX + screenY, 'zoom point');
    goal.zoom = zoom;
    this.move(screenX * shift, screenY * shift);
  }

  /** Multiplies the zoom, about a screen point as `setZoom` does. */
  zoomBy(factor: number, screenX?: number, screenY?: number): void {
    this.setZoom(this.#goal.zoom * factor, screenX, screenY);
  }

  /** Keeps anything with an `x` and a `y` in the middle of the view; `null` stops. */
  follow(target: Point | null): void {
    this.#target = target;
    this.update(0);
  }

  /** Keeps the view within a rectangle of the world; `null` frees it. */
  setLimits(limits: Rect | null): void {
    if (limits) finite(limits.x + limits.y + limits.width + limits.height, 'limits');
    this.#limits = limits;
    this.#confine();
  }

  /**
   * Shakes the picture by up to `strength` screen pixels each way, dying away over some seconds.
   * `x` and `y` stay as they are. It does nothing for a user who asks for reduced motion.
   */
  shake(strength = 8, seconds = 0.3): void {
    checkRange('The strength of a shake', strength, 0, MAX_SHAKE);
    checkRange('The seconds of a shake', seconds, 0, MAX_SHAKE);
    if (!strength || !seconds || prefersReducedMotion()) return;
    this.#shake.start(strength, seconds);
    this.onChange?.();
  }

  /** Where a world position is on screen. Pass `out` to allocate nothing. */
  worldToScreen(x: number, y: number, out: Point = { x: 0, y: 0 }): Point {
    const now = this.#now;
    out.x = (x - now.x) * now.zoom + this.#shake.x;
    out.y = (y - now.y) * now.zoom + this.#shake.y;
    return out;
  }

  /** Which world position a screen point shows. Pass `out` to allocate nothing. */
  screenToWorld(x: number, y: number, out: Point = { x: 0, y: 0 }): Point {
    const now = this.#now;
    out.x = (x - this.#shake.x) / now.zoom + now.x;
    out.y = (y - this.#shake.y) / now.zoom + now.y;
    return out;
  }

  /** Lists the sprites that may be in view, at any rotation, and returns how many there are. */
  cullEntities(
    posX: ArrayLike<number>,
    posY: ArrayLike<number>,
    sizes: ArrayLike<number>,
    count: number,
    outIndices: { [index: number]: number; length: number },
  ): number {
    if (Math.min(posX.length, posY.length, sizes.length) < count) {
      throw new RangeError(`posX, posY and sizes need ${count} items`);
    }
    const { zoom } = this.#now;
    const x = this.#now.x - this.#shake.x / zoom;
    const y = this.#now.y - this.#shake.y / zoom;
    const halfWidth = this.viewWidth / zoom / 2;
    const halfHeight = this.viewHeight / zoom / 2;
    let visible = 0;
    for (let i = 0; i < count; i++) {
      // A turned square reaches half its diagonal from its centre.
      const reach = Math.abs(sizes[i]) * Math.SQRT1_2;
      if (
        Math.abs(posX[i] - x - halfWidth) <= halfWidth + reach &&
        Math.abs(posY[i] - y - halfHeight) <= halfHeight + reach
      ) {
        outIndices[visible++] = i;
      }
    }
    if (visible > outIndices.length) throw new RangeError(`outIndices needs ${visible} items`);
    return visible;
  }

  /** @internal */
  resize(width: number, height: number): void {
    this.viewWidth = width;
    this.viewHeight = height;
    this.#confine();
    this.update(0);
  }

  /** @internal */
  update(dt: number): void {
    const target = this.#target;
    if (target && Number.isFinite(target.x + target.y)) this.centerOn(target.x, target.y);
    this.#approach(this.smoothing > 0 ? 1 - Math.exp(-dt / this.smoothing) : 1);
    if (!(this.#shake.left > 0 && dt > 0)) return;
    this.#shake.advance(dt);
    this.onChange?.();
  }

  /** @internal Has a matrix that takes screen pixels take positions in the world. */
  applyTo(matrix: Matrix): Matrix {
    const { x, y, zoom } = this.#now;
    return matrix.translate(this.#shake.x, this.#shake.y).scale(zoom).translate(-x, -y);
  }

  /** @internal Ends any easing at its goal. */
  arrive(): void {
    Object.assign(this.#now, this.#goal);
  }

  /** @internal Returns a function that puts the view and every setting back as they are now. */
  checkpoint(): () => void {
    const { smoothing, minZoom, maxZoom } = this;
    const now = { ...this.#now };
    const goal = { ...this.#goal };
    const target = this.#target;
    const limits = this.#limits;
    return () => {
      Object.assign(this, { smoothing, minZoom, maxZoom });
      Object.assign(this.#now, now);
      Object.assign(this.#goal, goal);
      this.#target = target;
      this.#shake = new Shake();
      this.setLimits(limits);
    };
  }

  #allowedZoom(zoom: number): number {
    if (!(zoom > 0)) throw new RangeError(`Camera zoom must be above 0, not ${zoom}`);
    return clamp(zoom, this.minZoom, this.maxZoom);
  }

  #approach(share: number): void {
    const now = this.#now;
    const goal = this.#goal;
    const rest = 1 - share;
    now.x = goal.x + (now.x - goal.x) * rest;
    now.y = goal.y + (now.y - goal.y) * rest;
    // Easing the view's size, not the zoom, holds the point zoomed about still all the way.
    now.zoom = goal.zoom / (1 + (goal.zoom / now.zoom - 1) * rest);
  }

  #confine(): void {
    this.onChange?.();
    const limits = this.#limits;
    if (!limits) return;
    this.#confineView(this.#goal, limits);
    this.#confineView(this.#now, limits);
  }

  #confineView(view: View, limits: Rect): void {
    view.x = confine(view.x, this.viewWidth / view.zoom, limits.x, limits.width);
    view.y = confine(view.y, this.viewHeight / view.zoom, limits.y, limits.height);
  }
}
