import { Matrix } from '../math/matrix.js';
import { batchColumns } from '../render/bulk.js';
import type { Renderer } from '../render/renderer.js';
import { BLEND_MODES, type BlendMode } from '../world/blend.js';
import { DRAWN } from '../world/column-table.js';
import { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import { FrameTable } from '../world/frame-table.js';
import { IDENTITY, type Branch, type SharedStage } from './branch.js';
import {
  MOVED,
  NO_POSE,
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
import { WRITE_COLUMNS } from './keys.js';
import { drawBranch, drawOwn } from './paint.js';

// A slot's mode says how it is drawn.
const NOTHING = 0;
const BY_ITSELF = 1;
/** Plus the index of its blend mode. */
const FROM_COLUMNS = 2;

/** The slot of the stage's top, which draws nothing. */
const TOP_SLOT = 0;
/** A shorter run joins the batch, which is cheaper than a draw call of its own. */
const MIN_COLUMN_RUN = 128;
/** Past this the frame table starts afresh, so that frames long out of use cannot fill it. */
const MAX_FRAMES = 30_000;
const GROWTH = 1.5;

/**
 * The tree in drawing order, a node a slot. Plain sprites are kept in columns, in world
 * coordinates, so a frame touches only the nodes that changed and a camera move touches none.
 * A node with filters has one slot, and draws its descendants itself.
 */
export class DrawList {
  /** Set when it takes in changes, for whoever cares to clear it. */
  synced = false;
  readonly #stage: SharedStage;
  readonly #changes: Changes;
  readonly #base = new Matrix();
  #table = new FrameTable();

  // By slot.
  readonly #branches: Branch[] = [];
  readonly #parentSlots: number[] = [];
  #modes = new Uint8Array(0);
  #columns = new Columns(0);
  /** The first slot that lies over the world's sprites. */
  #firstAbove = 0;

  // By run, which is slots of one mode in a row. A run ends where the next starts.
  readonly #runStarts: number[] = [];
  readonly #runModes: number[] = [];
  #runCount = 0;

  constructor(stage: SharedStage) {
    this.#stage = stage;
    this.#changes = stage.changes;
  }

  /** Lets go of the nodes, the frames and the backend's copy of the columns. */
  release(): void {
    this.#runCount = 0;
    this.#truncate(0);
    this.#table = new FrameTable();
    this.#columns.destroyed = true;
    this.#changes.restructured = true;
    this.#changes.pending = true;
  }

  /** Draws the nodes below, or above, the world's sprites. Leaves the renderer as it was. */
  draw(renderer: Renderer, above: boolean): void {
    if (!above) {
      this.#stage.watches.deliver(this.#stage.host.report);
      this.#stage.followCamera();
      if (this.#changes.pending) this.#sync();
    }
    this.#columns.destroyed = false;
    this.#columns.simd = renderer.simd;
    for (let run = 0; run < this.#runCount; run++) {
      const from = this.#runStarts[run];
      const to = this.#runStarts[run + 1];
      const mode = this.#runModes[run];
      const liesAbove = from >= this.#firstAbove;
      if (liesAbove !== above || mode === NOTHING) continue;
      if (mode === BY_ITSELF) this.#drawNodes(renderer, from, to);
      else this.#drawColumns(renderer, from, to, BLEND_MODES[mode - FROM_COLUMNS]);
    }
  }

  #drawNodes(renderer: Renderer, from: number, to: number): void {
    const { alpha, blend, yUp } = renderer;
    const base = this.#base.copy(renderer.matrix);
    for (let slot = from; slot < to; slot++) {
      if (this.#modes[slot] === NOTHING) continue;
      const branch = this.#branches[slot];
      renderer.matrix.multiply(base, branch.transform.worldMatrix);
      renderer.alpha = alpha * branch.style.worldAlpha;
      renderer.blend = branch.style.worldBlend ?? blend;
      renderer.yUp = branch.transform.yUp;
      if (branch.filters.length) drawBranch(renderer, branch);
      else drawOwn(renderer, branch);
    }
    renderer.matrix.copy(base);
    renderer.alpha = alpha;
    renderer.blend = blend;
    renderer.yUp = yUp;
  }

  #drawColumns(renderer: Renderer, from: number, to: number, blend: BlendMode): void {
    if (to - from >= MIN_COLUMN_RUN) {
      renderer.batch.flush();
      if (renderer.device?.drawColumns(this.#columns, this.#table, from, to, blend)) return;
    }
    batchColumns(renderer, this.#columns, this.#table, from, to, blend);
  }

  /** Takes in what has changed since the last time. */
  #sync(): void {
    const changes = this.#changes;
    if (this.#table.frames.length > MAX_FRAMES) this.release();
    const { restructured } = changes;
    if (restructured) this.#flatten();
    changes.pending = false;
    changes.restructured = false;
    this.synced = true;
    const modesChanged = this.#updateSlots();
    if (restructured || modesChanged) this.#findRuns();
  }

  /** Brings each marked slot, and those beneath it, up to date. Returns whether any mode changed. */
  #updateSlots(): boolean {
    const columns = this.#columns;
    const { x, y, rotation, size, length } = columns;
    const { marks, poses } = this.#changes;
    const parentSlots = this.#parentSlots;
    let modesChanged = false;
    let firstChanged = length;
    let lastChanged = NO_SLOT;
    // Of the last parent that was looked at, which the next slot most likely shares.
    let parentSlot = NO_SLOT;
    let outer = IDENTITY;
    let outerRotation = 0;
    let outerScale = 1;
    for (let slot = TOP_SLOT + 1; slot < length; slot++) {
      const change = marks[slot] | (marks[parentSlots[slot]] & ~RESHAPED);
      if (!change) continue;
      marks[slot] = change;
      if (lastChanged === NO_SLOT) firstChanged = slot;
      lastChanged = slot;
      if (parentSlots[slot] !== parentSlot) {
        parentSlot = parentSlots[slot];
        const { transform } = this.#branches[parentSlot].refresh();
        outer = transform.worldMatrix;
        outerRotation = transform.worldRotation;
        outerScale = Math.sqrt(outer.a * outer.a + outer.b * outer.b);
      }
      // A plain sprite that has only moved is placed without a look at its node, far off in memory.
      const pose = slot * POSE_LENGTH;
      if (change === MOVED && poses[pose + POSE_SIZE] >= 0 && !Number.isNaN(outerRotation)) {
        const poseX = poses[pose + POSE_X];
        const poseY = poses[pose + POSE_Y];
        x[slot] = outer.a * poseX + outer.c * poseY + outer.tx;
        y[slot] = outer.b * poseX + outer.d * poseY + outer.ty;
        rotation[slot] = outerRotation + poses[pose + POSE_ROTATION];
        size[slot] = outerScale * poses[pose + POSE_SIZE];
      } else if (this.#rewrite(slot)) {
        modesChanged = true;
      }
    }
    marks.fill(0);
    if (lastChanged !== NO_SLOT) columns.touch(DRAWN, firstChanged, lastChanged + 1);
    return modesChanged;
  }

  /** Reads a slot's node afresh. Returns whether its mode changed. */
  #rewrite(slot: number): boolean {
    const { node, style, filters } = this.#branches[slot].refresh();
    const before = this.#modes[slot];
    this.#changes.poses[slot * POSE_LENGTH + POSE_SIZE] = NO_POSE;
    const mayUseColumns = !filters.length && !this.#stage.needsDoubles;
    let mode = BY_ITSELF;
    if (!style.worldAlpha || !(filters.length || node.draw)) {
      mode = NOTHING;
    } else if (mayUseColumns && node[WRITE_COLUMNS]?.(this.#columns, this.#table)) {
      mode = FROM_COLUMNS + (style.worldBlend ? BLEND_MODES.indexOf(style.worldBlend) : 0);
    }
    this.#modes[slot] = mode;
    this.#columns.flags[slot] = mode >= FROM_COLUMNS ? VISIBLE : 0;
    return mode !== before;
  }

  /** Gives every node its slot. */
  #flatten(): void {
    const { top } = this.#stage;
    const count = this.#assignSlots(top, TOP_SLOT, TOP_SLOT);
    this.#truncate(count);
    this.#firstAbove = top.ordered.find(liesAboveWorld)?.transform.slot ?? count;
    if (count > this.#columns.capacity) {
      const capacity = Math.ceil(count * GROWTH);
      this.#columns.destroyed = true;
      this.#columns = new Columns(capacity);
      this.#modes = new Uint8Array(capacity);
      this.#changes.resize(capacity);
    }
    this.#columns.length = count;
  }

  /** Gives slots to a node and its descendants, and returns the next free one. */
  #assignSlots(branch: Branch, slot: number, parentSlot: number): number {
    if (branch.maskUsers) return slot;
    if (this.#branches[slot] !== branch || branch.transform.slot !== slot) {
      this.#vacate(slot);
      this.#changes.marks[slot] = RESTYLED;
      this.#branches[slot] = branch;
      branch.transform.slot = slot;
    }
    this.#parentSlots[slot] = parentSlot;
    let next = slot + 1;
    if (branch.filters.length) return next;
    const { ordered } = branch;
    for (let i = 0; i < ordered.length; i++) next = this.#assignSlots(ordered[i], next, slot);
    return next;
  }

  /** A node that has lost its slot must not go on writing to it. */
  #vacate(slot: number): void {
    const transform = this.#branches[slot]?.transform;
    if (transform?.slot === slot && transform.changes === this.#changes) transform.slot = NO_SLOT;
  }

  #truncate(count: number): void {
    for (let slot = count; slot < this.#branches.length; slot++) this.#vacate(slot);
    this.#branches.length = count;
  }

  /** Slots that draw nothing join whichever run they are in. No run crosses the world's sprites. */
  #findRuns(): void {
    const modes = this.#modes;
    const { length } = this.#branches;
    let count = 0;
    let runMode = NOTHING;
    for (let slot = 0; slot < length; slot++) {
      const joins = modes[slot] === NOTHING || modes[slot] === runMode;
      if (joins && slot !== this.#firstAbove) continue;
      runMode = modes[slot];
      this.#runStarts[count] = slot;
      this.#runModes[count] = runMode;
      count++;
    }
    this.#runStarts[count] = length;
    this.#runCount = count;
  }
}

/** For a child of the root. */
function liesAboveWorld({ z, layer, maskUsers }: Branch): boolean {
  return !maskUsers && (z || layer) >= 0;
}
