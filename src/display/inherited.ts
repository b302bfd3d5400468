import { packColor, type Color } from '../math/color.js';
import { Matrix } from '../math/matrix.js';
import { clamp } from '../math/numbers.js';
import { checkChoice, checkRange } from '../support/checks.js';
import { BLEND_MODES, type BlendMode } from '../world/blend.js';
import { MOVED, RESHAPED, RESTYLED } from './draw-list.js';
import type { DisplayNode } from './node.js';
import type { Stage } from './stage.js';

const WHITE = 0xffffff;
export const NO_NODES: readonly DisplayNode[] = [];

export function finite(name: string, value: number): number {
  // Small enough to be inlined, so that the number is not boxed for a call.
  return typeof value === 'number' && value * value <= 1e18 ? value : checkRange(name, value, -1e9);
}

/** A size below 0, as an easing that overshoots can give, is taken as 0. */
export function extent(name: string, value: number): number {
  return Math.max(finite(name, value), 0);
}

/** Multiplies the three low bytes of two packed colours. */
export function mixTints(first: number, second: number): number {
  if (first === WHITE) return second;
  let mixed = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    mixed |= ((((first >> shift) & 255) * ((second >> shift) & 255)) / 255 + 0.5) << shift;
  }
  return mixed;
}

/** What a node hands down to its children, worked out only when it is stale and asked for. */
export abstract class Inherited {
  /** @internal The parent; for a child of the root, the stage. */
  up: DisplayNode | undefined;
  /** @internal */
  nodes = NO_NODES;
  /** @internal Set while it is in a scene. */
  stage: Stage | undefined;
  /** @internal Its place in the stage's draw list. */
  slot = -1;
  /** @internal The rest hold after `refresh`. The alpha is 0 beneath a hidden node. */
  worldAlpha = 1;
  /** @internal Packed, red lowest. */
  worldRgb = WHITE;
  /** @internal */
  worldBlend: BlendMode | undefined;
  /** @internal NaN unless the world matrix only moves, turns and scales evenly. */
  worldRotation = 0;
  /** @internal */
  readonly matrix = new Matrix();

  #stale = true;
  /** Goes up with each refresh, which is how its children learn that they are stale. */
  #version = 0;
  #parentVersion = 0;
  #x = 0;
  #y = 0;
  #rotation = 0;
  #scaleX = 1;
  #scaleY = 1;
  #skewX = 0;
  #skewY = 0;
  #pivotX = 0;
  #pivotY = 0;
  #alpha = 1;
  #visible = true;
  #screenSpace = false;
  #tint: Color = WHITE;
  #rgb = WHITE;
  #tintAlpha = 1;
  #blend: BlendMode | undefined;

