import { createWasmMemory, instantiate } from '../../support/wasm.js';
import { wasm } from './collide.generated.js';
import { Body, Contact, Header, MOST_BANDS } from './layout.js';
import type { Records } from './records.js';
import { relaxPlain } from './relax-plain.js';
import { PlainSearch } from './search-plain.js';

interface CollideKernel {
  search(): number;
  relax(contactCount: number): void;
}

const VALUE_BYTES = 4;
/** Each array starts on a cache line. */
const LINE_VALUES = 16;
/** After the sprites come two corners of the world, which stand for its four walls. */
export const CORNERS = 2;
/** A grid has at most this many cells for each body, and never needs fewer than 4 by 4. */
export const CELLS_EACH = 3;
export const LEAST_CELLS = 16;

/** Memory of its own for a step of collisions, so that no world pays for it, and the kernel on it. */
export class Workspace implements Records {
  readonly header: Int32Array;
  readonly headerFractions: Float32Array;
  readonly dealt: Float32Array;
  readonly dealtInts: Int32Array;
  readonly bandEnds: Int32Array;
  readonly bodies: Float32Array;
  readonly bodyInts: Int32Array;
  readonly cellStarts: Int32Array;
  readonly atWalls: Int32Array;
  readonly contacts: Float32Array;
  readonly contactInts: Int32Array;
  readonly #kernel: CollideKernel | undefined;
  readonly #plainSearch = new PlainSearch(this);

  constructor(
    readonly bodyRoom: number,
    readonly contactRoom: number,
    readonly simd: boolean,
  ) {
    let bytes = 0;
    // A line to spare after each lets the kernel read four values at any index.
    const reserve = (values: number): number => {
      const address = bytes;
      bytes += (Math.ceil(values / LINE_VALUES) + 1) * LINE_VALUES * VALUE_BYTES;
      return address;
    };
    const bodyValues = (bodyRoom + CORNERS) * Body.Length;
    const cellValues = bodyRoom * CELLS_EACH + LEAST_CELLS + 1;
    const contactValues = contactRoom * Contact.Length;
    reserve(Header.Length);
    const records = [bodyValues, MOST_BANDS, bodyValues, contactValues, cellValues, bodyRoom];
    const addresses = [...records, bodyRoom, bodyRoom, bodyRoom].map(reserve);
    const [dealt, bandEnds, bodies, contacts, cellStarts, atWalls] = addresses;
    const memory = simd ? createWasmMemory(bytes) : undefined;
    const buffer = memory?.buffer ?? new ArrayBuffer(bytes);
    this.#kernel = memory && instantiate<CollideKernel>(wasm, memory);
    this.header = new Int32Array(buffer, 0, Header.Length);
    this.headerFractions = new Float32Array(buffer, 0, Header.Length);
    this.dealt = new Float32Array(buffer, dealt, bodyValues);
    this.dealtInts = new Int32Array(buffer, dealt, bodyValues);
    this.bandEnds = new Int32Array(buffer, bandEnds, MOST_BANDS);
    this.bodies = new Float32Array(buffer, bodies, bodyValues);
    this.bodyInts = new Int32Array(buffer, bodies, bodyValues);
    this.cellStarts = new Int32Array(buffer, cellStarts, cellValues);
    this.atWalls = new Int32Array(buffer, atWalls, bodyRoom);
    this.contacts = new Float32Array(buffer, contacts, contactValues);
    this.contactInts = new Int32Array(buffer, contacts, contactValues);
    this.header.set(addresses, Header.Dealt);
    this.header[Header.Room] = contactRoom;
  }

  /**
   * Sorts the dealt bodies, and writes those of each near pair into a contact. Returns the number of
   * pairs, with any that there was no room for.
   */
  search(): number {
    this.header[Header.Limited] = 0;
    return this.#kernel ? this.#kernel.search() : this.#plainSearch.run();
  }

  /** One pass of projected Gauss-Seidel over the contacts, for places and velocities at once. */
  relax(contactCount: number): void {
    if (this.#kernel) this.#kernel.relax(contactCount);
    else relaxPlain(this, contactCount);
  }
}
