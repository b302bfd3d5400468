import { QUALITY } from '../../quality/levels.js';
import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import { Bit } from '../../world/column-table.js';
import type { World } from '../../world/world.js';

/** In place of a serial number: the particle is of a burst that was asked for. */
export const ON_REQUEST = -1;
const LIFE_COLUMNS = Bit.life | Bit.lifetime | Bit.birthColor;
const USUAL_BUDGET = QUALITY.high.particleBudget;

/** Takes room for the most that may live. With no `max`, a small world need only hold `needed`. */
function holdSlots(world: World, max: number | undefined, needed: number): Block {
  try {
    return world.hold(max ?? QUALITY.ultra.particleBudget, LIFE_COLUMNS);
  } catch (error) {
    const left = world.capacity - world.length;
    if (max !== undefined || left < 1) throw error;
    const wanted = Math.max(Math.ceil(needed), Math.floor(left / 2), 1);
    return world.hold(Math.min(left, wanted), LIFE_COLUMNS);
  }
}

/** The slots that an emitter's particles live in, handed out in a ring. */
export class ParticlePool {
  readonly block: Block;
  /** The serial number of the particle in each slot, counted from the block's first. */
  readonly serials: Int32Array;
  readonly #scene: Scene;
  #cursor = 0;

  /** `max` is what was stated as the most alive at once. Throws if there is no room. */
  constructor(
    scene: Scene,
    readonly max: number | undefined,
    needed: number,
  ) {
    this.#scene = scene;
    this.block = holdSlots(scene.world, max, needed);
    this.serials = new Int32Array(this.block.count);
  }

  /** How many may be alive at the present quality. */
  get limit(): number {
    const budget = QUALITY[this.#scene.runtime.quality].particleBudget;
    const { max, block } = this;
    if (max === undefined) return Math.min(block.count, budget);
    return Math.min(block.count, Math.ceil((max * Math.min(budget, USUAL_BUDGET)) / USUAL_BUDGET));
  }

  /** Brings the next free slot to life, and returns it. The caller has made sure of room. */
  take(serial: number): number {
    const { block } = this;
    const { world } = this.#scene;
    const { flags } = world.rawColumns;
    const { first, count } = block;
    let slot = first + this.#cursor;
    // The flags are quicker to ask, but a script may have cleared those of a living particle.
    while (flags[slot] || world.isAlive(slot)) slot = slot + 1 < first + count ? slot + 1 : first;
    this.#cursor = (slot + 1 - first) % count;
    this.serials[slot - first] = serial;
    world.revive(block, slot, 1);
    return slot;
  }

  /** Removes all but the particles of bursts that were asked for. */
  removeOwn(): void {
    const { block } = this;
    for (let i = 0; block.alive && i < block.count; i++) {
      if (this.serials[i] !== ON_REQUEST) this.#scene.world.removeAt(block.first + i);
    }
    this.#cursor = 0;
  }

  /** Removes particles, roughly the oldest first, until no more than `limit` are left. */
  trim(limit: number): void {
    const { block } = this;
    for (let i = 0; block.alive > limit && i < block.count; i++) {
      this.#scene.world.removeAt(block.first + ((this.#cursor + i) % block.count));
    }
  }
}
