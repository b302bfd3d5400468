import type { World } from '../../world/world.js';
import { Bodies } from './bodies.js';
import { bounce } from './bounce.js';
import { addWalls, describePairs } from './contacts.js';
import { fitGrid } from './grid.js';
import { History } from './history.js';
import { Hits } from './hits.js';
import { Header } from './layout.js';
import { Members } from './members.js';
import { roomFor } from './records.js';
import { Relaxation } from './relaxation.js';
import { Step } from './step.js';
import { Workspace } from './workspace.js';

/** More would not fit in a WebAssembly memory, were they all to touch. */
const MAX_BODIES = 3_000_000;
/** Pairs that the search may find beyond each body's share, besides one for each body. */
const SPARE_PAIRS = 4096;
/** Bodies that can rest are a pair within this multiple of touching, since others may push them together. */
const RESTING_REACH = 1.25;
/** The first guess at the room for contacts, for each member. */
const USUAL_CONTACTS = 0.5;
/** A body in a corner touches two. */
const MOST_WALLS = 2;
const NO_PAIRS = /* @__PURE__ */ new Uint32Array(0);
const NO_ROOM = { slots: 0, members: 0, contacts: 0 };

/** Resolves the collisions of a world, once it has moved. */
export class Solver {
  /** Set its `dt` and `restitution` before a call. */
  readonly step = new Step();
  /** Whether the last step left some pairs out. */
  limited = false;
  readonly #members = new Members();
  readonly #bodies = new Bodies();
  readonly #history = new History();
  readonly #relaxation = new Relaxation();
  readonly #hits = new Hits();
  #space: Workspace | undefined;
  /** How many contacts the last step had. */
  #contactCount = 0;

  solve(world: World, groups: number): void {
    const { step } = this;
    const members = this.#members;
    this.#contactCount = 0;
    members.list(world, groups, step);
    if (members.count > MAX_BODIES)
      throw new RangeError(`At most ${MAX_BODIES} sprites can collide, not ${members.count}`);
    this.limited = false;
    const count = members.count && this.#findContacts(world);
    if (!count) return this.#history.forget();
    this.#contactCount = count;
    const space = this.#space!;
    if (step.canRest) this.#history.recall(space, count, step);
    bounce(space, count, step, false);
    if (step.canRest) {
      // A gas finds what is still closing in its next step; here `support` would stop it dead.
      bounce(space, count, step, true);
      this.#relaxation.support(space, count, step);
      this.#history.record(space, count, step);
    } else this.#history.forget();
    this.#relaxation.separate(space, count, step);
    this.#bodies.scatter(world, space);
  }

  /** Takes it that nothing touches, for a step in which no time passes. */
  skip(): void {
    this.#contactCount = 0;
  }

  /** The pairs that struck each other in the last step. */
  hits(world: World | undefined, groupsA: number, groupsB: number): Uint32Array {
    if (!world || !this.#space) return NO_PAIRS;
    return this.#hits.list(
      this.#space,
      this.#contactCount,
      world.rawColumns.group,
      groupsA,
      groupsB,
    );
  }

  #findContacts(world: World): number {
    const members = this.#members;
    for (let contacts = Math.floor(members.count * USUAL_CONTACTS); ;) {
      const space = this.#spaceFor(contacts, world.rawColumns.simd);
      const { header, headerFractions } = space;
      header[Header.SparePairs] = members.count + SPARE_PAIRS;
      headerFractions[Header.Reach] = this.step.canRest ? RESTING_REACH : 1;
      headerFractions[Header.Width] = world.width;
      headerFractions[Header.Height] = world.height;
      members.copyTo(space, world);
      fitGrid(space, members.count);
      const pairs = space.search();
      contacts = pairs + MOST_WALLS * header[Header.AtWallCount];
      if (contacts > space.room.contacts) continue;
      this.limited = header[Header.Limited] !== 0;
      this.#bodies.gather(world, space, pairs);
      describePairs(space, pairs);
      return addWalls(space, pairs);
    }
  }

  #spaceFor(contacts: number, simd: boolean): Workspace {
    const { count, roles } = this.#members;
    const room = this.#space?.room ?? NO_ROOM;
    const fits = roles.length <= room.slots && count <= room.members && contacts <= room.contacts;
    if (fits && simd === this.#space?.simd) return this.#space;
    const members = Math.max(room.members, roomFor(count));
    const wanted = {
      slots: roles.length,
      members,
      contacts: Math.max(room.contacts, roomFor(contacts)),
    };
    return (this.#space = new Workspace(wanted, simd));
  }
}
