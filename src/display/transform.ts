import { Matrix } from '../math/matrix.js';
import {
  MOVED,
  NO_SLOT,
  POSE_LENGTH,
  POSE_ROTATION,
  POSE_SIZE,
  POSE_X,
  POSE_Y,
  RESHAPED,
  RESTYLED,
  type Changes,
} from './changes.js';
import type { ContentWatch } from './content-watch.js';

/**
 * Where a node is in its parent, and in the world. It also holds the node's line to the draw list,
 * so that a script that moves a crowd touches only this part of each.
 */
export class Transform {
  /** Whether the node has changed since its values in the world were worked out. */
  stale = true;
  /** Where it reports, while the node is in a scene. */
  changes: Changes | undefined;
  slot = NO_SLOT;
  /** That of the node, or else of its nearest ancestor that has one. */
  watch: ContentWatch | undefined;
  ownsWatch = false;

  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  skewX = 0;
  skewY = 0;
  pivotX = 0;
  pivotY = 0;
  screenSpace = false;

  /** Holds after `Branch.refresh`. */
  readonly worldMatrix = new Matrix();
  /** As `worldMatrix`. NaN unless that only moves, turns and scales evenly. */
  worldRotation = 0;
  /** As `worldMatrix`. Whether the camera turns its y over. */
  yUp = false;

  /** Says what has changed in the node. */
  report(change: number): void {
    this.stale = true;
    this.changes?.mark(this.slot, change);
    if (!this.watch) return;
    // Where a node lies is content only to those above it.
    const isOwnMove = this.ownsWatch && !(change & RESTYLED);
    (isOwnMove ? this.watch.outer : this.watch)?.touch();
  }

  /** Call it after writing `x`, `y` or `rotation`, with that one's place in a pose. */
  moved(place: number, value: number): void {
    this.report(MOVED);
    if (this.slot !== NO_SLOT) this.changes!.poses[this.slot * POSE_LENGTH + place] = value;
  }

  /** Call it after writing a scale, a skew or a pivot. */
  reshaped(): void {
    this.report(MOVED | RESHAPED);
  }

  /** Gives the draw list the pose of its sprite, if a pose can say where it is. */
  writePose(sprite: { readonly size: number }, stretch: { readonly x: number }): void {
    if (this.pivotX || this.pivotY || this.screenSpace) return;
    const { poses } = this.changes!;
    const at = this.slot * POSE_LENGTH;
    poses[at + POSE_X] = this.x;
    poses[at + POSE_Y] = this.y;
    poses[at + POSE_ROTATION] = this.rotation;
    poses[at + POSE_SIZE] = sprite.size * stretch.x * this.scaleX;
  }

  /** Makes `out` the matrix that applies this transform, then `outer`. */
  compose(out: Matrix, outer: Matrix): Matrix {
    const cos = Math.cos(this.rotation);
    const sin = Math.sin(this.rotation);
    const leanX = this.skewX && Math.tan(this.skewX);
    const leanY = this.skewY && Math.tan(this.skewY);
    const a = (cos - sin * leanY) * this.scaleX;
    const b = (sin + cos * leanY) * this.scaleX;
    const c = (cos * leanX - sin) * this.scaleY;
    const d = (sin * leanX + cos) * this.scaleY;
    const x = this.x - a * this.pivotX - c * this.pivotY;
    const y = this.y - b * this.pivotX - d * this.pivotY;
    out.a = outer.a * a + outer.c * b;
    out.b = outer.b * a + outer.d * b;
    out.c = outer.a * c + outer.c * d;
    out.d = outer.b * c + outer.d * d;
    out.tx = outer.a * x + outer.c * y + outer.tx;
    out.ty = outer.b * x + outer.d * y + outer.ty;
    return out;
  }

  /** Works out its values in the world. `outer` is the parent's matrix, or the screen's. */
  inherit(parent: Transform, outer: Matrix): void {
    const even = this.scaleX === this.scaleY && this.scaleX >= 0 && !this.skewX && !this.skewY;
    // The screen's matrix undoes the camera's, which may stretch or flip.
    const isOuterEven = outer === parent.worldMatrix || outer.a === outer.d;
    this.compose(this.worldMatrix, outer);
    this.worldRotation = even && isOuterEven ? parent.worldRotation + this.rotation : NaN;
    this.stale = false;
  }
}
