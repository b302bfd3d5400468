import { Matrix } from '../math/matrix.js';
import { checkChoice } from '../support/checks.js';
import { drawFiltered, swapFilters, type Filterable } from '../render/filtered.js';
import { captureImage } from '../filters/capture.js';
import type { Filter } from '../filters/filter.js';
import { MaskFilter } from '../filters/mask.js';
import type { Renderer } from '../render/renderer.js';
import type { Scene } from '../scene/scene.js';
import type { Columns } from '../world/columns.js';
import type { FrameTable } from '../world/frame-table.js';
import { NODE_EVENTS, type NodeEventType, type NodeListener } from './node-events.js';
import { listen } from './root.js';
import { NONE, Spatial } from './spatial.js';
import { Stage } from './stage.js';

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

/** What `clone` copies besides accessors. */
const FIELDS = 'name hitArea hittable draggable loop draw measure containsPoint'.split(' ');
/** What `dump` shows where it is not as in a new node. */
const DUMPED = 'x y rotation scaleX scaleY alpha z layer blend visible'.split(' ');

type Values = Record<string, unknown>;

/** A node of the display tree. By itself it is a container; its subclasses draw. */
export class DisplayNode extends Spatial {
  #filters: readonly Filter[] = NONE;
  #mask: DisplayNode | undefined;
  #maskFilter: Filter | undefined;
  #base: Matrix | undefined;
  #relative: Matrix | undefined;
  /** Keeps masks that mask each other from recursing. */
  #inUse = false;

  constructor(options?: NodeOptions) {
    super();
    Object.assign(this, options);
  }

  /** @internal What `dump` calls it; a minifier renames classes. */
  get kind(): string {
    return 'group';
  }

  /** Applied to it and its descendants, in order. Assign a new array to change them. */
  get filters(): readonly Filter[] {
    return this.#filters;
  }
  set filters(filters: readonly Filter[]) {
    const masked = this.#maskFilter ? [...filters, this.#maskFilter] : filters;
    this.chain = swapFilters(this, this.chain, masked);
    this.#filters = Object.freeze([...filters]);
    this.invalidate();
    this.stage?.list.restructure();
  }

  /** It shows only where this node, now out of sight, would draw. One with no parent becomes its child. */
  get mask(): DisplayNode | undefined {
    return this.#mask;
  }
  set mask(mask: DisplayNode | undefined) {
    const before = this.#mask;
    if (mask === before) return;
    if (mask && [this, ...this.ancestors()].includes(mask)) {
      throw new Error('A node cannot be masked by itself or an ancestor');
    }
    if (mask && !mask.up) this.add(mask);
    if (mask) mask.masking++;
    if (before && !--before.masking) this.remove(before);
    mask?.up?.reorder();
    before?.up?.reorder();
    this.#mask = mask;
    this.#maskFilter = mask && new MaskFilter({ mask });
    this.filters = this.#filters;
  }

  /** Hears a pointer event of it or its descendants. Returns a function that stops listening. */
  on(type: NodeEventType, listener: NodeListener): () => void {
    checkChoice('node event', type, NODE_EVENTS);
    const stop = listen(this, type, listener);
    this.#noteHover();
    return stop;
  }

  /** A copy with copies of its descendants, but no parent, listeners, updaters, timers or tweens. */
  clone(): this {
    const copies = new Map<DisplayNode, DisplayNode>();
    for (const node of [this, ...this.descendants()]) {
      const copy = node.copy();
      copies.get(node.up!)?.add(copy);
      copies.set(node, copy);
    }
    copies.forEach((copy, { mask }) => {
      if (mask) copy.mask = copies.get(mask) ?? mask;
    });
    return copies.get(this) as this;
  }

  /** Hook: a copy of it alone, for `clone`. Override it to copy the plain fields of a subclass. */
  protected copy(): this {
    const copy = new (this.constructor as new () => this)();
    const keys = FIELDS.filter((key) => Object.hasOwn(this, key));
    for (
      let kind = Object.getPrototypeOf(this);
      kind !== Object.prototype;
      kind = Object.getPrototypeOf(kind)
    ) {
      for (const [key, { set }] of Object.entries(Object.getOwnPropertyDescriptors(kind))) {
        if (set && key !== 'mask') keys.push(key);
      }
    }
    // The children that a constructor makes would be there twice.
    for (const child of [...copy.nodes]) child.destroy();
    for (const key of keys) (copy as Values)[key] = (this as Values)[key];
    return copy;
  }

