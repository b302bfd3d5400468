import { POSITION, VELOCITY } from '../../world/column-table.js';
import type { World } from '../../world/world.js';
import { bounce } from './bounce.js';
import { addWalls, describePairs } from './contacts.js';
import { Grid } from './grid.js';
import { History } from './history.js';
import { Header } from './layout.js';
import { Members } from './members.js';
import { Relaxation } from './relaxation.js';
import { Step } from './step.js';
import { Workspace } from './workspace.js';
import { writeBack } from './write-back.js';

/** More would not fit in a WebAssembly memory, were they all to touch. */
const MAX_BODIES = 2 ** 22;
/** Pairs that the search may find beyond each body's share, besides one for each body. */
const SPARE_PAIRS = 4096;
/** A workspace has this multiple of the room that was needed when it was made. */
const GROWTH = 1.25;
const LEAST_ROOM = 64;
/** Bodies that can rest are a pair within this multiple of touching, since others may push them together. */
const RESTING_REACH = 1.25;

/** Resolves the collisions of a world, once it has moved. */
export class Solver {
  /** Set its `dt` and `restitution` before a call. */
  readonly step = new Step();
  /** Whether the last step left some pairs out. */
  limited = false;
  readonly #members = new Members();
  readonly #grid = new Grid();
  readonly #history = new History();
  readonly #relaxation = new Relaxation();
  #space: Workspace | undefined;

  solve(world: World, groups: number): void {
    const { step } = this;
    const members = this.#members;
    members.list(world, groups, step);
    if (members.count > MAX_BODIES)
      throw new RangeError(`At most ${MAX_BODIES} sprites can collide, not ${members.count}`);
    this.limited = false;
    const count = members.count && this.#findContacts(world);
    if (!count) return this.#history.forget();
    const space = this.#space!;
    if (step.canRest) this.#history.recall(space, count, step);
    bounce(space, count, step, false);
    if (step.canRest) {
      // A gas finds what is still closing in its next step; here `support` would stop it dead.
      bounce(space, count, step, true);
      this.#relaxation.support(space, count, step);
      this.#history.record(space, count, world.capacity, step);
    } else this.#history.forget();
    this.#relaxation.separate(space, count, step);
    writeBack(world, space, count);
    world.storage.touch(
      POSITION | VELOCITY,
      members.slots[0],
      members.slots[members.count - 1] + 1,
    );
  }

  #findContacts(world: World): number {
    const { count } = this.#members;
    const grid = this.#grid;
    const { simd } = world.storage;
    for (let contacts = count >> 1; ;) {
      const space = this.#spaceFor(count, contacts, simd);
      space.header[Header.SparePairs] = count + SPARE_PAIRS;
      space.headerFractions[Header.Reach] = this.step.canRest ? RESTING_REACH : 1;
      grid.deal(world, this.#members, space);
      const pairs = space.search();
      contacts = pairs + 2 * grid.atWallCount;
      if (contacts > space.contactRoom) continue;
      this.limited = space.header[Header.Limited] !== 0;
      describePairs(space, pairs);
      return addWalls(space, world, grid.atWallCount, pairs);
    }
  }

  #spaceFor(bodies: number, contacts: number, simd: boolean): Workspace {
    const { bodyRoom = 0, contactRoom = 0 } = this.#space ?? {};
    if (bodies <= bodyRoom && contacts <= contactRoom && simd === this.#space?.simd)
      return this.#space;
    const roomFor = (count: number): number => Math.ceil(count * GROWTH) + LEAST_ROOM;
    this.#space = new Workspace(
      Math.max(bodyRoom, roomFor(bodies)),
      Math.max(contactRoom, roomFor(contacts)),
      simd,
    );
    return this.#space;
  }
}
