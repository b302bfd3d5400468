import { State } from './contacts.js';
import { Body, Contact, Header } from './layout.js';
import { roomFor, type Records } from './records.js';
import type { Step } from './step.js';

/** One contact, in a list for the slot of its smaller body, since few can touch that. */
enum Entry {
  Owner,
  Partner,
  /** One more than the number of the owner's next entry. */
  Next,
  Length,
}

/** Partners that are no slots. */
const SIDE_WALL = -1;
const FLOOR_OR_CEILING = -2;

/**
 * Remembers how hard bodies pushed each other in the last step. Starting from that, the solver has
 * only the change to work out, which is what lets a deep pile rest.
 */
export class History {
  /** For each slot, one more than the number of its first entry. */
  #heads = new Int32Array(0);
  /** An entry for each contact of the last step, and for each of this one. */
  #last = new Int32Array(0);
  #present = new Int32Array(0);
  /** For each of the last, its effort, as in a step of one second. */
  #efforts = new Float32Array(0);
  #isEmpty = true;

  forget(): void {
    if (!this.#isEmpty) this.#heads.fill(0);
    this.#isEmpty = true;
  }

  /** Marks the contacts that last, and gives them the efforts that they made. */
  recall(records: Records, count: number, { dt }: Step): void {
    const { contacts, contactInts, room } = records;
    if (this.#heads.length < room.slots) {
      const heads = new Int32Array(room.slots);
      heads.set(this.#heads);
      this.#heads = heads;
    }
    this.#identify(records, count);
    const heads = this.#heads;
    const last = this.#last;
    const present = this.#present;
    const efforts = this.#efforts;
    for (let n = 0; n < count; n++) {
      const partner = present[n * Entry.Length + Entry.Partner];
      let entry = heads[present[n * Entry.Length + Entry.Owner]] - 1;
      while (entry >= 0 && last[entry * Entry.Length + Entry.Partner] !== partner)
        entry = last[entry * Entry.Length + Entry.Next] - 1;
      if (entry < 0) continue;
      contacts[n * Contact.Length + Contact.Effort] = efforts[entry] * dt;
      contactInts[n * Contact.Length + Contact.State] = State.Lasting;
    }
  }

  /** Keeps those of the recalled contacts that pushed or bounced. */
  record({ contacts, contactInts }: Records, count: number, { dt }: Step): void {
    this.forget();
    if (this.#efforts.length < count) this.#efforts = new Float32Array(roomFor(count));
    const heads = this.#heads;
    const entries = this.#present;
    const efforts = this.#efforts;
    this.#present = this.#last;
    this.#last = entries;
    this.#isEmpty = false;
    for (let n = 0; n < count; n++) {
      const effort = contacts[n * Contact.Length + Contact.Effort];
      if (!effort && contactInts[n * Contact.Length + Contact.State] !== State.Bounced) continue;
      const owner = entries[n * Entry.Length + Entry.Owner];
      entries[n * Entry.Length + Entry.Next] = heads[owner];
      heads[owner] = n + 1;
      efforts[n] = effort / dt;
    }
  }

  #identify({ header, bodies, bodyInts, contacts, contactInts }: Records, count: number): void {
    if (this.#present.length < count * Entry.Length)
      this.#present = new Int32Array(roomFor(count) * Entry.Length);
    const entries = this.#present;
    const firstCorner = header[Header.BodyCount] * Body.Length;
    for (let n = 0; n < count; n++) {
      const at = n * Contact.Length;
      const a = contactInts[at + Contact.First] * Body.Length;
      const b = contactInts[at + Contact.Second] * Body.Length;
      const slotA = bodyInts[a + Body.Slot];
      let slotB = bodyInts[b + Body.Slot];
      const excess = bodies[a + Body.Radius] - bodies[b + Body.Radius];
      if (b >= firstCorner) slotB = contacts[at + Contact.NormalX] ? SIDE_WALL : FLOOR_OR_CEILING;
      const firstOwns = slotB < 0 || (excess ? excess < 0 : slotA < slotB);
      entries[n * Entry.Length + Entry.Owner] = firstOwns ? slotA : slotB;
      entries[n * Entry.Length + Entry.Partner] = firstOwns ? slotB : slotA;
    }
  }
}
