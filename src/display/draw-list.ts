import { batchOf } from '../render/batch.js';
import { Matrix } from '../math/matrix.js';
import { BLEND_MODES } from '../world/blend.js';
import { batchColumns } from '../render/bulk.js';
import type { Renderer } from '../render/renderer.js';
import type { SceneRuntime } from '../scene/runtime.js';
import { DRAWN } from '../world/column-table.js';
import { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import { FrameTable } from '../world/frame-table.js';
import type { DisplayNode } from './node.js';
import type { Stage } from './stage.js';

// How a slot is drawn. Between these two lie the sprites in the columns: 1 + their blend mode.
const NOTHING = 0;
const BY_ITSELF = 5;
// What changed in a slot. Descendants take over all but the last.
export const MOVED = 1;
export const RESTYLED = 2;
export const RESHAPED = 4;
/** A shorter run joins the batch, which is cheaper than a draw call of its own. */
const MIN_COLUMN_RUN = 128;
/** Past this the frame table starts afresh, so that frames long out of use cannot fill it. */
const MAX_FRAMES = 30_000;

/**
 * The tree in drawing order, a node a slot. Plain sprites are kept in columns, in world
 * coordinates, so a frame touches only the nodes that changed and a camera move touches none.
 * A node with filters has one slot, and draws its descendants itself.
 */
export class DrawList {
  /** Set when it takes in changes, for whoever cares to clear it. */
  redone = false;
  /** Each sprite's x, y, rotation and size in its parent; a size below 0 if there is more to it. */
  poses = new Float64Array(0);
  readonly #stage: Stage;
  readonly #runtime: SceneRuntime;
  readonly #nodes: DisplayNode[] = [];
  readonly #base = new Matrix();
  /** Pairs of a first slot and a mode; a run ends where the next begins. */
  readonly #runs: number[] = [];
  #runCount = 0;
  #columns = new Columns(0);
  #table = new FrameTable();
  #modes = new Uint8Array(0);
  #marks = new Uint8Array(0);
  readonly #parents: number[] = [];
  /** The first slot that lies over the world's sprites. */
  #split = 0;
  #changed = false;
  #restructured = false;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#runtime = stage.scene.runtime;
  }

  /** A node looks different; its slot is -1 if it has none. */
  mark(slot: number, change: number): void {
    if (slot >= 0) this.#marks[slot] |= change;
    this.#changed = true;
    this.#runtime.invalidate();
  }

  restructure(): void {
    this.#restructured = true;
    this.mark(-1, 0);
  }

  /** Lets go of the nodes, the frames and the backend's copy of the columns. */
  release(): void {
    this.#truncate((this.#runCount = 0));
    this.#table = new FrameTable();
    this.#columns.destroyed = this.#restructured = this.#changed = true;
  }

  /** Leaves the renderer's matrix, alpha and blend as they were. */
  draw(renderer: Renderer, above: boolean): void {
    const { alpha, blend, device } = renderer;
    const batch = batchOf(renderer);
    if (!above) {
      this.#stage.followCamera();
      if (this.#changed) this.#sync();
    }
    const columns = this.#columns;
    const runs = this.#runs;
    const base = this.#base.copy(renderer.matrix);
    columns.destroyed = false;
    columns.simd = renderer.simd;
    for (let run = 0; run < this.#runCount; run += 2) {
      const from = runs[run];
      const mode = runs[run + 1];
      const to = runs[run + 2];
      if (from >= this.#split !== above || mode === NOTHING) continue;
      if (mode === BY_ITSELF) {
        for (let i = from; i < to; i++) {
          const node = this.#nodes[i];
          if (!this.#modes[i]) continue;
          renderer.matrix.multiply(base, node.matrix);
          renderer.alpha = alpha * node.worldAlpha;
          renderer.blend = node.worldBlend ?? blend;
          if (node.chain.length) node.drawThroughFilters(renderer);
          else node.drawOwn(renderer);
        }
        renderer.matrix.copy(base);
        renderer.alpha = alpha;
        renderer.blend = blend;
        continue;
      }
      if (to - from >= MIN_COLUMN_RUN) {
        batch.flush();
        if (device?.drawColumns(columns, this.#table, from, to, BLEND_MODES[mode - 1])) continue;
      }
      batchColumns(renderer, columns, this.#table, from, to, BLEND_MODES[mode - 1]);
    }
  }

  #sync(): void {
    if (this.#table.frames.length > MAX_FRAMES) this.release();
    let regroup = this.#restructured;
    if (regroup) this.#flatten();
    this.#changed = this.#restructured = false;
    this.redone = true;
    const columns = this.#columns;
    const { x, y, rotation, size, length } = columns;
    const marks = this.#marks;
    const { poses } = this;
    const parents = this.#parents;
    let first = length;
    let end = 0;
    let parentSlot = -1;
    let outer = this.#base;
    let turn = 0;
    let scale = 1;
    for (let i = 1; i < length; i++) {
      const change = (marks[i] |= marks[parents[i]] & ~RESHAPED);
      if (!change) continue;
      if (!end) first = i;
      end = i + 1;
      if (parents[i] !== parentSlot) {
        const parent = this.#nodes[(parentSlot = parents[i])].refresh();
        outer = parent.matrix;
        turn = parent.worldRotation;
        scale = Math.sqrt(outer.a * outer.a + outer.b * outer.b);
      }
      // A plain sprite that has only moved is placed without a look at its node, far off in memory.
      if (change === MOVED && poses[i * 4 + 3] >= 0 && turn === turn) {
        x[i] = outer.a * poses[i * 4] + outer.c * poses[i * 4 + 1] + outer.tx;
        y[i] = outer.b * poses[i * 4] + outer.d * poses[i * 4 + 1] + outer.ty;
        rotation[i] = turn + poses[i * 4 + 2];
        size[i] = scale * poses[i * 4 + 3];
      } else regroup = this.#rewrite(i) || regroup;
    }
    marks.fill(0);
    if (end) columns.touch(DRAWN, first, end);
    if (regroup) this.#group();
  }

  /** Reads a slot's node afresh. Returns true if it is now drawn in another way. */
  #rewrite(slot: number): boolean {
    const node = this.#nodes[slot].refresh();
    const columns = this.#columns;
    const before = this.#modes[slot];
    let mode = node.worldAlpha && (node.chain.length || node.draw) ? BY_ITSELF : NOTHING;
    this.poses[slot * 4 + 3] = -1;
    if (mode && !node.chain.length && node.writeColumns(columns, this.#table, this.poses)) {
      mode = node.worldBlend ? BLEND_MODES.indexOf(node.worldBlend) + 1 : 1;
    }
    columns.flags[slot] = mode % BY_ITSELF && VISIBLE;
    return (this.#modes[slot] = mode) !== before;
  }

  #flatten(): void {
    const { top } = this.#stage;
    const count = this.#list(top, 0, 0);
    this.#truncate(count);
    this.#split = count;

    for (let i = 0, { ordered } = top; i < ordered.length; i++) {
      const node = ordered[i];
      if (node.masking) continue;
      if ((node.z || node.layer) >= 0) this.#split = Math.min(this.#split, node.slot);
    }
    if (count > this.#columns.capacity) {
      const capacity = Math.ceil(count * 1.5);
      this.#columns.destroyed = true;
      this.#columns = new Columns(capacity);
      this.#modes = new Uint8Array(capacity);
      this.#marks = new Uint8Array(capacity).fill(RESTYLED);
      this.poses = new Float64Array(capacity * 4);
    }
    this.#columns.length = count;
  }

  /** Gives slots to a node and its descendants, and returns the next free one. */
  #list(node: DisplayNode, slot: number, parentSlot: number): number {
    if (node.masking) return slot;
    if (this.#nodes[slot] !== node || node.slot !== slot) {
      this.#vacate(slot);
      this.#marks[slot] = RESTYLED;
      this.#nodes[(node.slot = slot)] = node;
    }
    this.#parents[slot] = parentSlot;
    let next = slot + 1;
    if (node.chain.length) return next;
    for (let i = 0, { ordered } = node; i < ordered.length; i++) {
      next = this.#list(ordered[i], next, slot);
    }
    return next;
  }

  /** A node that has lost its slot must not go on writing to it. */
  #vacate(slot: number): void {
    const node = this.#nodes[slot];
    if (node?.slot === slot && node.stage === this.#stage) node.slot = -1;
  }

  #truncate(count: number): void {
    for (let i = count; i < this.#nodes.length; i++) this.#vacate(i);
    this.#nodes.length = count;
  }

  /** Finds the runs of one mode. Slots that draw nothing join whichever run they are in. */
  #group(): void {
    const runs = this.#runs;
    const modes = this.#modes;
    const { length } = this.#nodes;
    let count = 0;
    for (let i = 0, mode = NOTHING; i < length; i++) {
      if (i !== this.#split && (!modes[i] || modes[i] === mode)) continue;
      runs[count++] = i;
      runs[count++] = mode = modes[i];
    }
    runs[(this.#runCount = count)] = length;
  }
}
