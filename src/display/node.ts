import { captureImage } from '../filters/capture.js';
import type { Filter } from '../filters/filter.js';
import { clearRect, rectContains } from '../math/bounds.js';
import { packColor, type Color } from '../math/color.js';
import { Matrix } from '../math/matrix.js';
import { clamp } from '../math/numbers.js';
import type { Point } from '../math/point.js';
import type { Polygon } from '../math/polygon.js';
import type { Rect } from '../math/rect.js';
import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import type { Scene } from '../scene/scene.js';
import { checkChoice, checkRange } from '../support/checks.js';
import type { Tween } from '../support/tween.js';
import { BLEND_MODES, type BlendMode } from '../world/blend.js';
import { Branch, IDENTITY, NONE } from './branch.js';
import { emit, listen } from './bubble.js';
import { POSE_ROTATION, POSE_X, POSE_Y, RESTYLED } from './changes.js';
import { Clock } from './clock.js';
import { decompose } from './decompose.js';
import { Filtering, Stencil } from './filtering.js';
import { pick } from './hit-test.js';
import type { TreeHost } from './host.js';
import { BRANCH, CREATE_STAGE, KIND } from './keys.js';
import { boundsOf, measureFilterInput, scalesFor } from './measure.js';
import type { Listeners } from './listeners.js';
import type { NodeEventMap } from './node-events.js';
import { finite } from './numbers.js';
import { branchesOverlap } from './outlines.js';
import { drawAsSeen, drawFilterInput } from './paint.js';
import { copyProperties, listProperties } from './properties.js';
import { Stage } from './stage.js';
import { RGB_BITS } from './style.js';
import { createPlayer, type StepTiming, type TweenOptions } from './tween.js';

type Fixed = 'parent' | 'children' | 'scene' | 'destroyed' | 'worldMatrix' | 'worldTint';
type Hook = 'onAdded' | 'onRemoved' | 'onMoved' | 'draw' | 'measure' | 'containsPoint';

/** Any of a node's settable properties, and its hooks. */
export type NodeOptions<Node = DisplayNode> = {
  [
    Key in keyof Node as Key extends Hook
      ? Key
      : Key extends Fixed
        ? never
        : Node[Key] extends (...args: never[]) => unknown
          ? never
          : Key
  ]?: Node[Key];
};

/** A name, or a test. */
export type NodeQuery = string | ((node: DisplayNode) => unknown);

export interface BoundsOptions {
  /** The node in whose coordinates to measure; the world's by default. */
  space?: DisplayNode;
  /** Includes what filters add round the content. */
  filters?: boolean;
}

/** One move of a tween. With nothing to move `to`, it is a pause. */
export interface TweenStep<Node = DisplayNode> extends StepTiming {
  /** Goals for any of the node's numbers and colours. */
  to?: {
    [
      Key in keyof Node as Key extends 'tint' | 'color'
        ? Key
        : number extends Node[Key]
          ? Key
          : never
    ]?: Node[Key];
  };
}

const MAX_TIME_SCALE = 1000;

/** A node of the display tree. By itself it is a container; its subclasses draw. */
export class DisplayNode {
  readonly #branch: Branch = new Branch(this);
  readonly #transform = this.#branch.transform;
  // Most nodes never need these, so they are made on first use.
  #filtering: Filtering<DisplayNode> | undefined;
  #stencil: Stencil | undefined;
  #focusable = false;

  /** What `find` knows it by. */
  name = '';
  /** In its own coordinates. It stands in for the node's own content when hits are tested. */
  hitArea: Rect | Polygon | undefined;
  /** If false, it and its descendants are never hit. */
  hittable = true;
  /** Whether a pointer can move it. */
  draggable = false;

  constructor(options?: NodeOptions) {
    Object.assign(this, options);
  }

  // Hooks

  /** Hook: it, or an ancestor, has joined a scene. */
  onAdded?(): void;
  /** Hook: it, or an ancestor, has left its scene. */
  onRemoved?(): void;
  /** Hook: it has another parent or another index, in the same scene. */
  onMoved?(): void;
  /** Hook: draws its own content, beneath its children and in its own coordinates. */
  draw?(renderer: Renderer): void;
  /** Hook: writes the extent of what `draw` shows, for bounds, hits and filters. */
  measure?(out: Rect): void;

  /** Hook: whether its own content covers a point of its own; by default, whether `measure` does. */
  containsPoint(point: Point): boolean {
    if (!this.measure) return false;
    const { rect } = this.#branch.borrowedScratch;
    this.measure(clearRect(rect));
    return rectContains(rect, point.x, point.y);
  }

