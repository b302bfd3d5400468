import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import { groupIn } from '../../world/groups.js';
import type { Run } from '../../world/run.js';
import type { World } from '../../world/world.js';
import { Header, MOVES, TAKES_PART, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import { roomFor, type Records } from './records.js';
import type { Step } from './step.js';

/** The sprites that take part in a step, by their groups and flags. The search drops any with no size or place. */
export class Members {
  count = 0;
  /** The role of each slot; 0 for one that takes no part. */
  roles = new Uint8Array(0);
  /** The world's columns that the search reads, as far as a workspace has room for them. */
  #views: Float32Array[] = [];

  /** Also tells `step` of their gravity. */
  list(world: World, groups: number, step: Step): void {
    const { blocks, columns } = world;
    if (this.roles.length < columns.length)
      this.roles = new Uint8Array(Math.min(roomFor(columns.length), columns.capacity));
    this.count = step.gravityX = step.gravityY = step.pull = 0;
    let next = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, run } = blocks[i];
      this.#add(world, groups, step, world.mover.loose, next, first);
      next = first + count;
      this.#add(world, groups, step, run, first, next);
    }
    this.#add(world, groups, step, world.mover.loose, next, columns.length);
  }

  /** `space` must have room for as many slots as `roles` has. */
  copyTo(space: Records, { storage }: World): void {
    const { length } = this.roles;
    if (this.#views[0]?.buffer !== storage.x.buffer || this.#views[0].length !== length)
      this.#views = [storage.x, storage.y, storage.size].map((column) =>
        column.subarray(0, length),
      );
    space.slotXs.set(this.#views[0]);
    space.slotYs.set(this.#views[1]);
    space.slotSizes.set(this.#views[2]);
    space.slotRoles.set(this.roles);
    space.header[Header.SlotCount] = storage.length;
  }

  #add(world: World, groups: number, step: Step, run: Run, from: number, to: number): void {
    if (from >= to) return;
    const { flags, group } = world.storage;
    const { roles } = this;
    const moving = TAKES_PART | MOVES | (run.bounces ? WALLED_ACROSS | WALLED_DOWN : 0);
    let count = to - from;
    const isAllIn = !group.length && (groupIn(group, from) & groups) !== 0;
    roles.fill(moving, from, to);
    for (let i = from; i < to; i++) {
      const isIn = isAllIn || (groupIn(group, i) & groups) !== 0;
      if (isIn && (flags[i] & (ACTIVE | SCRIPTED)) === ACTIVE) continue;
      if (isIn && (flags[i] || world.isAlive(i))) {
        roles[i] = flags[i] & ACTIVE ? TAKES_PART | MOVES : TAKES_PART;
      } else {
        roles[i] = 0;
        count--;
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
