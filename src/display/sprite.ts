import type { FrameAnimation } from '../assets/frame-animation.js';
import { checkChoice } from '../support/checks.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from '../world/texture.js';
import type { Columns } from '../world/columns.js';
import type { FrameTable } from '../world/frame-table.js';
import { FIRST_IMAGE, shapeDistance, SHAPES, type Shape } from '../world/shapes.js';
import { FilledNode } from './filled.js';
import { extent } from './inherited.js';
import type { NodeOptions } from './node.js';

const SHAPE_SIZE = 16;

/** An image or a built-in shape, centred on its position. With neither it shows nothing. */
export class SpriteNode extends FilledNode {
  /** Whether its animation starts again at its end. */
  loop = true;
  #frame: Frame | undefined;
  #shape = -1;
  #size: number | undefined;
  #animation: FrameAnimation | undefined;
  #stopAnimation: (() => void) | undefined;

  constructor(options?: NodeOptions<SpriteNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get kind(): string {
    return 'sprite';
  }

  /** Its image, which wins over `shape`. */
  get frame(): Frame | undefined {
    return this.#frame;
  }
  set frame(frame: Frame | undefined) {
    if (frame && !frame.texture) throw new TypeError(`Expected a Frame, not ${frame}`);
    this.#frame = frame;
    this.invalidate();
  }

  /** The built-in shape that it shows while it has no `frame`. */
  get shape(): Shape | undefined {
    return SHAPES[this.#shape];
  }
  set shape(shape: Shape | undefined) {
    this.#shape = shape ? checkChoice('shape', shape, SHAPES) : -1;
    this.invalidate();
  }

  /** The side of a shape (16 unless set), or the longer side of an image (its own unless set). */
  get size(): number {
    return this.#size ?? this.#frame?.size ?? SHAPE_SIZE;
  }
  set size(size: number | undefined) {
    this.#size = size == null ? undefined : extent('size', size);
    this.invalidate();
  }

  /** Sets `frame` as the node's time goes by. Another animation plays from its start. */
  get animation(): FrameAnimation | undefined {
    return this.#animation;
  }
  set animation(animation: FrameAnimation | undefined) {
    if (animation === this.#animation) return;
    if (animation && !animation.frameAt) {
      throw new TypeError(`Expected an animation of an atlas, not ${animation}`);
    }
    this.#stopAnimation?.();
    this.#animation = animation;
    if (!animation) return;
    this.frame = animation.frames[0];
    if (animation.frames.length < 2) return;
    const clock = { elapsed: 0 };
    this.#stopAnimation = this.onUpdate((dt) => {
      const frame = animation.frameAt((clock.elapsed += dt), this.loop);
      if (frame !== this.#frame) this.frame = frame;
    });
  }

  override draw(renderer: Renderer): void {
    const frame = this.#frame;
    const batch = this.prepare(renderer);
    batch.quad.scale(this.size / (frame?.size ?? 2));
    if (frame) batch.addFrame(frame);
    else if (this.#shape >= 0) batch.addShape(this.#shape);
  }

  override measure(out: Rect): void {
    const frame = this.#frame;
    if (!frame && this.#shape < 0) return;
    const scale = this.size / (frame?.size ?? 1);
    out.width = (frame?.width ?? 1) * scale;
    out.height = (frame?.height ?? 1) * scale;
    out.x = -out.width * (frame?.layout.pivotX ?? 0.5);
    out.y = -out.height * (frame?.layout.pivotY ?? 0.5);
  }

  override containsPoint(point: Point): boolean {
    if (this.#frame || this.#shape < 0) return super.containsPoint(point);
    const radius = this.size / 2;
    return shapeDistance(this.#shape, point.x / radius, point.y / radius) <= 0;
  }

  protected override copy(): this {
    const copy = super.copy();
    copy.#size = this.#size;
    return copy;
  }

  /** @internal */
  override writeColumns(columns: Columns, table: FrameTable, poses: Float64Array): boolean {
    const frame = this.#frame;
    const { matrix, worldRotation, slot } = this;
    if (this.draw !== SpriteNode.prototype.draw || worldRotation !== worldRotation) return false;
    if (!frame) {
      if (this.#shape < 0) return false;
      columns.frame[slot] = this.#shape;
    } else if (frame.texture.distanceField) return false;
    else if (!columns.frame[slot] || table.frames[columns.frame[slot] - FIRST_IMAGE] !== frame) {
      columns.frame[slot] = table.add(frame);
    }
    columns.x[slot] = matrix.tx;
    columns.y[slot] = matrix.ty;
    columns.rotation[slot] = worldRotation;
    columns.size[slot] = this.size * Math.sqrt(matrix.a * matrix.a + matrix.b * matrix.b);
    this.writeColor(columns.color, slot);
    if (this.writePose(poses, slot * 4)) poses[slot * 4 + 3] = this.size * this.scaleX;
    return true;
  }
}
