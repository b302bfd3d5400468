import { State } from './contacts.js';
import { Body, Contact, Header } from './layout.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

/** One contact of the last step, in a list for the slot of its smaller body. */
enum Entry {
  Owner,
  Partner,
  Next,
  Length,
}

/** Partners that are no slots. */
const SIDE_WALL = -1;
const FLOOR_OR_CEILING = -2;
/** The room that a full list grows by. */
const GROWTH = 1.5;

/**
 * Remembers how hard bodies pushed each other in the last step. Starting from that, the solver has
 * only the change to work out, which is what lets a deep pile rest.
 */
export class History {
  /** For each slot, one more than the number of its first entry. */
  #heads = new Int32Array(0);
  #entries = new Int32Array(0);
  /** For each entry its effort, as in a step of one second. */
  #efforts = new Float32Array(0);
  #count = 0;
  /** Who owns the contact in hand, and with whom. */
  #owner = 0;
  #partner = 0;

  forget(): void {
    for (let n = 0; n < this.#count; n++) this.#heads[this.#entries[n * Entry.Length]] = 0;
    this.#count = 0;
  }

  /** Marks the contacts that last, and notes in them what they did before. */
  recall(space: Workspace, count: number, { dt }: Step): void {
    const { contacts, contactInts } = space;
    const entries = this.#entries;
    for (let at = 0; this.#count && at < count * Contact.Length; at += Contact.Length) {
      this.#identify(space, at);
      let entry = this.#owner < this.#heads.length ? this.#heads[this.#owner] - 1 : -1;
      while (entry >= 0 && entries[entry * Entry.Length + Entry.Partner] !== this.#partner)
        entry = entries[entry * Entry.Length + Entry.Next] - 1;
      if (entry < 0) continue;
      contacts[at + Contact.Effort] = this.#efforts[entry] * dt;
      contactInts[at + Contact.State] = State.Lasting;
    }
  }

  record(space: Workspace, count: number, slotCount: number, { dt }: Step): void {
    const { contacts, contactInts } = space;
    this.forget();
    if (this.#heads.length < slotCount) this.#heads = new Int32Array(slotCount);
    if (this.#efforts.length < count) {
      const room = Math.ceil(count * GROWTH);
      this.#entries = new Int32Array(room * Entry.Length);
      this.#efforts = new Float32Array(room);
    }
    const entries = this.#entries;
    for (let at = 0; at < count * Contact.Length; at += Contact.Length) {
      const effort = contacts[at + Contact.Effort] / dt;
      if (!effort && contactInts[at + Contact.State] !== State.Bounced) continue;
      const entry = this.#count++;
      this.#identify(space, at);
      entries[entry * Entry.Length + Entry.Owner] = this.#owner;
      entries[entry * Entry.Length + Entry.Partner] = this.#partner;
      entries[entry * Entry.Length + Entry.Next] = this.#heads[this.#owner];
      this.#heads[this.#owner] = entry + 1;
      this.#efforts[entry] = effort;
    }
  }

  /** The smaller body owns a contact, since few can touch it. */
  #identify({ header, bodies, bodyInts, contacts, contactInts }: Workspace, at: number): void {
    const a = contactInts[at + Contact.First] * Body.Length;
    const b = contactInts[at + Contact.Second] * Body.Length;
    const slotA = bodyInts[a + Body.Slot];
    const slotB = bodyInts[b + Body.Slot];
    const excess = bodies[a + Body.Radius] - bodies[b + Body.Radius];
    if (contactInts[at + Contact.Second] >= header[Header.BodyCount]) {
      this.#owner = slotA;
      this.#partner = contacts[at + Contact.NormalX] ? SIDE_WALL : FLOOR_OR_CEILING;
    } else {
      const isFirst = excess ? excess < 0 : slotA < slotB;
      this.#owner = isFirst ? slotA : slotB;
      this.#partner = isFirst ? slotB : slotA;
    }
  }
}
