import { clearRect, emptyRect } from '../math/bounds.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import { FilledNode } from './filled.js';
import { MEASURE_NATURAL, STRETCH } from './keys.js';
import { extent } from './numbers.js';

const NO_STRETCH: Readonly<Point> = { x: 1, y: 1 };

// Working values, which all nodes share.
const natural = /* @__PURE__ */ emptyRect();
const stretch: Point = { x: 1, y: 1 };

/** A node whose content has a size of its own, and can be stretched to another. */
export abstract class SizedNode extends FilledNode {
  #stated: { width?: number; height?: number } | undefined;

  /** @internal */
  abstract [MEASURE_NATURAL](out: Rect): void;

  /** Of its own content, before `scale`. Setting it stretches that; `undefined` undoes it. */
  get width(): number {
    return this.#stated?.width ?? this.#natural.width;
  }
  set width(value: number | undefined) {
    this.#state('width', value);
  }

  /** As `width`, for the other axis. */
  get height(): number {
    return this.#stated?.height ?? this.#natural.height;
  }
  set height(value: number | undefined) {
    this.#state('height', value);
  }

  override measure(out: Rect): void {
    const { x, y } = this[STRETCH];
    this[MEASURE_NATURAL](out);
    out.x *= x;
    out.y *= y;
    out.width = out.width && (this.#stated?.width ?? out.width);
    out.height = out.height && (this.#stated?.height ?? out.height);
  }

  protected override copy(): this {
    const copy = super.copy();
    copy.#stated = this.#stated && { ...this.#stated };
    return copy;
  }

  /** @internal Read it at once: the next node's takes its place. */
  get [STRETCH](): Readonly<Point> {
    if (!this.#stated) return NO_STRETCH;
    const { width, height } = this.#natural;
    stretch.x = width ? (this.#stated.width ?? width) / width : 1;
    stretch.y = height ? (this.#stated.height ?? height) / height : 1;
    return stretch;
  }

  get #natural(): Rect {
    this[MEASURE_NATURAL](clearRect(natural));
    return natural;
  }

  #state(side: 'width' | 'height', value: number | undefined): void {
    const length = value == null ? undefined : extent(side, value);
    const stated = this.#stated ?? {};
    stated[side] = length;
    this.#stated = (stated.width ?? stated.height) === undefined ? undefined : stated;
    this.invalidate();
  }
}