  /** It and its descendants as text, a node a line. */
  dump(): string {
    const fresh = new DisplayNode() as unknown as Values;
    const line = [this.kind];
    if (this.name) line.push(JSON.stringify(this.name));
    for (const key of DUMPED) {
      const value = (this as Values)[key];
      if (value === fresh[key]) continue;
      line.push(`${key}=${typeof value === 'number' ? +value.toFixed(3) : value}`);
    }
    return [line.join(' '), ...this.nodes.map((child) => child.dump().replace(/^/gm, '  '))].join(
      '\n',
    );
  }

  /** Draws it now, in its own coordinates and with its filters, at `scale` pixels for each of its own. */
  async toImage(renderer: Renderer, scale = 1): Promise<ImageData> {
    const area = this.getBounds({ space: this, filters: true });
    if (!area.width || !area.height) throw new RangeError('The node has no extent to draw');
    return captureImage(renderer, () => this.drawThroughFilters(renderer), area, scale);
  }

  override destroy(): void {
    this.mask = undefined;
    if (this.chain.length) this.filters = NONE;
    this.listeners = NONE;
    super.destroy();
  }

  /** @internal */
  override restage(before: Stage | undefined): void {
    super.restage(before);
    this.#noteHover();
  }

  /** @internal */
  createStage(scene: Scene): Stage {
    return new Stage(scene, new DisplayNode());
  }

  /** @internal Writes itself to its slot, if it is a sprite that columns can describe. */
  writeColumns(_columns: Columns, _table: FrameTable, _poses: Float64Array): boolean {
    return false;
  }

  /** @internal */
  drawOwn(renderer: Renderer): void {
    try {
      this.draw?.(renderer);
    } catch (error) {
      (this.scene?.runtime.report ?? renderer.events.error)(error as Error);
    }
  }

  /** @internal */
  drawThroughFilters(renderer: Renderer): void {
    try {
      drawFiltered(renderer, this.chain, this);
    } catch (error) {
      (this.scene?.runtime.report ?? renderer.events.error)(error as Error);
    }
  }

  /** @internal Draws it and its descendants under the renderer's matrix, alpha and blend. */
  drawContent(renderer: Renderer): void {
    const { alpha, blend, matrix } = renderer;
    const base = (this.#base ??= new Matrix()).copy(matrix);
    this.drawOwn(renderer);
    for (let i = 0, { ordered } = this; i < ordered.length; i++) {
      const child = ordered[i];
      if (child.masking || !child.opacity) continue;
      child.place(matrix, base);
      renderer.alpha = alpha * child.opacity;
      renderer.blend = child.blend ?? blend;
      if (child.chain.length || child.nodes.length) child.drawThroughFilters(renderer);
      else child.drawOwn(renderer);
    }
    matrix.copy(base);
    renderer.alpha = alpha;
    renderer.blend = blend;
  }

  /** @internal */
  drawMask(renderer: Renderer, owner: Filterable): void {
    if (this.#inUse) return;
    this.#inUse = true;
    renderer.matrix.multiply(renderer.matrix, this.#toOwner(owner));
    renderer.alpha = this.alpha;
    this.drawThroughFilters(renderer);
    this.#inUse = false;
  }

  /** @internal */
  coversPoint(x: number, y: number, owner: Filterable): boolean {
    if (this.#inUse) return false;
    this.#inUse = true;
    try {
      const point = this.#toOwner(owner).invert().apply(x, y);
      return !!this.pick(this.toGlobal(point, point), true, true);
    } finally {
      this.#inUse = false;
    }
  }

  #noteHover(): void {
    if (this.stage)
      this.stage.tracksHover ||= this.listeners.some(([type]) => /enter|leave/.test(type));
  }

  #toOwner(owner: Filterable): Matrix {
    const space = this.up && owner instanceof DisplayNode ? owner : undefined;
    return this.relativeTo(space, (this.#relative ??= new Matrix()));
  }
}
