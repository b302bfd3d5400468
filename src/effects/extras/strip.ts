import { ALPHA, EDGE, MIN_HALF_SIZE } from '../../render/batch.js';
import type { Renderer } from '../../render/renderer.js';
import { VERTEX_COLOR, VERTEX_UV, VERTEX_WORDS } from '../../render/vertex.js';
import { GLOW, SQUARE } from '../../world/shapes.js';
import { OPAQUE } from '../packed-color.js';

/** A point that is nearer than this many pixels to the last is passed over. */
const LEAST_STEP = 1.5;

/** Draws a line through points, each with a width and an opacity of its own. */
export class Strip {
  /** The next point, in the world. As arguments, these would be boxed. */
  x = 0;
  y = 0;
  halfWidth = 0;
  opacity = 1;
  /** Whether it fades towards its sides, as a glow does. */
  soft = false;
  /** Whether its widths are in pixels of the screen, as a world's sizes may be. */
  sizedByScreen = false;

  #isEmpty = true;
  /** The last point, in pixels of the target, and the direction across the strip there. */
  #lastX = 0;
  #lastY = 0;
  #lastHalfWidth = 0;
  #lastOpacity = 0;
  #acrossX = 0;
  #acrossY = 0;

  /** Whether any of the present line was drawn. */
  get hasLength(): boolean {
    return this.#acrossX !== 0 || this.#acrossY !== 0;
  }

  /** Starts another line. */
  begin(): void {
    this.#isEmpty = true;
    this.#acrossX = this.#acrossY = 0;
  }

  /** Draws on to the next point, in the red, green and blue of the batch's `color`. */
  extend(renderer: Renderer): void {
    const { a, b, c, d, tx, ty } = renderer.matrix;
    const x = a * this.x + c * this.y + tx;
    const y = b * this.x + d * this.y + ty;
    const sizes = this.sizedByScreen ? renderer.screenMatrix : renderer.matrix;
    const wanted = this.halfWidth * Math.sqrt(Math.abs(sizes.a * sizes.d - sizes.b * sizes.c));
    const halfWidth = Math.max(wanted, MIN_HALF_SIZE);
    const opacity = (this.opacity * renderer.alpha * wanted) / halfWidth;
    const lastX = this.#lastX;
    const lastY = this.#lastY;
    const length = Math.sqrt((x - lastX) ** 2 + (y - lastY) ** 2);
    if (!this.#isEmpty) {
      if (!(length >= LEAST_STEP && length < Infinity)) return;
      const acrossX = (lastY - y) / length;
      const acrossY = (x - lastX) / length;
      // Pieces share their corners, and so leave no gap; but round a sharp bend those would cross.
      const joins = acrossX * this.#acrossX + acrossY * this.#acrossY > Math.SQRT1_2;
      const startAcrossX = joins ? this.#acrossX : acrossX;
      const startAcrossY = joins ? this.#acrossY : acrossY;
      const edge = this.soft ? 0 : EDGE;
      const v = 1 + (edge * 2) / (halfWidth + this.#lastHalfWidth);
      const { batch } = renderer;
      let at = batch.reserve(this.soft ? GLOW : SQUARE);
      for (let corner = 0; corner < 4; corner++, at += VERTEX_WORDS) {
        const atEnd = corner === 1 || corner === 2;
        const side = corner < 2 ? -1 : 1;
        const reach = side * ((atEnd ? halfWidth : this.#lastHalfWidth) + edge);
        batch.floats[at] = atEnd ? x + acrossX * reach : lastX + startAcrossX * reach;
        batch.floats[at + 1] = atEnd ? y + acrossY * reach : lastY + startAcrossY * reach;
        batch.floats[at + VERTEX_UV] = 0;
        batch.floats[at + VERTEX_UV + 1] = side * v;
        batch.rgba[ALPHA] = OPAQUE * (atEnd ? opacity : this.#lastOpacity) + 0.5;
        batch.words[at + VERTEX_COLOR] = batch.color[0];
      }
      this.#acrossX = acrossX;
      this.#acrossY = acrossY;
    }
    this.#isEmpty = false;
    this.#lastX = x;
    this.#lastY = y;
    this.#lastHalfWidth = halfWidth;
    this.#lastOpacity = opacity;
  }
}
