import { ALPHA, EDGE, MIN_HALF_SIZE } from '../render/batch.js';
import type { Renderer } from '../render/renderer.js';
import { VERTEX_UV, VERTEX_WORDS } from '../render/vertex.js';
import type { Scene } from '../scene/scene.js';
import { SQUARE } from '../world/shapes.js';

/** Each corner of a line's quad: at which end, and on which side. */
const CORNER_ENDS = [0, 1, 1, 0];
const CORNER_SIDES = [-1, -1, 1, 1];

/** A line to draw. It is one reused object, because a fraction passed as an argument is allocated. */
export class Line {
  fromX = 0;
  fromY = 0;
  toX = 0;
  toY = 0;
  width = 1;
  /** Whether its width is in pixels of the screen, as a world's sizes may be. */
  sizedByScreen = false;
  /** Multiplies the alpha of its colour. */
  opacity = 1;

  /** Adds it to the batch, in the batch's `color`. */
  draw({ matrix, screenMatrix, alpha, batch }: Renderer): void {
    const { a, b, c, d, tx, ty } = matrix;
    const { fromX, fromY } = this;
    const dx = this.toX - fromX;
    const dy = this.toY - fromY;
    const alongX = a * dx + c * dy;
    const alongY = b * dx + d * dy;
    const span = Math.sqrt(alongX * alongX + alongY * alongY);
    if (!span) return;
    const sizes = this.sizedByScreen ? screenMatrix : matrix;
    const half = (this.width * Math.sqrt(Math.abs(sizes.a * sizes.d - sizes.b * sizes.c))) / 2;
    // A line under a pixel wide is drawn a pixel wide, and fainter.
    const drawn = Math.max(half, MIN_HALF_SIZE);
    batch.rgba[ALPHA] *= this.opacity * alpha * (half / drawn);
    // A square with hard ends, and half a pixel more on each side for the smooth edge.
    let at = batch.reserve(SQUARE);
    const { floats } = batch;
    for (let corner = 0; corner < CORNER_ENDS.length; corner++, at += VERTEX_WORDS) {
      const along = CORNER_ENDS[corner];
      const side = CORNER_SIDES[corner] * (drawn + EDGE);
      floats[at] = a * fromX + c * fromY + tx + alongX * along - (alongY * side) / span;
      floats[at + 1] = b * fromX + d * fromY + ty + alongY * along + (alongX * side) / span;
      floats[at + VERTEX_UV] = 0;
      floats[at + VERTEX_UV + 1] = side / drawn;
    }
  }
}

/** How links look. */
export class LinkStyle {
  width = 1;
  /** Without a colour of its own, a line takes a sprite's. */
  hasColor = false;
  readonly color = new Uint32Array(1);
}

/** The style of each scene's links, which the pointer's lines follow. */
export const linkStyles = /* @__PURE__ */ new WeakMap<Scene, LinkStyle>();
