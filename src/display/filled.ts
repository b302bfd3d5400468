import { packColor, type Color } from '../math/color.js';
import { batchOf, type Batch } from '../render/batch.js';
import type { Renderer } from '../render/renderer.js';
import { mixTints } from './inherited.js';
import { DisplayNode } from './node.js';

/** A node that draws in a colour of its own. */
export abstract class FilledNode extends DisplayNode {
  /** @internal Its colour, packed. */
  protected rgb = 0xffffff;
  #color: Color = 0xffffff;
  #alphaByte = 255;

  /** Unlike `tint`, it is not handed down. It multiplies an image. */
  get color(): Color {
    return this.#color;
  }
  set color(value: Color) {
    const packed = packColor(value);
    this.#color = value;
    this.rgb = packed & 0xffffff;
    this.#alphaByte = packed >>> 24;
    this.invalidate();
  }

  /** @internal Readies the batch: its blend, its tinted colour, and `quad` as the node's matrix. */
  prepare(renderer: Renderer): Batch {
    const batch = batchOf(renderer);
    batch.setBlend(renderer.blend);
    batch.color[0] = mixTints(this.refresh().worldRgb, this.rgb);
    batch.rgba[3] = this.#alphaByte * renderer.alpha + 0.5;
    batch.quad.copy(renderer.matrix);
    return batch;
  }

  /** @internal Writes its tinted colour and its alpha to a column, after `refresh`. */
  writeColor(colors: Uint32Array, slot: number): void {
    colors[slot] =
      mixTints(this.worldRgb, this.rgb) | ((this.#alphaByte * this.worldAlpha + 0.5) << 24);
  }
}
