import type { Extent, Motion } from '../../world/run.js';
import type { Drafts } from '../drafts.js';
import type { Effect } from '../effect.js';
import { Coast } from './coast.js';

/** Seconds. A particle that has not left by then goes anyway. */
const LONGEST_STAY = 120;
/** These find the moment to within a millisecond. */
const HALVINGS = 17;

/** Whether an effect's particles live for as long as they are in the world. */
export function livesUntilGone({ bounds, lifetime }: Effect): boolean {
  return bounds === 'remove' && lifetime === undefined;
}

/** Ends each particle's life at the moment when it will have left the world for good. */
export class Leaving {
  readonly #world: Extent;
  /** Whether particles are born on a line across the world. */
  readonly #isCurtain: boolean;
  readonly #coast = new Coast();

  constructor(world: Extent, { pattern, x, y, radius }: Effect) {
    this.#world = world;
    this.#isCurtain = pattern === 'random' && (x ?? radius) === undefined && y !== undefined;
  }

  /** Takes drafts whose places are in the world, and not measured from the emitter's centre. */
  setLifetimes(drafts: Drafts, motion: Motion): void {
    const { count, x, vx, lifetime } = drafts;
    const coast = this.#coast;
    const { width } = this.#world;
    for (let i = 0; i < count; i++) {
      if (this.#isCurtain) {
        // The line is widened against the wind, which would otherwise leave a corner bare.
        this.#coastUntilGone(drafts, i, motion, false);
        const drift = vx[i] * coast.carry + coast.fallX;
        x[i] += ((x[i] - width / 2) * Math.abs(drift)) / width - drift / 2;
      }
      this.#coastUntilGone(drafts, i, motion, true);
      lifetime[i] = coast.seconds;
    }
  }

  #coastUntilGone(drafts: Drafts, i: number, motion: Motion, bySides: boolean): void {
    const coast = this.#coast;
    let step = LONGEST_STAY / 2;
    coast.seconds = step;
    for (let halving = 0; halving < HALVINGS; halving++) {
      coast.solve(motion);
      const isGone =
        this.#isGone(drafts, i, motion, true) ||
        (bySides && this.#isGone(drafts, i, motion, false));
      step /= 2;
      coast.seconds += isGone ? -step : step;
    }
  }

  /** Whether it has coasted past an edge of one axis, with nothing to bring it back. */
  #isGone(drafts: Drafts, i: number, { gravity }: Motion, vertical: boolean): boolean {
    const coast = this.#coast;
    const firstSpeed = (vertical ? drafts.vy : drafts.vx)[i];
    const at =
      (vertical ? drafts.y : drafts.x)[i] +
      firstSpeed * coast.carry +
      (vertical ? coast.fallY : coast.fallX);
    const speed = firstSpeed * coast.damping + (vertical ? coast.pullY : coast.pullX);
    const pull = vertical ? gravity.y : gravity.x;
    const margin = drafts.size[i];
    if (at < -margin) return speed <= 0 && pull <= 0;
    return (
      at > (vertical ? this.#world.height : this.#world.width) + margin && speed >= 0 && pull >= 0
    );
  }
}