  /** Where its pivot lies in its parent. */
  get x(): number {
    return this.#x;
  }
  set x(value: number) {
    this.#x = finite('x', value);
    if (this.#moved()) this.stage!.list.poses[this.slot * 4] = value;
  }

  /** As `x`, for the other axis. */
  get y(): number {
    return this.#y;
  }
  set y(value: number) {
    this.#y = finite('y', value);
    if (this.#moved()) this.stage!.list.poses[this.slot * 4 + 1] = value;
  }

  /** Radians, clockwise on screen. */
  get rotation(): number {
    return this.#rotation;
  }
  set rotation(value: number) {
    this.#rotation = finite('rotation', value);
    if (this.#moved()) this.stage!.list.poses[this.slot * 4 + 2] = value;
  }

  /** Sets both scales; reads as `scaleX`. */
  get scale(): number {
    return this.#scaleX;
  }
  set scale(value: number) {
    this.scaleX = this.scaleY = value;
  }

  /** A negative scale flips it. */
  get scaleX(): number {
    return this.#scaleX;
  }
  set scaleX(value: number) {
    this.#scaleX = finite('scaleX', value);
    this.#reshape();
  }

  /** As `scaleX`, for the other axis. */
  get scaleY(): number {
    return this.#scaleY;
  }
  set scaleY(value: number) {
    this.#scaleY = finite('scaleY', value);
    this.#reshape();
  }

  /** Radians by which it leans, as CSS `skew` has them. */
  get skewX(): number {
    return this.#skewX;
  }
  set skewX(value: number) {
    this.#skewX = finite('skewX', value);
    this.#reshape();
  }

  /** As `skewX`, for the other axis. */
  get skewY(): number {
    return this.#skewY;
  }
  set skewY(value: number) {
    this.#skewY = finite('skewY', value);
    this.#reshape();
  }

  /** The point of its own that lies at x and y, and that it turns and scales about. */
  get pivotX(): number {
    return this.#pivotX;
  }
  set pivotX(value: number) {
    this.#pivotX = finite('pivotX', value);
    this.#reshape();
  }

  /** As `pivotX`, for the other axis. */
  get pivotY(): number {
    return this.#pivotY;
  }
  set pivotY(value: number) {
    this.#pivotY = finite('pivotY', value);
    this.#reshape();
  }

  /** From 0 to 1; a value beyond is clamped. */
  get alpha(): number {
    return this.#alpha;
  }
  set alpha(value: number) {
    this.#alpha = clamp(finite('alpha', value), 0, 1);
    this.invalidate();
  }

  /** A hidden node is not drawn, measured or hit, but its time goes on. */
  get visible(): boolean {
    return this.#visible;
  }
  set visible(value: boolean) {
    this.#visible = value;
    this.invalidate();
  }

  /** Multiplies its colours and those of its descendants. */
  get tint(): Color {
    return this.#tint;
  }
  set tint(value: Color) {
    const packed = packColor(value);
    this.#tint = value;
    this.#rgb = packed & WHITE;
    this.#tintAlpha = (packed >>> 24) / 255;
    this.invalidate();
  }

  /** Without one, it blends as its parent does. */
  get blend(): BlendMode | undefined {
    return this.#blend;
  }
  set blend(value: BlendMode | undefined) {
    if (value !== undefined) checkChoice('blend', value, BLEND_MODES);
    this.#blend = value;
    this.invalidate();
  }

  /** On a child of the root: it is placed in the scene's screen pixels, whatever the camera does. */
  get screenSpace(): boolean {
    return this.#screenSpace;
  }
  set screenSpace(value: boolean) {
    this.#screenSpace = value;
    this.invalidate();
    this.up?.reorder();
  }

  /** From its own coordinates to the world's. Read it only. */
  get worldMatrix(): Matrix {
    return this.refresh().matrix;
  }

  /** Its tint times those of its ancestors, as `0xRRGGBB`, for a `draw` of your own. */
  get worldTint(): number {
    // Packing swaps red and blue, and so undoes itself.
    return packColor(this.refresh().worldRgb) & WHITE;
  }

  /** @internal From the coordinates that its x and y are in to the world's. */
  get outerMatrix(): Matrix {
    const { up, stage } = this;
    return this.#screenSpace && stage && up === stage.top
      ? stage.screen
      : (up?.worldMatrix ?? IDENTITY);
  }

  /** @internal What it multiplies the alpha by. */
  get opacity(): number {
    return this.#visible ? this.#alpha * this.#tintAlpha : 0;
  }

  /** Says that it looks different. Call it when what your own `draw` shows has changed. */
  invalidate(): void {
    this.#stale = true;
    this.stage?.list.mark(this.slot, RESTYLED);
  }

  /** @internal Writes x, y and rotation; returns false if they alone do not say where it is. */
  writePose(poses: Float64Array, at: number): boolean {
    poses[at] = this.#x;
    poses[at + 1] = this.#y;
    poses[at + 2] = this.#rotation;
    return !this.#pivotX && !this.#pivotY && !this.#screenSpace;
  }

  /** @internal Makes `out` the transform that applies its own, then `outer`. */
  place(out: Matrix, outer: Matrix): Matrix {
    const cos = Math.cos(this.#rotation);
    const sin = Math.sin(this.#rotation);
    const leanX = this.#skewX && Math.tan(this.#skewX);
    const leanY = this.#skewY && Math.tan(this.#skewY);
    const a = (cos - sin * leanY) * this.#scaleX;
    const b = (sin + cos * leanY) * this.#scaleX;
    const c = (cos * leanX - sin) * this.#scaleY;
    const d = (sin * leanX + cos) * this.#scaleY;
    const x = this.#x - a * this.#pivotX - c * this.#pivotY;
    const y = this.#y - b * this.#pivotX - d * this.#pivotY;
    out.a = outer.a * a + outer.c * b;
    out.b = outer.b * a + outer.d * b;
    out.c = outer.a * c + outer.c * d;
    out.d = outer.b * c + outer.d * d;
    out.tx = outer.a * x + outer.c * y + outer.tx;
    out.ty = outer.b * x + outer.d * y + outer.ty;
    return out;
  }

  /** @internal */
  refresh(): this {
    const parentVersion = this.up ? this.up.refresh().#version : 0;
    if (!this.#stale && parentVersion === this.#parentVersion) return this;
    const up = this.up ?? ORIGIN;
    this.#parentVersion = parentVersion;
    this.#version = (this.#version + 1) & 0x3fffffff;
    const even = this.#scaleX === this.#scaleY && this.#scaleX >= 0;
    this.#stale = false;
    this.place(this.matrix, this.#screenSpace ? this.outerMatrix : up.matrix);
    this.worldRotation =
      even && !this.#skewX && !this.#skewY ? up.worldRotation + this.#rotation : NaN;
    this.worldAlpha = up.worldAlpha * this.opacity;
    this.worldRgb = mixTints(up.worldRgb, this.#rgb);
    this.worldBlend = this.#blend ?? up.worldBlend;
    return this;
  }

  /** Returns whether it has a pose in the draw list to keep up to date. */
  #moved(): boolean {
    this.#stale = true;
    this.stage?.list.mark(this.slot, MOVED);
    return this.slot >= 0;
  }

  #reshape(): void {
    this.#stale = true;
    this.stage?.list.mark(this.slot, MOVED | RESHAPED);
  }
}

export const IDENTITY = /* @__PURE__ */ new Matrix();
/** Stands in for the parent of a node that has none. */
const ORIGIN = {
  matrix: IDENTITY,
  worldRotation: 0,
  worldAlpha: 1,
  worldRgb: WHITE,
  worldBlend: undefined,
};
