import { emptyRect } from '../math/bounds.js';
import { Matrix } from '../math/matrix.js';
import type { Rect } from '../math/rect.js';
import type { BlendMode } from '../world/blend.js';
import type { Renderer } from '../render/renderer.js';
import type { Texture } from '../world/texture.js';
import { TargetPool } from '../render/target-pool.js';
import { mapRect } from './rects.js';

/** The layer that each renderer is drawing into. */
const currentLayers = /* @__PURE__ */ new WeakMap<Renderer, Layer | undefined>();

/** Turns drawing aside into a render target, and afterwards puts the renderer back as it was. */
export class Layer {
  readonly pool: TargetPool;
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
  /** The renderer's matrix as `enter` left it. */
  readonly #entered = new Matrix();
  #parent: Layer | undefined;
  #target: Texture | undefined;
  #clip: Rect | undefined;
  #alpha = 1;
  #blend: BlendMode = 'normal';
  #bare = false;
  #yUp = false;

  constructor(readonly renderer: Renderer) {
    renderer.pool ??= new TargetPool();
    this.pool = renderer.pool;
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
    const parent = currentLayers.get(renderer);
    this.#parent = parent;
    this.busy = true;
    this.outer.copy(renderer.matrix);
    this.inverse.copy(renderer.matrix).invert();
    this.#screenMatrix.copy(renderer.screenMatrix);
    this.#target = renderer.target;
    this.#clip = renderer.clip;
    this.#alpha = renderer.alpha;
    this.#blend = renderer.blend;
    this.#bare = renderer.bare;
    this.#yUp = renderer.yUp;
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
    currentLayers.set(renderer, this);
    matrix.set(samples, 0, 0, samples).multiply(matrix, this.matrix);
    this.#entered.copy(matrix);
    screenMatrix.multiply(matrix, this.inverse).multiply(screenMatrix, this.#screenMatrix);
  }

  restore(): void {
    const { renderer } = this;
    this.busy = false;
    currentLayers.set(renderer, this.#parent);
    renderer.setTarget(this.#target, false);
    renderer.setClip(this.#clip);
    renderer.matrix.copy(this.outer);
    renderer.screenMatrix.copy(this.#screenMatrix);
    renderer.alpha = this.#alpha;
    renderer.blend = this.#blend;
    renderer.bare = this.#bare;
    renderer.yUp = this.#yUp;
  }
}
