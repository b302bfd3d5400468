import { Matrix } from '../math/matrix.js';
import type { Branch, SharedStage, TreeNode } from './branch.js';
import { Changes } from './changes.js';
import { Schedule } from './clock.js';
import { ContentWatches } from './content-watch.js';
import { DrawList } from './draw-list.js';
import { Focus } from './focus.js';
import type { TreeHost } from './host.js';
import { BRANCH } from './keys.js';
import type { Listeners } from './listeners.js';
import { Pointers } from './pointers.js';

/** This many pixels from the world's zero, 32 bits place a sprite within a sixteenth of one. */
const FAR = 2 ** 21;

function isPinned(branch: Branch): boolean {
  return branch.transform.screenSpace;
}

/** Runs one scene's tree: its clocks, its pointer events and its draw list. */
export class Stage<Node extends TreeNode> implements SharedStage {
  readonly top: Branch;
  readonly screen = new Matrix();
  readonly changes: Changes;
  readonly schedule: Schedule;
  readonly list: DrawList;
  readonly watches = new ContentWatches();
  readonly focus: Focus;
  tracksHover = false;
  yUp = false;
  needsDoubles = false;
  readonly #pointers: Pointers;
  /** Whether the camera has moved since the last update. */
  #cameraMoved = false;
  readonly #corner = { x: 0, y: 0 };
  /** The nodes in screen space, and the drawing order that they were picked from. */
  #pinned: readonly Branch[] = [];
  #pinnedFrom: readonly Branch[] | undefined;

  constructor(
    readonly host: TreeHost,
    readonly topNode: Node,
    readonly rootListeners: Listeners,
  ) {
    this.top = topNode[BRANCH];
    this.changes = new Changes(host);
    this.schedule = new Schedule(host.report, () => host.wake());
    this.list = new DrawList(this);
    this.#pointers = new Pointers(this);
    this.focus = new Focus(this);
    this.top.enter(this);
  }

  update(dt: number): void {
    this.schedule.advance(dt);
    this.watches.deliver(this.host.report);
    this.focus.review();
    this.followCamera();
    if (this.tracksHover && (this.list.synced || this.#cameraMoved)) this.#pointers.update();
    this.list.synced = false;
    this.#cameraMoved = false;
  }

  followCamera(): void {
    const { screen } = this;
    const { camera } = this.host;
    const { x, y } = camera.screenToWorld(0, 0, this.#corner);
    const across = 1 / camera.zoomX;
    const down = (camera.yUp ? -1 : 1) / camera.zoomY;
    if (screen.tx === x && screen.ty === y && screen.a === across && screen.d === down) return;
    const needsDoubles = Math.max(Math.abs(x / across), Math.abs(y / down)) > FAR;
    if (camera.yUp !== this.yUp || needsDoubles !== this.needsDoubles) this.topNode.invalidate();
    this.yUp = camera.yUp;
    this.needsDoubles = needsDoubles;
    screen.a = across;
    screen.d = down;
    screen.tx = x;
    screen.ty = y;
    this.#cameraMoved = true;
    const { ordered } = this.top;
    if (this.#pinnedFrom !== ordered) this.#pinned = ordered.filter(isPinned);
    this.#pinnedFrom = ordered;
    for (let i = 0; i < this.#pinned.length; i++) this.#pinned[i].transform.reshaped();
  }

  /** Destroys the root's children but for these, and lets go of all that refers to them. */
  rollBack(kept: ReadonlySet<TreeNode>): void {
    for (const node of [...this.top.children].reverse()) if (!kept.has(node)) node.destroy();
    this.#pointers.clear();
    this.focus.clear();
    this.#pinned = [];
    this.#pinnedFrom = undefined;
    this.list.release();
  }
}
