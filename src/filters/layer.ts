import { emptyRect } from '../math/bounds.js';
import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import type { BlendMode } from '../world/blend.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import { Pool } from './pool.js';

/** Writes the least box round a transformed rectangle; `out` may be `rect`. */
export function mapRect({ a, b, c, d, tx, ty }: Matrix, rect: Rect, out: Rect): Rect {
  const { x, y, width, height } = rect;
  out.x = a * x + c * y + tx + Math.min(a * width, 0) + Math.min(c * height, 0);
  out.y = b * x + d * y + ty + Math.min(b * width, 0) + Math.min(d * height, 0);
  out.width = Math.abs(a * width) + Math.abs(c * height);
  out.height = Math.abs(b * width) + Math.abs(d * height);
  return out;
}

/** Turns drawing aside into a render target, and afterwards puts the renderer back as it was. */
export class Layer {
  readonly pool: Pool;
  /** From the owner's coordinates to pixels of the layer. */
  readonly matrix = new Matrix();
  /** The renderer's matrix before, and its inverse. */
  readonly outer = new Matrix();
  readonly inverse = new Matrix();
  /** The view in the owner's coordinates, without the padding of any filter further out. */
  readonly view = emptyRect();
  /** Whether it lies between `save` and `restore`. */
  busy = false;
  readonly #screenMatrix = new Matrix();
  readonly #entered = new Matrix();
  #parent: Layer | undefined;
  #target: Texture | undefined;
  #clip: Rect | undefined;
  #alpha = 1;
  #blend: BlendMode = 'normal';
  #bare = false;

  constructor(readonly renderer: Renderer) {
    this.pool = renderer.pool ??= new Pool();
  }

  /** Writes what can be drawn on just now, in pixels of the renderer's target. */
  measureTarget(out: Rect): Rect {
    const { clip, targetWidth, targetHeight } = this.renderer;
    out.x = clip?.x ?? 0;
    out.y = clip?.y ?? 0;
    out.width = clip?.width ?? targetWidth;
    out.height = clip?.height ?? targetHeight;
    return out;
  }

  save(): void {
    const { renderer, view } = this;
    const parent = (this.#parent = this.pool.current);
    this.busy = true;
    this.inverse.copy(this.outer.copy(renderer.matrix)).invert();
    this.#screenMatrix.copy(renderer.screenMatrix);
    this.#target = renderer.target;
    this.#clip = renderer.clip;
    this.#alpha = renderer.alpha;
    this.#blend = renderer.blend;
    this.#bare = renderer.bare;
    if (parent) mapRect(parent.#entered, parent.view, view);
    else this.measureTarget(view);
    mapRect(this.inverse, view, view);
  }

  /** Clears a target and draws into it from now on, with `samples` pixels each way for one. */
  enter(target: Texture, samples: number): void {
    const { renderer } = this;
    const { matrix, screenMatrix } = renderer;
    renderer.setTarget(target, true);
    renderer.alpha = 1;
    renderer.blend = 'normal';
    this.pool.current = this;
    this.#entered.copy(matrix.set(samples, 0, 0, samples).multiply(matrix, this.matrix));
    screenMatrix.multiply(matrix, this.inverse).multiply(screenMatrix, this.#screenMatrix);
  }

  restore(): void {
    const { renderer } = this;
    this.busy = false;
    this.pool.current = this.#parent;
    renderer.setTarget(this.#target, false);
    renderer.setClip(this.#clip);
    renderer.matrix.copy(this.outer);
    renderer.screenMatrix.copy(this.#screenMatrix);
    renderer.alpha = this.#alpha;
    renderer.blend = this.#blend;
    renderer.bare = this.#bare;
  }
}
