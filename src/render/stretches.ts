import { BLEND_MODES, type BlendMode } from '../world/blend.js';
import type { OrderList } from '../world/order-list.js';
import type { World } from '../world/world.js';

/** Cuts a list of sprites wherever the blend mode changes along it. */
export class Stretches {
  count = 0;
  /** Where each stretch ends in the list. The next starts there. */
  readonly ends: number[] = [];
  readonly blends: BlendMode[] = [];
  /** For each slot, the place in `BLEND_MODES` of its mode. */
  #modes = new Uint8Array(0);

  /** `blend` is for the sprites whose block has no mode of its own. */
  cut({ slots, count }: OrderList, world: World, blend: BlendMode): void {
    this.count = 0;
    if (!count) return;
    if (!this.#markModes(world, blend)) return this.#add(count, blend);
    const modes = this.#modes;
    let mode = modes[slots[0]];
    for (let i = 1; i < count; i++) {
      if (modes[slots[i]] === mode) continue;
      this.#add(i, BLEND_MODES[mode]);
      mode = modes[slots[i]];
    }
    this.#add(count, BLEND_MODES[mode]);
  }

  /** Returns false, and marks nothing, if all sprites have the one mode. */
  #markModes({ blocks, length, capacity }: World, blend: BlendMode): boolean {
    let mixed = false;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, alive, blend: own } = blocks[i];
      if (own === 'normal' || own === blend || !alive) continue;
      if (this.#modes.length < length) this.#modes = new Uint8Array(capacity);
      if (!mixed) this.#modes.fill(BLEND_MODES.indexOf(blend), 0, length);
      this.#modes.fill(BLEND_MODES.indexOf(own), first, first + count);
      mixed = true;
    }
    return mixed;
  }

  #add(end: number, blend: BlendMode): void {
    this.ends[this.count] = end;
    this.blends[this.count++] = blend;
  }
}
