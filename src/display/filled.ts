import type { Color } from '../math/color.js';
import type { Rect } from '../math/rect.js';
import type { Batch } from '../render/batch.js';
import type { Renderer } from '../render/renderer.js';
import { BRANCH } from './keys.js';
import { DisplayNode } from './node.js';
import { ALPHA_BYTE, mixTints, WHITE } from './style.js';

/** A node that draws in a colour of its own. */
export abstract class FilledNode extends DisplayNode {
  #color: Color = WHITE;

  /** Unlike `tint`, it is not handed down. It multiplies an image. */
  get color(): Color {
    return this.#color;
  }
  set color(value: Color) {
    this[BRANCH].style.setFill(value);
    this.#color = value;
    this.invalidate();
  }
}

/** Readies the batch for a node: its blend, its tinted colour, and `quad` as its matrix. */
export function beginFill(renderer: Renderer, node: FilledNode): Batch {
  const { style } = node[BRANCH].refresh();
  const { batch } = renderer;
  batch.setBlend(renderer.blend);
  batch.color[0] = mixTints(style.worldRgb, style.fillRgb);
  batch.rgba[ALPHA_BYTE] = style.fillAlpha * renderer.alpha + 0.5;
  batch.quad.copy(renderer.matrix);
  return batch;
}

/** The same for an image or text, which stays upright under a camera with `yUp`. */
export function beginUpright(renderer: Renderer, node: FilledNode): Batch {
  const batch = beginFill(renderer, node);
  if (node[BRANCH].transform.yUp) batch.quad.scale(1, -1);
  return batch;
}

/** Turns the box of such a node over, as `beginUpright` does its picture. */
export function keepUpright(node: FilledNode, box: Rect): void {
  if (node[BRANCH].yUp) box.y = -box.y - box.height;
}
