import { groupIn } from '../../world/groups.js';
import { State } from './contacts.js';
import { Body, Contact, Header } from './layout.js';
import { roomFor, type Records } from './records.js';

/** A new view of the pairs is an allocation, so one is kept for each length below this. */
const KEPT_VIEWS = 1024;

/** Lists the sprites that struck each other in a step, from the contacts that it left. */
export class Hits {
  #pairs = new Uint32Array(0);
  #views: (Uint32Array | undefined)[] = [];

  /** `group` is the world's column, and `count` the number of the step's contacts. */
  list(
    { header, bodyInts, contactInts }: Records,
    count: number,
    group: Uint8Array,
    groupsA: number,
    groupsB: number,
  ): Uint32Array {
    if (this.#pairs.length < 2 * count) {
      this.#pairs = new Uint32Array(2 * roomFor(count));
      this.#views = [];
    }
    const pairs = this.#pairs;
    let length = 0;
    for (let at = 0; at < count * Contact.Length; at += Contact.Length) {
      const state: State = contactInts[at + Contact.State];
      const isWall = contactInts[at + Contact.Second] >= header[Header.BodyCount];
      if (state !== State.Bounced || isWall) continue;
      const first = bodyInts[contactInts[at + Contact.First] * Body.Length + Body.Slot];
      const second = bodyInts[contactInts[at + Contact.Second] * Body.Length + Body.Slot];
      const low = Math.min(first, second);
      const high = Math.max(first, second);
      const lowLeads = groupIn(group, low) & groupsA && groupIn(group, high) & groupsB;
      const highLeads = groupIn(group, high) & groupsA && groupIn(group, low) & groupsB;
      if (!lowLeads && !highLeads) continue;
      pairs[length++] = lowLeads ? low : high;
      pairs[length++] = lowLeads ? high : low;
    }
    const place = Math.min(length, KEPT_VIEWS);
    if (this.#views[place]?.length !== length) this.#views[place] = pairs.subarray(0, length);
    return this.#views[place]!;
  }
}