  /** Hook: a copy of it alone, for `clone`. Override it to copy the plain fields of a subclass. */
  protected copy(): this {
    const copy = new (this.constructor as new () => this)();
    // The children that a constructor makes would be there twice.
    for (const child of [...copy.children]) child.destroy();
    copyProperties(this, copy);
    return copy;
  }

  // Where it is

  /** Where its pivot lies in its parent. */
  get x(): number {
    return this.#transform.x;
  }
  set x(value: number) {
    this.#transform.x = finite('x', value);
    this.#transform.moved(POSE_X, value);
  }

  /** As `x`, for the other axis. */
  get y(): number {
    return this.#transform.y;
  }
  set y(value: number) {
    this.#transform.y = finite('y', value);
    this.#transform.moved(POSE_Y, value);
  }

  /** Radians, clockwise on screen. */
  get rotation(): number {
    return this.#transform.rotation;
  }
  set rotation(value: number) {
    this.#transform.rotation = finite('rotation', value);
    this.#transform.moved(POSE_ROTATION, value);
  }

  /** Sets both scales; reads as `scaleX`. */
  get scale(): number {
    return this.#transform.scaleX;
  }
  set scale(value: number) {
    this.scaleX = this.scaleY = value;
  }

  /** A negative scale flips it. */
  get scaleX(): number {
    return this.#transform.scaleX;
  }
  set scaleX(value: number) {
    this.#transform.scaleX = finite('scaleX', value);
    this.#transform.reshaped();
  }

  /** As `scaleX`, for the other axis. */
  get scaleY(): number {
    return this.#transform.scaleY;
  }
  set scaleY(value: number) {
    this.#transform.scaleY = finite('scaleY', value);
    this.#transform.reshaped();
  }

  /** Radians by which it leans, as CSS `skew` has them. */
  get skewX(): number {
    return this.#transform.skewX;
  }
  set skewX(value: number) {
    this.#transform.skewX = finite('skewX', value);
    this.#transform.reshaped();
  }

  /** As `skewX`, for the other axis. */
  get skewY(): number {
    return this.#transform.skewY;
  }
  set skewY(value: number) {
    this.#transform.skewY = finite('skewY', value);
    this.#transform.reshaped();
  }

  /** The point of its own that lies at x and y, and that it turns and scales about. */
  get pivotX(): number {
    return this.#transform.pivotX;
  }
  set pivotX(value: number) {
    this.#transform.pivotX = finite('pivotX', value);
    this.#transform.reshaped();
  }

  /** As `pivotX`, for the other axis. */
  get pivotY(): number {
    return this.#transform.pivotY;
  }
  set pivotY(value: number) {
    this.#transform.pivotY = finite('pivotY', value);
    this.#transform.reshaped();
  }

  /** On a child of the root: it is placed in the scene's screen pixels, whatever the camera does. */
  get screenSpace(): boolean {
    return this.#transform.screenSpace;
  }
  set screenSpace(value: boolean) {
    this.#transform.screenSpace = value;
    this.invalidate();
    this.#branch.parent?.reorder();
  }

  /** Moves it along its `rotation`, turned by a further `angle`. At 0 that is towards +x. */
  moveForward(distance: number, angle = 0): void {
    const heading = this.rotation + finite('angle', angle);
    const y = finite('y', this.y + finite('distance', distance) * Math.sin(heading));
    this.x += distance * Math.cos(heading);
    this.y = y;
  }

  /** From its own coordinates to its parent's. */
  getLocalMatrix(out = new Matrix()): Matrix {
    return this.#transform.compose(out, IDENTITY);
  }

  /** Sets the position, rotation, scales and skews that give a matrix. The pivot stays. */
  setLocalMatrix(matrix: Pick<Matrix, 'a' | 'b' | 'c' | 'd' | 'tx' | 'ty'>): void {
    Object.assign(this, decompose(matrix, this.pivotX, this.pivotY));
  }

  /** From its own coordinates to the world's. Read it only. */
  get worldMatrix(): Matrix {
    return this.#branch.worldMatrix;
  }

  /** A point of its own, in the world. */
  toGlobal(point: Point, out?: Point): Point {
    return this.worldMatrix.apply(point.x, point.y, out);
  }

