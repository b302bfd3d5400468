import { Bounds, clearRect, emptyRect, rectContains } from '../math/bounds.js';
import { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import type { Polygon } from '../math/polygon.js';
import type { Rect } from '../math/rect.js';
import type { Filter } from '../filters/filter.js';
import type { Renderer } from '../render/renderer.js';
import { IDENTITY } from './inherited.js';
import type { DisplayNode } from './node.js';
import type { Subscription } from './node-events.js';
import { Timed } from './timed.js';

export interface BoundsOptions {
  /** The node in whose coordinates to measure; the world's by default. */
  space?: DisplayNode;
  /** Includes what filters add round the content. */
  filters?: boolean;
}

export const NONE: readonly never[] = [];

/** Where a node is: conversions, bounds and hits. */
export abstract class Spatial extends Timed {
  /** In its own coordinates. It stands in for the node's own content when hits are tested. */
  hitArea: Rect | Polygon | undefined;
  /** If false, it and its descendants are never hit. */
  hittable = true;
  /** Whether a pointer can move it. */
  draggable = false;
  /** @internal */
  listeners: readonly Subscription[] = NONE;
  /** @internal Its filters, and then its mask. */
  chain: readonly Filter[] = NONE;
  /** @internal How many nodes have it as their mask, which keeps it out of sight. */
  masking = 0;
  #scratch: { matrix: Matrix; rect: Rect; point: Point; bounds: Bounds } | undefined;

  /** Hook: draws its own content, beneath its children and in its own coordinates. */
  draw?(renderer: Renderer): void;

  /** Hook: writes the extent of what `draw` shows, for bounds, hits and filters. */
  measure?(out: Rect): void;

  /** Hook: whether its own content covers a point of its own; by default, whether `measure` does. */
  containsPoint(point: Point): boolean {
    if (!this.measure) return false;
    const { rect } = (this.up ?? this).#tools();
    this.measure(clearRect(rect));
    return rectContains(rect, point.x, point.y);
  }

  /** A point of its own, in the world. */
  toGlobal(point: Point, out?: Point): Point {
    return this.worldMatrix.apply(point.x, point.y, out);
  }

  /** A point of the world, in its own coordinates. Not finite while a scale is 0. */
  toLocal(point: Point, out: Point = { x: 0, y: 0 }): Point {
    const { a, b, c, d, tx, ty } = this.worldMatrix;
    const x = point.x - tx;
    const y = point.y - ty;
    out.x = (d * x - c * y) / (a * d - b * c);
    out.y = (a * y - b * x) / (a * d - b * c);
    return out;
  }

  /** The upright box round it and its visible descendants; all zeros if they show nothing. */
  getBounds({ space, filters = false }: BoundsOptions = {}): Rect {
    const bounds = new Bounds();
    this.#gather(bounds, this.relativeTo(space, new Matrix()), filters, filters);
    return bounds.toRect();
  }

  /** The topmost of it and its descendants at a point of the world. */
  hitTest(x: number, y: number): DisplayNode | undefined {
    this.stage?.followCamera();
    return this.pick({ x, y }, true);
  }

  /** @internal A point of the world, in the coordinates that its x and y are in. */
  toParent(x: number, y: number): Point {
    return new Matrix().copy(this.outerMatrix).invert().apply(x, y);
  }

  /** @internal Makes `out` the transform from its coordinates to those of a node or the world. */
  relativeTo(space: Spatial | undefined, out: Matrix): Matrix {
    if (space === this) return out.set();
    return out.multiply(out.copy(space?.worldMatrix ?? IDENTITY).invert(), this.worldMatrix);
  }

  /** @internal Unless `wanted`, it passes over nodes whose events nobody would hear. */
  pick(world: Point, wanted: boolean, asMask = false): DisplayNode | undefined {
    wanted ||= this.draggable || this.listeners.length > 0;
    if (!(wanted || this.nodes.length) || !(asMask || (this.visible && this.hittable))) return;
    const { chain, ordered, hitArea } = this;
    // Leaves borrow from their parent, so that a crowd of them costs no memory.
    const { point } = (ordered.length ? this : (this.up ?? this)).#tools();
    this.toLocal(world, point);
    for (let i = 0; i < chain.length; i++) {
      if (chain[i].enabled && !chain[i].admits(point.x, point.y, this as unknown as DisplayNode))
        return;
    }
    for (let i = ordered.length; i--;) {
      const hit = ordered[i].masking ? undefined : ordered[i].pick(world, wanted);
      if (hit) return hit;
    }
    if (!wanted) return;
    // A child or a mask may have used the point meanwhile.
    if (ordered.length + chain.length) this.toLocal(world, point);
    const covers = !hitArea
      ? this.containsPoint(point)
      : 'contains' in hitArea
        ? hitArea.contains(point)
        : rectContains(hitArea, point.x, point.y);
    return covers ? (this as unknown as DisplayNode) : undefined;
  }

  /** @internal Its extent with its descendants and their filters, but not its own. */
  measureContent(out: Rect): void {
    if (!this.#measureInside(out)) out.width = out.height = Infinity;
  }

  /** @internal Adds its own content, transformed. */
  addExtent(bounds: Bounds, matrix: Matrix, scratch: Rect): void {
    clearRect(scratch);
    this.measure?.(scratch);
    bounds.addRect(scratch, matrix);
  }

  #measureInside(out: Rect): boolean {
    const { bounds } = this.#tools();
    bounds.clear();
    const known = this.#gather(bounds, IDENTITY, false, true);
    bounds.toRect(out);
    return known;
  }

  #tools(): { matrix: Matrix; rect: Rect; point: Point; bounds: Bounds } {
    return (this.#scratch ??= {
      matrix: new Matrix(),
      rect: emptyRect(),
      point: { x: 0, y: 0 },
      bounds: new Bounds(),
    });
  }

  /** Returns false if something draws without saying where. */
  #gather(bounds: Bounds, matrix: Matrix, ownFilters: boolean, filters: boolean): boolean {
    const { chain, nodes } = this;
    const { rect } = (this.up ?? this).#tools();
    if (ownFilters && chain.length) {
      const known = this.#measureInside(rect);
      if (!rect.width && !rect.height) return known;
      for (let i = 0; i < chain.length; i++) if (chain[i].enabled) chain[i].expand(rect);
      bounds.addRect(rect, matrix);
      return known;
    }
    let known = !this.draw || !!this.measure;
    this.addExtent(bounds, matrix, rect);
    for (let i = 0; i < nodes.length; i++) {
      const child = nodes[i];
      if (!child.visible || child.masking) continue;
      const placed = child.place(this.#tools().matrix, matrix);
      known = child.#gather(bounds, placed, filters, filters) && known;
    }
    return known;
  }
}
