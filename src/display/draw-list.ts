import { Matrix } from '../math/matrix.js';
import { BLEND_MODES } from '../render/backend.js';
import { batchColumns } from '../render/bulk.js';
import type { Renderer } from '../render/renderer.js';
import { Columns, DRAWN } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import { FrameTable } from '../world/frame-table.js';
import type { DisplayNode } from './node.js';
import type { Stage } from './stage.js';

// How a slot is drawn. Between these two lie the sprites in the columns: 1 + their blend mode.
const NOTHING = 0;
const BY_ITSELF = 5;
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
  /** The nodes in screen space. */
  readonly pinned: DisplayNode[] = [];
  readonly #stage: Stage;
  readonly #nodes: DisplayNode[] = [];
  readonly #base = new Matrix();
  /** Pairs of a first slot and a mode; a run ends where the next begins. */
  readonly #runs: number[] = [];
  #runCount = 0;
  #columns = new Columns(0);
  #table = new FrameTable();
  #modes = new Uint8Array(0);
  #marks = new Uint8Array(0);
  /** The first slot that lies over the world's sprites. */
  #split = 0;
  #changed = false;
  #restructured = false;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** A node looks different; its slot is -1 if it has none. */
  mark(slot: number): void {
    if (slot >= 0) this.#marks[slot] = 1;
    if (this.#changed) return;
    this.#changed = true;
    this.#stage.scene.runtime.invalidate();
  }

  restructure(): void {
    this.#restructured = true;
    this.mark(-1);
  }

  /** Lets go of the nodes, the frames and the backend's copy of the columns. */
  release(): void {
    this.#nodes.length = this.pinned.length = 0;
    this.#table = new FrameTable();
    this.#columns.destroyed = this.#restructured = this.#changed = true;
  }

  /** Leaves the renderer's matrix, alpha and blend as they were. */
  draw(renderer: Renderer, above: boolean): void {
    const { alpha, blend, batch, device } = renderer;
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
      batch.setBlend(BLEND_MODES[mode - 1]);
      batchColumns(renderer, columns, this.#table, from, to);
    }
  }

  #sync(): void {
    if (this.#table.frames.length > MAX_FRAMES) this.release();
    let regroup = this.#restructured;
    if (regroup) this.#flatten();
    this.#changed = this.#restructured = false;
    const nodes = this.#nodes;
    const columns = this.#columns;
    const marks = this.#marks;
    const modes = this.#modes;
    const first = marks.indexOf(1);
    const end = Math.min(marks.lastIndexOf(1) + 1, nodes.length);
    for (let i = Math.max(first, 0); i < end; i++) {
      if (!marks[i]) continue;
      const node = nodes[i].refresh();
      let mode = NOTHING;
      if (node.worldAlpha) {
        if (node.chain.length) mode = BY_ITSELF;
        else if (node.writeColumns(columns, this.#table, i)) {
          mode = node.worldBlend ? BLEND_MODES.indexOf(node.worldBlend) + 1 : 1;
        } else if (node.draw) mode = BY_ITSELF;
      }
      columns.flags[i] = mode % BY_ITSELF && VISIBLE;
      regroup ||= mode !== modes[i];
      modes[i] = mode;
    }
    marks.fill(0);
    if (first >= 0 && first < end) columns.touch(DRAWN, first, end);
    if (regroup) this.#group();
  }

  #flatten(): void {
    const { ordered } = this.#stage.top;
    let count = (this.#split = this.pinned.length = 0);
    for (let i = 0; i < ordered.length; i++) {
      const node = ordered[i];
      count = this.#list(node, count);
      if ((node.z || node.layer) < 0) this.#split = count;
      if (node.screenSpace) {
        this.pinned.push(node);
        node.invalidate();
      }
    }
    this.#nodes.length = count;
    if (count > this.#columns.capacity) {
      const capacity = Math.ceil(count * 1.5);
      this.#columns.destroyed = true;
      this.#columns = new Columns(capacity);
      this.#modes = new Uint8Array(capacity);
      this.#marks = new Uint8Array(capacity).fill(1);
    }
    this.#columns.length = count;
  }

  /** Gives slots to a node and its descendants, and returns the next free one. */
  #list(node: DisplayNode, slot: number): number {
    if (node.masking) return slot;
    if (this.#nodes[slot] !== node || node.slot !== slot) this.#marks[slot] = 1;
    this.#nodes[(node.slot = slot++)] = node;
    if (node.chain.length) return slot;
    for (let i = 0, { ordered } = node; i < ordered.length; i++)
      slot = this.#list(ordered[i], slot);
    return slot;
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
