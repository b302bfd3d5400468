import { Initial } from '../../world/column-table.js';
import { ACTIVE, SCRIPTED } from '../../world/flags.js';
import type { Run } from '../../world/run.js';
import type { World } from '../../world/world.js';
import { MOVES, WALLED_ACROSS, WALLED_DOWN } from './layout.js';
import type { Step } from './step.js';

/** Past this, 32-bit floats cannot place a sprite to within its size. */
const FARTHEST = 1e9;

/** The sprites that take part in a step, in slot order. */
export class Members {
  count = 0;
  slots = new Int32Array(0);
  roles = new Uint8Array(0);
  largestRadius = 0;

  /** Also tells `step` of their gravity. */
  list(world: World, groups: number, step: Step): void {
    const { blocks, columns } = world;
    if (this.slots.length < columns.length) {
      this.slots = new Int32Array(columns.capacity);
      this.roles = new Uint8Array(columns.capacity);
    }
    this.count = this.largestRadius = step.gravityX = step.gravityY = step.pull = 0;
    let next = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, alive, run } = blocks[i];
      this.#add(world, groups, step, world.mover.loose, next, first);
      next = first + count;
      if (alive) this.#add(world, groups, step, run, first, next);
    }
    this.#add(world, groups, step, world.mover.loose, next, columns.length);
  }

  #add(world: World, groups: number, step: Step, run: Run, from: number, to: number): void {
    const { x, y, size, flags, group } = world.storage;
    const { slots, roles } = this;
    const moving = run.bounces ? MOVES | WALLED_ACROSS | WALLED_DOWN : MOVES;
    const hasGroups = group.length > 0;
    if (!hasGroups && !(groups & Initial.group)) return;
    let { count } = this;
    let largest = 2 * this.largestRadius;
    for (let i = from; i < to; i++) {
      const diameter = Math.abs(size[i]);
      if (hasGroups && !(group[i] & groups)) continue;
      if (!(diameter > 0 && diameter + Math.abs(x[i]) + Math.abs(y[i]) < FARTHEST)) continue;
      if ((flags[i] & (ACTIVE | SCRIPTED)) === ACTIVE) roles[count] = moving;
      else if (flags[i] || world.isAlive(i)) roles[count] = flags[i] & ACTIVE ? MOVES : 0;
      else continue;
      if (diameter > largest) largest = diameter;
      slots[count++] = i;
    }
    const { gravity } = run;
    const pull = Math.sqrt(gravity.x * gravity.x + gravity.y * gravity.y) * step.dt;
    if (pull > step.pull && count > this.count) {
      step.gravityX = gravity.x;
      step.gravityY = gravity.y;
      step.pull = pull;
    }
    this.count = count;
    this.largestRadius = largest / 2;
  }
}
