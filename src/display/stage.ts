import { Matrix } from '../math/matrix.js';
import type { Scene } from '../scene/scene.js';
import { DrawList } from './draw-list.js';
import type { DisplayNode } from './node.js';
import { Pointers } from './pointers.js';
import type { Timed } from './timed.js';

function isPinned(node: DisplayNode): boolean {
  return node.screenSpace;
}

/** Runs one scene's tree. `top` is the node that the root's children really hang from. */
export class Stage {
  readonly list: DrawList;
  /** From the scene's screen pixels to the world. */
  readonly screen = new Matrix();
  /** The time step of the node whose turn it is. */
  readonly clock = { dt: 0 };
  /** Whether any node has listened for a pointer entering or leaving. */
  tracksHover = false;
  readonly #pointers: Pointers;
  /** The nodes in screen space, and the order that they were picked from. */
  #pinned: DisplayNode[] = [];
  #pinnedFrom: unknown;
  readonly #timed = new Set<Timed>();
  /** `#timed` as it was when a frame began. */
  #running: Timed[] | undefined;

  constructor(
    readonly scene: Scene,
    readonly top: DisplayNode,
  ) {
    top.stage = this;
    this.list = new DrawList(this);
    this.#pointers = new Pointers(this);
  }

  /** Calls a node's hook, and reports what it throws. */
  call(node: DisplayNode, hook: 'onAdded' | 'onRemoved' | 'onMoved'): void {
    try {
      node[hook]?.();
    } catch (error) {
      this.scene.runtime.report(error);
    }
  }

  /** Says whether a node has anything to do each frame. */
  setTimed(node: Timed, timed: boolean): void {
    if (timed === this.#timed.has(node)) return;
    this.#timed[timed ? 'add' : 'delete'](node);
    this.#running = undefined;
  }

  update(dt: number): void {
    const running = (this.#running ??= [...this.#timed]);
    for (let i = 0; i < running.length; i++) running[i].advance(dt, this);
    this.followCamera();
    if (this.tracksHover && this.list.redone) this.#pointers.update();
    this.list.redone = false;
  }

  /** Keeps the nodes in screen space where they are on screen. */
  followCamera(): void {
    const { screen } = this;
    const { x, y, zoom } = this.scene.runtime.camera;
    const scale = 1 / zoom;
    if (screen.tx === x && screen.ty === y && screen.a === scale) return;
    screen.a = screen.d = scale;
    screen.tx = x;
    screen.ty = y;
    this.list.redone = true;
    const { ordered } = this.top;
    if (this.#pinnedFrom !== ordered) this.#pinned = ordered.filter(isPinned);
    this.#pinnedFrom = ordered;
    for (let i = 0; i < this.#pinned.length; i++) this.#pinned[i].invalidate();
  }

  rollBack(kept: Set<unknown>): void {
    for (const node of [...this.top.nodes].reverse()) if (!kept.has(node)) node.destroy();
    this.#pointers.clear();
    this.#pinnedFrom = this.#pinned = [];
    this.list.release();
  }
}
