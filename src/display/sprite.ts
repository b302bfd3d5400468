import type { FrameAnimation } from '../assets/frame-animation.js';
import { checkChoice } from '../support/checks.js';
import type { Point } from '../math/point.js';
import type { Rect } from '../math/rect.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from '../world/texture.js';
import type { Columns } from '../world/columns.js';
import type { FrameTable } from '../world/frame-table.js';
import { FIRST_IMAGE, shapeDistance, SHAPES, type Shape } from '../world/shapes.js';
import type { Outline } from './branch.js';
import { beginUpright, keepUpright } from './filled.js';
import { BRANCH, KIND, MEASURE_NATURAL, OUTLINES, STRETCH, WRITE_COLUMNS } from './keys.js';
import type { NodeOptions } from './node.js';
import { extent } from './numbers.js';
import { shapeOutline } from './outlines.js';
import { SizedNode } from './sized.js';

const SHAPE_SIZE = 16;
const NO_SHAPE = -1;
/** The side of a shape before it is scaled: the batch has it reach from -1 to 1. */
const SHAPE_SPAN = 2;

/** An image or a built-in shape, centred on its position. With neither it shows nothing. */
export class SpriteNode extends SizedNode {
  /** Whether its animation starts again at its end. */
  loop = true;
  #frame: Frame | undefined;
  #shape = NO_SHAPE;
  #size: number | undefined;
  #animation: FrameAnimation | undefined;
  #stopAnimation: (() => void) | undefined;

  constructor(options?: NodeOptions<SpriteNode>) {
    super();
    Object.assign(this, options);
  }

  /** @internal */
  override get [KIND](): string {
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
    this.#shape = shape ? checkChoice('shape', shape, SHAPES) : NO_SHAPE;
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
      clock.elapsed += dt;
      const frame = animation.frameAt(clock.elapsed, this.loop);
      if (frame !== this.#frame) this.frame = frame;
    });
  }

  override draw(renderer: Renderer): void {
    const frame = this.#frame;
    const batch = beginUpright(renderer, this);
    const scale = this.size / (frame?.size ?? SHAPE_SPAN);
    const { x, y } = this[STRETCH];
    batch.quad.scale(scale * x, scale * y);
    if (frame) batch.addFrame(frame);
    else if (this.#shape !== NO_SHAPE) batch.addShape(this.#shape);
  }

  /** @internal */
  [MEASURE_NATURAL](out: Rect): void {
    const frame = this.#frame;
    if (!frame && this.#shape === NO_SHAPE) return;
    const scale = this.size / (frame?.size ?? 1);
    out.width = (frame?.width ?? 1) * scale;
    out.height = (frame?.height ?? 1) * scale;
    out.x = -out.width * (frame?.layout.pivotX ?? 0.5);
    out.y = -out.height * (frame?.layout.pivotY ?? 0.5);
    keepUpright(this, out);
  }

  override containsPoint(point: Point): boolean {
    if (this.#frame || this.#shape === NO_SHAPE) return super.containsPoint(point);
    const radius = this.size / 2;
    const { x, y } = this[STRETCH];
    const down = this[BRANCH].yUp ? -point.y : point.y;
    return shapeDistance(this.#shape, point.x / (radius * x), down / (radius * y)) <= 0;
  }

  /** @internal */
  [OUTLINES](): Outline[] | undefined {
    if (this.#frame || this.#shape === NO_SHAPE || !this.size) return undefined;
    const radius = this.size / 2;
    const across = radius * this[STRETCH].x;
    const down = (this[BRANCH].yUp ? -radius : radius) * this[STRETCH].y;
    return [shapeOutline(this.#shape).map(({ x, y }) => ({ x: x * across, y: y * down }))];
  }

  protected override copy(): this {
    const copy = super.copy();
    copy.#size = this.#size;
    return copy;
  }

  /** @internal */
  [WRITE_COLUMNS](columns: Columns, table: FrameTable): boolean {
    const frame = this.#frame;
    const { transform, style } = this[BRANCH];
    const { worldMatrix, worldRotation, slot } = transform;
    const isPlain = frame ? !frame.texture.distanceField : this.#shape !== NO_SHAPE;
    const drawsAsUsual = this.draw === SpriteNode.prototype.draw;
    const { x: stretch, y: stretchDown } = this[STRETCH];
    const isEven = stretch === stretchDown && !Number.isNaN(worldRotation);
    if (!isPlain || !drawsAsUsual || !isEven) return false;

    const written = columns.frame[slot];
    if (!frame) columns.frame[slot] = this.#shape;
    else if (written < FIRST_IMAGE || table.frames[written - FIRST_IMAGE] !== frame) {
      columns.frame[slot] = table.add(frame);
    }
    const { a, b, tx, ty } = worldMatrix;
    columns.x[slot] = tx;
    columns.y[slot] = ty;
    columns.rotation[slot] = worldRotation;
    columns.size[slot] = this.size * stretch * Math.sqrt(a * a + b * b);
    style.writeFill(columns.color, slot);
    transform.writePose(this, this[STRETCH]);
    return true;
  }
}
