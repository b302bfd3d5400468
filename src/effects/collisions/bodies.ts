import { POSITION, VELOCITY } from '../../world/column-table.js';
import type { World } from '../../world/world.js';
import {
  Body,
  Contact,
  Header,
  MOVES,
  PADDLE,
  ROLE_BITS,
  WALLED_ACROSS,
  WALLED_DOWN,
} from './layout.js';
import type { Records } from './records.js';

/** Pixels a second. A sprite past an edge that heads in faster than this is let in. */
const ENTERING = 1;

/** Makes bodies of the members that the search has listed, and writes them back. No others change. */
export class Bodies {
  /** For each rank, one more than the number of its body. */
  #numbers = new Int32Array(0);

  /** Replaces the ranks in the first `pairs` contacts, and in `atWalls`, by the numbers of bodies. */
  gather(world: World, records: Records, pairs: number): void {
    const { header, contactInts, atWalls } = records;
    if (this.#numbers.length < records.room.members)
      this.#numbers = new Int32Array(records.room.members);
    this.#numbers.fill(0, 0, header[Header.MemberCount]);
    header[Header.BodyCount] = 0;
    for (let at = 0; at < pairs * Contact.Length; at += Contact.Length) {
      contactInts[at + Contact.First] = this.#bodyOf(records, contactInts[at + Contact.First]);
      contactInts[at + Contact.Second] = this.#bodyOf(records, contactInts[at + Contact.Second]);
    }
    for (let n = 0; n < header[Header.AtWallCount]; n++)
      atWalls[n] = this.#bodyOf(records, atWalls[n]);
    readVelocities(world, records);
    letIn(records);
  }

  /** Each is kept inside its walls. */
  scatter(world: World, { header, bodies, bodyInts }: Records): void {
    const { width, height, rawColumns } = world;
    const { x, y, vx, vy } = rawColumns;
    for (let at = 0, end = header[Header.BodyCount] * Body.Length; at < end; at += Body.Length) {
      const role = bodyInts[at + Body.Role];
      if (!(role & MOVES)) continue;
      const slot = bodyInts[at + Body.Slot];
      const radius = bodies[at + Body.Radius];
      let across = bodies[at + Body.X];
      let down = bodies[at + Body.Y];
      if ((across < radius || across > width - radius) && role & WALLED_ACROSS) {
        const inset = Math.min(radius, width / 2);
        across = across < radius ? inset : width - inset;
      }
      if ((down < radius || down > height - radius) && role & WALLED_DOWN) {
        const inset = Math.min(radius, height / 2);
        down = down < radius ? inset : height - inset;
      }
      x[slot] = across;
      y[slot] = down;
      vx[slot] = bodies[at + Body.Vx];
      vy[slot] = bodies[at + Body.Vy];
    }
    rawColumns.touch(POSITION | VELOCITY, 0, rawColumns.length);
  }

  #bodyOf({ header, xs, ys, radii, tags, bodies, bodyInts }: Records, rank: number): number {
    const numbers = this.#numbers;
    if (numbers[rank]) return numbers[rank] - 1;
    const body = header[Header.BodyCount]++;
    const at = body * Body.Length;
    numbers[rank] = body + 1;
    bodies[at + Body.X] = xs[rank];
    bodies[at + Body.Y] = ys[rank];
    bodies[at + Body.Radius] = radii[rank];
    bodyInts[at + Body.Slot] = tags[rank] >> ROLE_BITS;
    bodyInts[at + Body.Role] = tags[rank] & ((1 << ROLE_BITS) - 1);
    return body;
  }
}

/** A loop of its own, in which many reads that miss the cache can wait together. */
function readVelocities({ rawColumns }: World, { header, bodies, bodyInts }: Records): void {
  const { vx, vy } = rawColumns;
  for (let at = 0, end = header[Header.BodyCount] * Body.Length; at < end; at += Body.Length) {
    const slot = bodyInts[at + Body.Slot];
    const moves = bodyInts[at + Body.Role] & (MOVES | PADDLE);
    bodies[at + Body.Vx] = moves ? vx[slot] : 0;
    bodies[at + Body.Vy] = moves ? vy[slot] : 0;
  }
}

/** Takes their walls from the bodies that are on their way in. */
function letIn({ header, headerFractions, atWalls, bodies, bodyInts }: Records): void {
  for (let n = 0; n < header[Header.AtWallCount]; n++) {
    const at = atWalls[n] * Body.Length;
    const radius = bodies[at + Body.Radius];
    for (let axis = 0; axis < 2; axis++) {
      const place = bodies[at + Body.X + axis];
      const speed = bodies[at + Body.Vx + axis];
      const isPastEnd = place > headerFractions[Header.Width + axis] - radius;
      if (place < radius ? speed > ENTERING : isPastEnd && speed < -ENTERING)
        bodyInts[at + Body.Role] &= ~(axis ? WALLED_DOWN : WALLED_ACROSS);
    }
  }
}
