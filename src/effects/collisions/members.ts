import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import { groupIn } from '../../world/groups.js';
import type { Run } from '../../world/run.js';
import type { World } from '../../world/world.js';
import { Header, MOVES, PADDLE, TAKES_PART, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import { Paddles } from './paddles.js';
import { roomFor, type Records } from './records.js';
import type { Step } from './step.js';

/** The sprites that take part in a step, by their groups and flags. The search drops any with no size or place. */
export class Members {
  count = 0;
  /** The role of each slot; 0 for one that takes no part. */
  roles = new Uint8Array(0);
  /** The world's columns that the search reads, as far as a workspace has room for them. */
  #views: Record<'x' | 'y' | 'size', Float32Array> | undefined;
  readonly #paddles = new Paddles();

  /** Also tells `step` of their gravity. */
  list(world: World, groups: number, step: Step): void {
    const { blocks, columns } = world;
    if (this.roles.length < columns.length)
      this.roles = new Uint8Array(Math.min(roomFor(columns.length), columns.capacity));
    this.count = step.gravityX = step.gravityY = step.pull = 0;
    this.#paddles.beginStep();
    let next = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, run } = blocks[i];
      this.#add(world, groups, step, world.spriteMover.loose, next, first);
      next = first + count;
      this.#add(world, groups, step, run, first, next);
    }
    this.#add(world, groups, step, world.spriteMover.loose, next, columns.length);
  }

  /** `space` must have room for as many slots as `roles` has. */
  copyTo(space: Records, { rawColumns }: World): void {
    const { length } = this.roles;
    if (this.#views?.x.buffer !== rawColumns.x.buffer || this.#views.x.length !== length) {
      this.#views = {
        x: rawColumns.x.subarray(0, length),
        y: rawColumns.y.subarray(0, length),
        size: rawColumns.size.subarray(0, length),
      };
    }
    space.slotXs.set(this.#views.x);
    space.slotYs.set(this.#views.y);
    space.slotSizes.set(this.#views.size);
    space.slotRoles.set(this.roles);
    space.header[Header.SlotCount] = rawColumns.length;
  }

  #add(world: World, groups: number, step: Step, run: Run, from: number, to: number): void {
    if (from >= to) return;
    const { flags, group } = world.rawColumns;
    const { roles } = this;
    const moving = TAKES_PART | MOVES | (run.bounces ? WALLED_ACROSS | WALLED_DOWN : 0);
    let count = to - from;
    const isAllIn = !group.length && (groupIn(group, from) & groups) !== 0;
    roles.fill(moving, from, to);
    for (let i = from; i < to; i++) {
      const isIn = isAllIn || (groupIn(group, i) & groups) !== 0;
      if (isIn && (flags[i] & (ACTIVE | SCRIPTED)) === ACTIVE) continue;
      if (!isIn || !(flags[i] || world.isAlive(i))) {
        roles[i] = 0;
        count--;
      } else if (flags[i] & ACTIVE) {
        roles[i] = TAKES_PART | MOVES;
      } else {
        roles[i] = this.#paddles.hasMoved(world.rawColumns, i) ? TAKES_PART | PADDLE : TAKES_PART;
      }
    }
    this.count += count;
    const { gravity } = run;
    const pull = Math.sqrt(gravity.x * gravity.x + gravity.y * gravity.y) * step.dt;
    if (!count || pull <= step.pull) return;
    step.gravityX = gravity.x;
    step.gravityY = gravity.y;
    step.pull = pull;
  }
}
