import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import { SQUARE } from '../world/shapes.js';
import { beginFill, FilledNode } from './filled.js';
import { KIND } from './keys.js';
import type { NodeOptions } from './node.js';
import { extent } from './numbers.js';

/** A filled rectangle, whose top-left corner is its position. */
export class RectNode extends FilledNode {
  #width = 0;
  #height = 0;

  constructor(options?: NodeOptions<RectNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get [KIND](): string {
    return 'rect';
  }

  /** A size below 0, as an easing that overshoots can give, is taken as 0. */
  get width(): number {
    return this.#width;
  }
  set width(value: number) {
    this.#width = extent('width', value);
    this.invalidate();
  }

  /** As `width`, for the other axis. */
  get height(): number {
    return this.#height;
  }
  set height(value: number) {
    this.#height = extent('height', value);
    this.invalidate();
  }

  override draw(renderer: Renderer): void {
    const batch = beginFill(renderer, this);
    batch.quad.scale(this.#width / 2, this.#height / 2).translate(1, 1);
    batch.addShape(SQUARE);
  }

  override measure(out: Rect): void {
    out.width = this.#width;
    out.height = this.#height;
  }
}
