import { checkCount } from '../support/checks.js';
import type { Scene } from '../scene/scene.js';
import { finite, Inherited, NO_NODES } from './inherited.js';
import type { DisplayNode } from './node.js';
import type { Root } from './root.js';
import type { Stage } from './stage.js';

/** A name, or a test. */
export type NodeQuery = string | ((node: DisplayNode) => unknown);

/** Deeper trees would overflow the stack. */
const MAX_DEPTH = 1000;

function height(node: DisplayNode): number {
  return node.nodes.reduce((most, child) => Math.max(most, height(child) + 1), 0);
}

function matches(node: DisplayNode, query: NodeQuery): unknown {
  return typeof query === 'string' ? node.name === query : query(node);
}

/** A node's place among the others. */
export abstract class Branch extends Inherited {
  /** What `find` knows it by. */
  name = '';
  #z = 0;
  #layer = 0;
  #ordered: readonly DisplayNode[] | undefined;
  #destroyed = false;

  /** Siblings are drawn by `z`, then by `layer`, then in child order. */
  get z(): number {
    return this.#z;
  }
  set z(value: number) {
    if (finite('z', value) !== this.#z) this.up?.reorder();
    this.#z = value;
  }

  /** Orders siblings of equal `z`. */
  get layer(): number {
    return this.#layer;
  }
  set layer(value: number) {
    if (finite('layer', value) !== this.#layer) this.up?.reorder();
    this.#layer = value;
  }

  /** The node that holds it, or its scene's root. */
  get parent(): DisplayNode | Root | undefined {
    return this.up && this.up === this.stage?.top ? this.stage.scene.root : this.up;
  }

  /** In child order. The list is live: copy it before a loop that adds or removes. */
  get children(): readonly DisplayNode[] {
    return this.nodes;
  }

  /** The scene whose tree it is in. */
  get scene(): Scene | undefined {
    return this.stage?.scene;
  }

  /** Whether `destroy` has been called on it or an ancestor. */
  get destroyed(): boolean {
    return this.#destroyed;
  }

  /** @internal The children in drawing order. Replaced, never edited. */
  get ordered(): readonly DisplayNode[] {
    return this.nodes.length
      ? (this.#ordered ??= [...this.nodes].sort((a, b) => a.#z - b.#z || a.#layer - b.#layer))
      : NO_NODES;
  }

  /** Hook: it, or an ancestor, has joined a scene. */
  onAdded?(): void;
  /** Hook: it, or an ancestor, has left its scene. */
  onRemoved?(): void;
  /** Hook: it has another parent or another index, in the same scene. */
  onMoved?(): void;

  /** Adds a child, last or at an index, taking it from where it was. Returns the child. */
  add<Child extends DisplayNode>(child: Child, index?: number): Child {
    if (!(child instanceof Branch)) throw new TypeError(`Expected a node to add, not ${child}`);
    if (this.#destroyed || child.#destroyed) throw new Error('A destroyed node cannot be used');
    const line: Branch[] = [this, ...this.ancestors()];
    if (line.includes(child)) throw new Error('A node cannot be put inside itself');
    checkCount('The depth of a tree', line.length + 1 + height(child), MAX_DEPTH);
    const last = this.nodes.length - +(child.up === (this as Branch));
    child.#move(this as Branch as DisplayNode, checkCount('index', index ?? last, last));
    return child;
  }

  /** Takes children away; with none given, takes this node from its parent. They can be added again. */
  remove(...children: DisplayNode[]): void {
    if (!children.length && this.up) this.#move();
    for (const child of children) if ((child?.up as Branch) === this) child.#move();
  }

  /** Puts another node in its place, and returns that one. */
  replaceWith<Other extends DisplayNode>(other: Other): Other {
    const { up } = this;
    if (!up) throw new Error('A node with no parent cannot be replaced');
    if (other === (this as Branch)) return other;
    up.add(
      other,
      up.nodes.filter((node): boolean => node !== other).indexOf(this as Branch as DisplayNode),
    );
    this.remove();
    return other;
  }

  /** Removes it for good, with its descendants, and ends all that runs on them. */
  destroy(): void {
    this.#destroyed = true;
    this.remove();
    for (const child of [...this.nodes].reverse()) child.destroy();
  }

  /** Its parent, then that one's, up to but without the root. */
  *ancestors(): Generator<DisplayNode> {
    for (let node = this.up; node && node !== this.stage?.top; node = node.up) yield node;
  }

  /** Depth first, in child order. */
  *descendants(): Generator<DisplayNode> {
    for (const child of [...this.nodes]) {
      yield child;
      yield* child.descendants();
    }
  }

  /** The first descendant that has a name or passes a test. */
  find(query: NodeQuery): DisplayNode | undefined {
    for (const node of this.descendants()) if (matches(node, query)) return node;
  }

  /** Every descendant that has a name or passes a test. */
  findAll(query: NodeQuery): DisplayNode[] {
    return [...this.descendants()].filter((node) => matches(node, query));
  }

  /** @internal */
  reorder(): void {
    this.#ordered = undefined;
    this.stage?.list.restructure();
  }

  /** @internal It has just joined or left a stage. */
  abstract restage(before: Stage | undefined): void;

  #move(this: Branch, parent?: DisplayNode, index = 0): void {
    const node = this as DisplayNode;
    const { up, stage: before } = node;
    const after = parent?.stage;
    if (up) {
      (up.nodes as DisplayNode[]).splice(up.nodes[0] === node ? 0 : up.nodes.lastIndexOf(node), 1);
      up.reorder();
    }
    if (parent) {
      if (parent.nodes === NO_NODES) parent.nodes = [];
      (parent.nodes as DisplayNode[]).splice(index, 0, node);
      parent.reorder();
    }
    node.up = parent;
    node.invalidate();
    if (before === after) return after?.call(node, 'onMoved');
    // The whole tree is in order before any hook runs, since a hook may change it again.
    const moved = [node];
    for (const one of moved) {
      one.stage = after;
      one.slot = -1;
      one.restage(before);
      for (const child of one.nodes) moved.push(child);
    }
    for (const one of moved) {
      before?.call(one, 'onRemoved');
      if (one.stage === after) after?.call(one, 'onAdded');
    }
  }
}
