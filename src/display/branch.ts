import type { Filter } from '../filters/filter.js';
import { Bounds, emptyRect } from '../math/bounds.js';
import { Matrix } from '../math/matrix.js';
import type { Point } from '../math/point.js';
import type { Polygon } from '../math/polygon.js';
import type { Rect } from '../math/rect.js';
import type { Filterable } from '../render/filtered.js';
import type { Renderer } from '../render/renderer.js';
import { checkCount } from '../support/checks.js';
import type { Columns } from '../world/columns.js';
import type { FrameTable } from '../world/frame-table.js';
import { NO_SLOT, type Changes } from './changes.js';
import type { Clock, Schedule } from './clock.js';
import { ContentWatch, type ContentWatches } from './content-watch.js';
import type { TreeHost } from './host.js';
import { BRANCH, type ADD_EXTENT, type OUTLINES, type WRITE_COLUMNS } from './keys.js';
import type { Listeners } from './listeners.js';
import { Style } from './style.js';
import { Transform } from './transform.js';

/** The corners of a filled shape. */
export type Outline = readonly Readonly<Point>[];

/** What a node's parts need of the node: its hooks, and whatever a subclass may override. */
export interface TreeNode extends Filterable {
  readonly [BRANCH]: Branch;
  x: number;
  y: number;
  readonly visible: boolean;
  readonly hitArea: Rect | Polygon | undefined;
  readonly hittable: boolean;
  readonly draggable: boolean;
  readonly focusable: boolean;
  onAdded?(): void;
  onRemoved?(): void;
  onMoved?(): void;
  draw?(renderer: Renderer): void;
  measure?(out: Rect): void;
  containsPoint(point: Point): boolean;
  toLocal(point: Point, out?: Point): Point;
  invalidate(): void;
  destroy(): void;
  [ADD_EXTENT]?(bounds: Bounds, matrix: Matrix): void;
  /** Gives nothing if, as it is now, its box will do. */
  [OUTLINES]?(): readonly Outline[] | undefined;
  /** Returns false if, as it is now, it has to draw itself. */
  [WRITE_COLUMNS]?(columns: Columns, table: FrameTable): boolean;
}

/** What the nodes in one scene share. */
export interface SharedStage {
  readonly host: TreeHost;
  /** What the root's children really hang from. */
  readonly top: Branch;
  /** From the scene's screen pixels to the world. */
  readonly screen: Matrix;
  readonly changes: Changes;
  readonly schedule: Schedule;
  readonly watches: ContentWatches;
  readonly rootListeners: Listeners;
  /** Which node gets the keys. */
  readonly focus: { readonly current: Branch | undefined; give(to: Branch): void; clear(): void };
  /** Whether any node has listened for a pointer entering or leaving. */
  tracksHover: boolean;
  /** The camera's, as of `followCamera`. */
  readonly yUp: boolean;
  /** Whether the view is so deep or so far out that columns would misplace a sprite. */
  readonly needsDoubles: boolean;
  /** Keeps the nodes in screen space where they are on screen. */
  followCamera(): void;
}

/** Working values, so that measuring, hit tests and drawing allocate nothing. */
class Scratch {
  readonly point: Point = { x: 0, y: 0 };
  readonly rect = emptyRect();
  readonly bounds = new Bounds();
  /** Of the child that is being measured. */
  readonly childMatrix = new Matrix();
  /** The renderer's, from before the children were drawn. */
  readonly drawMatrix = new Matrix();
}

export const NONE: readonly never[] = [];
export const IDENTITY = /* @__PURE__ */ new Matrix();
/** Deeper trees would overflow the stack. */
const MAX_DEPTH = 1000;
/** Keeps a version a small integer, which is never boxed. */
const VERSION_BITS = 0x3fffffff;
/** Stands in for the parent of a node that has none. */
const ORIGIN = { transform: /* @__PURE__ */ new Transform(), style: /* @__PURE__ */ new Style() };

/** A node's place in the tree. It holds the node's other parts, for whatever walks the tree. */
export class Branch {
  readonly transform = new Transform();
  readonly style = new Style();
  /** Made on first use. */
  clock: Clock | undefined;
  /** Made on first use. */
  listeners: Listeners | undefined;
  /** The node's filters, and then the one for its mask. */
  filters: readonly Filter[] = NONE;
  /** How many nodes have it as their mask, which keeps it out of sight. */
  maskUsers = 0;

  /** For a child of the root, the stage's top. */
  parent: Branch | undefined;
  children: readonly TreeNode[] = NONE;
  /** Set while it is in a scene. */
  stage: SharedStage | undefined;
  z = 0;
  layer = 0;
  destroyed = false;

  #ordered: readonly Branch[] | undefined;
  #scratch: Scratch | undefined;
  /** Goes up with each refresh, which is how its children learn that they are stale. */
  #version = 0;
  #parentVersion = 0;

  constructor(readonly node: TreeNode) {}

