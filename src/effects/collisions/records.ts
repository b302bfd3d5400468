import { createWasmMemory } from '../../support/wasm.js';
import { Body, Contact, Header, MOST_BANDS } from './layout.js';

const VALUE_BYTES = 4;
/** Each array starts on a cache line. */
const LINE_VALUES = 16;
/** The values of a member while the kernel sorts it. */
const MEMBER_VALUES = 4;
/** After the bodies come two corners of the world, which stand for its four walls. */
export const CORNERS = 2;
/** A grid has at most this many cells for each member, and never needs fewer than 4 by 4. */
export const CELLS_EACH = 3;
export const LEAST_CELLS = 16;

const GROWTH = 1.25;
const LEAST_ROOM = 64;

/** How much a memory has room for. */
export interface Room {
  readonly slots: number;
  readonly members: number;
  readonly contacts: number;
}

/** The memory that layout.ts describes, as arrays. Some values are seen both as fractions and as whole numbers. */
export class Records {
  readonly memory: WebAssembly.Memory | undefined;
  readonly header: Int32Array;
  readonly headerFractions: Float32Array;
  readonly slotXs: Float32Array;
  readonly slotYs: Float32Array;
  readonly slotSizes: Float32Array;
  readonly slotRoles: Uint8Array;
  readonly xs: Float32Array;
  readonly ys: Float32Array;
  readonly radii: Float32Array;
  readonly tags: Int32Array;
  readonly atWalls: Int32Array;
  readonly cellStarts: Int32Array;
  readonly bodies: Float32Array;
  readonly bodyInts: Int32Array;
  readonly contacts: Float32Array;
  readonly contactInts: Int32Array;

  constructor(
    readonly room: Room,
    inWasm: boolean,
  ) {
    const header = new Int32Array(Header.Length);
    const lengths = new Int32Array(Header.Length)
      .fill(room.slots, Header.SlotXs)
      .fill(room.members, Header.Xs)
      .fill(room.members * MEMBER_VALUES, Header.Dealt);
    lengths[Header.SlotRoles] = Math.ceil(room.slots / VALUE_BYTES);
    lengths[Header.CellStarts] = room.members * CELLS_EACH + LEAST_CELLS + 1;
    lengths[Header.BandEnds] = MOST_BANDS;
    lengths[Header.Bodies] = (room.members + CORNERS) * Body.Length;
    lengths[Header.Contacts] = room.contacts * Contact.Length;
    let bytes = bytesFor(Header.Length);
    for (let array = Header.SlotXs; array <= Header.Contacts; array++) {
      header[array] = bytes;
      bytes += bytesFor(lengths[array]);
    }
    header[Header.Room] = room.contacts;

    this.memory = inWasm ? createWasmMemory(bytes) : undefined;
    const buffer = this.memory?.buffer ?? new ArrayBuffer(bytes);
    const floats = (array: Header): Float32Array =>
      new Float32Array(buffer, header[array], lengths[array]);
    const ints = (array: Header): Int32Array =>
      new Int32Array(buffer, header[array], lengths[array]);
    this.header = new Int32Array(buffer, 0, Header.Length);
    this.header.set(header);
    this.headerFractions = new Float32Array(buffer, 0, Header.Length);
    this.slotXs = floats(Header.SlotXs);
    this.slotYs = floats(Header.SlotYs);
    this.slotSizes = floats(Header.SlotSizes);
    this.slotRoles = new Uint8Array(buffer, header[Header.SlotRoles], room.slots);
    this.xs = floats(Header.Xs);
    this.ys = floats(Header.Ys);
    this.radii = floats(Header.Radii);
    this.tags = ints(Header.Tags);
    this.atWalls = ints(Header.AtWalls);
    this.cellStarts = ints(Header.CellStarts);
    this.bodies = floats(Header.Bodies);
    this.bodyInts = ints(Header.Bodies);
    this.contacts = floats(Header.Contacts);
    this.contactInts = ints(Header.Contacts);
  }
}

/** A line to spare lets the kernel read and write four values at any index. */
function bytesFor(values: number): number {
  return (Math.ceil(values / LINE_VALUES) + 1) * LINE_VALUES * VALUE_BYTES;
}

/** Room for a count to grow a little. */
export function roomFor(count: number): number {
  return Math.ceil(count * GROWTH) + LEAST_ROOM;
}