  /** A point of the world, in its own coordinates. Not finite while a scale is 0. */
  toLocal(point: Point, out: Point = { x: 0, y: 0 }): Point {
    const { a, b, c, d, tx, ty } = this.worldMatrix;
    const determinant = a * d - b * c;
    const x = point.x - tx;
    const y = point.y - ty;
    out.x = (d * x - c * y) / determinant;
    out.y = (a * y - b * x) / determinant;
    return out;
  }

  /** The upright box round it and its visible descendants; all zeros if they show nothing. */
  getBounds({ space, filters = false }: BoundsOptions = {}): Rect {
    return boundsOf(this.#branch, space?.[BRANCH], filters);
  }

  /** The size of it and its visible descendants along its own axes, with its scale. */
  getSize(): { width: number; height: number } {
    const { width, height } = this.getBounds({ space: this });
    return { width: width * Math.abs(this.scaleX), height: height * Math.abs(this.scaleY) };
  }

  /** Scales it so that `getSize` gives these. With only one, the other keeps in proportion. */
  setSize(width: number | undefined, height?: number): void {
    Object.assign(this, scalesFor(this.#branch, width, height));
  }

  /** Whether the outlines of it and its visible descendants meet those of another node. */
  overlaps(other: DisplayNode): boolean {
    if (!(other instanceof DisplayNode)) throw new TypeError(`Expected a node, not ${other}`);
    return branchesOverlap(this.#branch, other.#branch);
  }

  /** The topmost of it and its descendants at a point of the world. */
  hitTest(x: number, y: number): DisplayNode | undefined {
    this.#branch.stage?.followCamera();
    return nodeOf(pick(this.#branch, { x, y }, true));
  }

  // How it looks

  /** From 0 to 1; a value beyond is clamped. */
  get alpha(): number {
    return this.#branch.style.alpha;
  }
  set alpha(value: number) {
    this.#branch.style.alpha = clamp(finite('alpha', value), 0, 1);
    this.invalidate();
  }

  /** A hidden node is not drawn, measured or hit, but its time goes on. */
  get visible(): boolean {
    return this.#branch.style.visible;
  }
  set visible(value: boolean) {
    this.#branch.style.visible = value;
    this.invalidate();
  }

  /** Multiplies its colours and those of its descendants. */
  get tint(): Color {
    return this.#branch.style.tint;
  }
  set tint(value: Color) {
    this.#branch.style.tint = value;
    this.invalidate();
  }

  /** Its tint times those of its ancestors, as `0xRRGGBB`, for a `draw` of your own. */
  get worldTint(): number {
    // Packing swaps red and blue, and so undoes itself.
    return packColor(this.#branch.refresh().style.worldRgb) & RGB_BITS;
  }

  /** Without one, it blends as its parent does. */
  get blend(): BlendMode | undefined {
    return this.#branch.style.blend;
  }
  set blend(value: BlendMode | undefined) {
    if (value !== undefined) checkChoice('blend', value, BLEND_MODES);
    this.#branch.style.blend = value;
    this.invalidate();
  }

  /** Applied to it and its descendants, in order. Assign a new array to change them. */
  get filters(): readonly Filter[] {
    return this.#filtering?.filters ?? NONE;
  }
  set filters(filters: readonly Filter[]) {
    if (filters === NONE && !this.#filtering) return;
    this.#filtering ??= new Filtering(this.#branch);
    this.#filtering.filters = filters;
  }

  /** It shows only where this node, now out of sight, would draw. One with no parent becomes its child. */
  get mask(): DisplayNode | undefined {
    return this.#filtering?.mask;
  }
  set mask(mask: DisplayNode | undefined) {
    if (mask === this.mask) return;
    if (mask && this.#branch.lineage().includes(mask[BRANCH])) {
      throw new Error('A node cannot be masked by itself or an ancestor');
    }
    if (mask && !mask.parent) this.add(mask);
    this.#filtering ??= new Filtering(this.#branch);
    this.#filtering.mask = mask;
  }

  /** Says that it looks different. Call it when what your own `draw` shows has changed. */
  invalidate(): void {
    this.#transform.report(RESTYLED);
  }

  /** Draws it now, in its own coordinates and with its filters, at `scale` pixels for each of its own. */
  async toImage(renderer: Renderer, scale = 1): Promise<ImageData> {
    const area = this.getBounds({ space: this, filters: true });
    if (!area.width || !area.height) throw new RangeError('The node has no extent to draw');
    return captureImage(renderer, () => drawAsSeen(renderer, this.#branch, area), area, scale);
  }

  // Its place among the others

  /** Siblings are drawn by `z`, then by `layer`, then in child order. */
  get z(): number {
    return this.#branch.z;
  }
  set z(value: number) {
    if (finite('z', value) === this.#branch.z) return;
    this.#branch.z = value;
    this.#branch.parent?.reorder();
  }

  /** Orders siblings of equal `z`. */
  get layer(): number {
    return this.#branch.layer;
  }
  set layer(value: number) {
    if (finite('layer', value) === this.#branch.layer) return;
    this.#branch.layer = value;
    this.#branch.parent?.reorder();
  }

  /** The node that holds it, or its scene's root. */
  get parent(): DisplayNode | Scene['root'] | undefined {
    const { parent, stage } = this.#branch;
    return stage && parent === stage.top ? (stage.host.scene as Scene).root : nodeOf(parent);
  }

  /** In child order. The list is live: copy it before a loop that adds or removes. */
  get children(): readonly DisplayNode[] {
    return this.#branch.children as readonly DisplayNode[];
  }

  /** The scene whose tree it is in. */
  get scene(): Scene | undefined {
    return this.#branch.stage?.host.scene as Scene | undefined;
  }

  /** Whether `destroy` has been called on it or an ancestor. */
  get destroyed(): boolean {
    return this.#branch.destroyed;
  }

  /** Adds a child, last or at an index, taking it from where it was. Returns the child. */
  add<Child extends DisplayNode>(child: Child, index?: number): Child {
    if (!(child instanceof DisplayNode))
      throw new TypeError(`Expected a node to add, not ${child}`);
    this.#branch.add(child.#branch, index);
    return child;
  }

  /** Takes children away; with none given, takes this node from its parent. They can be added again. */
  remove(...children: DisplayNode[]): void {
    if (!children.length) this.#branch.detach();
    for (const child of children) {
      if (child?.[BRANCH]?.parent === this.#branch) child.#branch.detach();
    }
  }

  /** Puts another node in its place, and returns that one. */
  replaceWith<Other extends DisplayNode>(other: Other): Other {
    const parent = nodeOf(this.#branch.parent);
    if (!parent) throw new Error('A node with no parent cannot be replaced');
    if (other === (this as DisplayNode)) return other;
    const staying = parent.children.filter((child): boolean => child !== other);
    parent.add(other, staying.indexOf(this));
    this.remove();
    return other;
  }

  /** Removes it for good, with its descendants, and ends all that runs on them. */
  destroy(): void {
    const branch = this.#branch;
    this.mask = undefined;
    this.filters = NONE;
    branch.listeners = undefined;
    branch.destroyed = true;
    this.remove();
    for (const child of [...this.children].reverse()) child.destroy();
    branch.clock?.endAll();
  }

  /** Its parent, then that one's, up to but without the root. */
  *ancestors(): Generator<DisplayNode> {
    for (const branch of this.#branch.lineage().slice(1)) yield nodeOf(branch)!;
  }

  /** Depth first, in child order. */
  *descendants(): Generator<DisplayNode> {
    for (const child of [...this.children]) {
      yield child;
      yield* child.descendants();
    }
  }

  /** The first descendant that has a name or passes a test. */
  find(query: NodeQuery): DisplayNode | undefined {
    for (const node of this.descendants()) if (matches(node, query)) return node;
    return undefined;
  }

  /** Every descendant that has a name or passes a test. */
  findAll(query: NodeQuery): DisplayNode[] {
    return [...this.descendants()].filter((node) => matches(node, query));
  }

  /** A copy with copies of its descendants, but no parent, listeners, updaters, timers or tweens. */
  clone(): this {
    const copies = new Map<unknown, DisplayNode>();
    const originals = [this, ...this.descendants()];
    for (const node of originals) {
      const copy = node.copy();
      copies.get(node.parent)?.add(copy);
      copies.set(node, copy);
    }
    for (const node of originals) {
      if (node.mask) copies.get(node)!.mask = copies.get(node.mask) ?? node.mask;
    }
    return copies.get(this) as this;
  }

  /** It and its descendants as text, a node a line. */
  dump(): string {
    const name = this.name ? [JSON.stringify(this.name)] : [];
    const line = [this[KIND], ...name, ...listProperties(this, new DisplayNode())].join(' ');
    const indented = this.children.map((child) => child.dump().replace(/^/gm, '  '));
    return [line, ...indented].join('\n');
  }

  // Its events, and its time

  /** Hears an event of it or its descendants. Returns a function that stops listening. */
  on<Type extends keyof NodeEventMap>(
    type: Type,
    listener: (event: NodeEventMap[Type]) => void,
  ): () => void {
    return listen(this.#branch, type, listener);
  }

  /** Sends an event of your own, such as `door:open`, up the tree. Returns false if it was stopped. */
  emit<Type extends `${string}:${string}`>(
    type: Type,
    detail?: NodeEventMap[Type]['detail'],
  ): boolean {
    return emit(this.#branch, type, detail);
  }

  /** Whether a press, Tab or `focus` can give it the keys. */
  get focusable(): boolean {
    return this.#focusable;
  }
  set focusable(value: boolean) {
    this.#focusable = value;
  }

  /** Whether it gets the keys. */
  hasFocus(): boolean {
    return this.#branch.stage?.focus.current === this.#branch;
  }

  /** Gives it the keys, if it is `focusable`, visible and in a scene. The page's focus stays put. */
  focus(): void {
    this.#branch.stage?.focus.give(this.#branch);
  }

  /** Takes the keys from it. */
  blur(): void {
    if (this.hasFocus()) this.#branch.stage!.focus.clear();
  }

  /**
   * Hears, before they are drawn, of changes to how it looks and to anything beneath it, but not of
   * its own moves. Returns a function that stops listening.
   */
  onContentChange(listener: () => void): () => void {
    if (typeof listener !== 'function') throw new TypeError(`Expected a function, not ${listener}`);
    return this.#branch.watchContent(listener);
  }

  /** How fast time goes for it and its descendants: 0 stops it. */
  get timeScale(): number {
    return this.#branch.clock?.scale ?? 1;
  }
  set timeScale(value: number) {
    if (value === this.timeScale) return;
    this.#clock.scale = checkRange('timeScale', value, 0, MAX_TIME_SCALE);
  }

  /** Calls back each frame with the node's seconds. Returns a function that stops it. */
  onUpdate(updater: (dt: number) => void): () => void {
    return this.#clock.onUpdate(updater);
  }

  /** Calls back once. Returns a function that cancels it. */
  after(seconds: number, callback: () => void): () => void {
    return this.#clock.after(seconds, callback);
  }

  /** Calls back again and again, the same number of times at any frame rate. */
  every(seconds: number, callback: () => void): () => void {
    return this.#clock.every(seconds, callback);
  }

  /** A pause to await. */
  wait(seconds: number): Tween {
    return this.tween({ duration: seconds });
  }

  /** Moves numbers and colours to new values: one step, or several in sequence. */
  tween(steps: TweenStep<this> | readonly TweenStep<this>[], options?: TweenOptions): Tween {
    const sequence = ([] as TweenStep<this>[]).concat(steps);
    return this.#clock.play(createPlayer(this, sequence, options));
  }

  get #clock(): Clock {
    return (this.#branch.clock ??= new Clock(this.#branch));
  }

  // What the engine asks of it

  /** @internal */
  get [BRANCH](): Branch {
    return this.#branch;
  }

  /** @internal */
  get [KIND](): string {
    return 'group';
  }

  /** @internal */
  [CREATE_STAGE](host: TreeHost, rootListeners: Listeners): Stage<DisplayNode> {
    return new Stage(host, new DisplayNode(), rootListeners);
  }

  /** @internal As the owner of filters. */
  drawContent(renderer: Renderer): void {
    drawFilterInput(renderer, this.#branch);
  }

  /** @internal As the owner of filters. */
  measureContent(out: Rect): void {
    if (!measureFilterInput(this.#branch, out)) out.width = out.height = Infinity;
  }

  /** @internal As a mask. */
  drawMask(renderer: Renderer, owner: Filterable): void {
    this.#stencil ??= new Stencil(this.#branch);
    this.#stencil.draw(renderer, branchOfOwner(owner));
  }

  /** @internal As a mask. */
  coversPoint(x: number, y: number, owner: Filterable): boolean {
    this.#stencil ??= new Stencil(this.#branch);
    return this.#stencil.covers(x, y, branchOfOwner(owner));
  }
}

/** Only a `DisplayNode` makes a branch, though a branch knows less of it than that. */
function nodeOf(branch: Branch | undefined): DisplayNode | undefined {
  return branch?.node as DisplayNode | undefined;
}

/** Nothing for a scene or the canvas. */
function branchOfOwner(owner: Filterable): Branch | undefined {
  return owner instanceof DisplayNode ? owner[BRANCH] : undefined;
}

function matches(node: DisplayNode, query: NodeQuery): unknown {
  return typeof query === 'string' ? node.name === query : query(node);
}
