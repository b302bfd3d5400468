import { instantiate } from '../../support/wasm.js';
import { wasm } from './collide.generated.js';
import { Header } from './layout.js';
import { Records, type Room } from './records.js';
import { relaxPlain } from './relax-plain.js';
import { PlainSearch } from './search-plain.js';

interface CollideKernel {
  search(): number;
  relax(contactCount: number): void;
}

/** Memory of its own for a step of collisions, so that no world pays for it, and the kernel on it. */
export class Workspace extends Records {
  readonly #kernel = this.memory && instantiate<CollideKernel>(wasm, this.memory);
  readonly #plainSearch = new PlainSearch(this);

  constructor(
    room: Room,
    readonly simd: boolean,
  ) {
    super(room, simd);
  }

  /**
   * Sorts the members, and writes the ranks of each near pair into a contact. Returns the number of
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