  /** The children in drawing order. Replaced, never edited. */
  get ordered(): readonly Branch[] {
    if (!this.children.length) return NONE;
    return (this.#ordered ??= this.children.map(branchOf).sort(byDrawingOrder));
  }

  get scratch(): Scratch {
    return (this.#scratch ??= new Scratch());
  }

  /** Its parent's, for values that no child needs: a crowd of leaves then costs no memory. */
  get borrowedScratch(): Scratch {
    return (this.parent ?? this).scratch;
  }

  /** From its own coordinates to the world's. */
  get worldMatrix(): Matrix {
    return this.refresh().transform.worldMatrix;
  }

  /** Whether its y grows upwards on screen, so that its images and text are flipped to be upright. */
  get yUp(): boolean {
    return this.refresh().transform.yUp;
  }

  /** From the coordinates that its x and y are in to the world's. */
  get outerMatrix(): Matrix {
    const { parent, stage } = this;
    if (this.transform.screenSpace && stage && parent === stage.top) return stage.screen;
    return parent?.worldMatrix ?? IDENTITY;
  }

  /** It, then its parent and so on, up to but without the root. */
  lineage(): Branch[] {
    const line: Branch[] = [this];
    for (let above = this.parent; above && above !== this.stage?.top; above = above.parent) {
      line.push(above);
    }
    return line;
  }

  /** Works out what it inherits, if it or an ancestor has changed. */
  refresh(): this {
    const { transform } = this;
    const parentVersion = this.parent ? this.parent.refresh().#version : 0;
    if (!transform.stale && parentVersion === this.#parentVersion) return this;
    this.#parentVersion = parentVersion;
    this.#version = (this.#version + 1) & VERSION_BITS;
    const parent = this.parent ?? ORIGIN;
    const outer = transform.screenSpace ? this.outerMatrix : parent.transform.worldMatrix;
    transform.inherit(parent.transform, outer);
    const yUp = this.parent ? parent.transform.yUp : !!this.stage?.yUp;
    transform.yUp = yUp && outer !== this.stage?.screen;
    this.style.inherit(parent.style);
    return this;
  }

  /** Says that its children, or their order, have changed. */
  reorder(): void {
    this.#ordered = undefined;
    this.stage?.changes.restructure();
    this.transform.watch?.touch();
  }

  /** Hears of changes to it and its descendants. Returns a function that stops it. */
  watchContent(listener: () => void): () => void {
    const { transform } = this;
    if (!transform.ownsWatch) {
      transform.watch = new ContentWatch();
      transform.ownsWatch = true;
      this.#handDown(this.parent?.transform.watch);
    }
    const watch = transform.watch!;
    // The same function may listen twice, and each stop ends only its own.
    const entry = (): void => listener();
    watch.listeners = [...watch.listeners, entry];
    return () => {
      watch.listeners = watch.listeners.filter((other) => other !== entry);
    };
  }

  /** Takes a child from where it was, to be the last or at an index. If it throws, nothing changed. */
  add(child: Branch, index?: number): void {
    if (this.destroyed || child.destroyed) throw new Error('A destroyed node cannot be used');
    const line = this.lineage();
    if (line.includes(child)) throw new Error('A node cannot be put inside itself');
    checkCount('The depth of a tree', line.length + 1 + heightOf(child), MAX_DEPTH);
    const last = child.parent === this ? this.children.length - 1 : this.children.length;
    child.#move(this, checkCount('index', index ?? last, last));
  }

  /** Leaves its parent. */
  detach(): void {
    if (this.parent) this.#move(undefined, 0);
  }

  /** Puts it alone, without its descendants, on a stage or on none. */
  enter(stage: SharedStage | undefined): void {
    const before = this.stage;
    this.stage = stage;
    this.transform.changes = stage?.changes;
    this.transform.slot = NO_SLOT;
    if (this.transform.ownsWatch) {
      before?.watches.delete(this.transform.watch!);
      stage?.watches.add(this.transform.watch!);
    }
    this.clock?.restage(before?.schedule);
    this.noteListeners();
  }

  /** Has its stage follow a still pointer, if its listeners call for that. */
  noteListeners(): void {
    if (this.stage && this.listeners?.hearHover) this.stage.tracksHover = true;
  }

  #move(parent: Branch | undefined, index: number): void {
    const before = this.stage;
    const after = parent?.stage;
    if (this.parent) this.parent.#takeOut(this.node);
    if (parent) parent.#insert(this.node, index);
    const watchBefore = this.parent?.transform.watch;
    this.parent = parent;
    if (parent?.transform.watch !== watchBefore) this.#handDown(parent?.transform.watch);
    this.node.invalidate();
    if (before === after) return this.#call('onMoved', after);

    // The whole tree is in order before any hook runs, since a hook may change it again.
    const moved: Branch[] = [this];
    for (const branch of moved) {
      branch.enter(after);
      for (const child of branch.children) moved.push(child[BRANCH]);
    }
    for (const branch of moved) {
      branch.#call('onRemoved', before);
      if (branch.stage === after) branch.#call('onAdded', after);
    }
  }

  /** Has it and its descendants report to the nearest watch, given the one above it. */
  #handDown(outer: ContentWatch | undefined): void {
    const { transform } = this;
    if (transform.ownsWatch) {
      transform.watch!.outer = outer;
      this.stage?.watches.add(transform.watch!);
    } else {
      transform.watch = outer;
    }
    for (const child of this.children) child[BRANCH].#handDown(transform.watch);
  }

  #insert(child: TreeNode, index: number): void {
    if (this.children === NONE) this.children = [];
    (this.children as TreeNode[]).splice(index, 0, child);
    this.reorder();
  }

  #takeOut(child: TreeNode): void {
    const children = this.children as TreeNode[];
    // Emptying a long list from either end finds each child at once.
    children.splice(children[0] === child ? 0 : children.lastIndexOf(child), 1);
    this.reorder();
  }

  /** Calls a hook if there is a stage that it concerns, and reports there what it throws. */
  #call(hook: 'onAdded' | 'onRemoved' | 'onMoved', stage: SharedStage | undefined): void {
    if (!stage) return;
    try {
      this.node[hook]?.();
    } catch (error) {
      stage.host.report(error);
    }
  }
}

function branchOf(node: TreeNode): Branch {
  return node[BRANCH];
}

function byDrawingOrder(first: Branch, second: Branch): number {
  return first.z - second.z || first.layer - second.layer;
}

/** How many generations lie beneath it. */
function heightOf({ children }: Branch): number {
  return children.reduce((most, child) => Math.max(most, heightOf(child[BRANCH]) + 1), 0);
}
