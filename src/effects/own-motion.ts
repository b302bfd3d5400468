import type { BoundsMode, Motion } from '../world/run.js';

/** An emitter's own gravity, drag and bounds, with the world's for those that it leaves out. */
export class OwnMotion implements Motion {
  readonly gravity = { x: 0, y: 0 };
  drag = 0;
  bounds: BoundsMode = 'none';
  readonly #stated: Partial<Motion>;

  private constructor(stated: Partial<Motion>) {
    this.#stated = stated;
  }

  /** Nothing, if none of the three is stated. */
  static of({ gravity, drag, bounds }: Partial<Motion>): OwnMotion | undefined {
    const statesAny = (gravity ?? drag ?? bounds) !== undefined;
    return statesAny ? new OwnMotion({ gravity, drag, bounds }) : undefined;
  }

  /** Brings it up to date with the world's rules. */
  follow(world: Motion): Motion {
    const stated = this.#stated;
    const gravity = stated.gravity ?? world.gravity;
    this.gravity.x = gravity.x;
    this.gravity.y = gravity.y;
    if (stated.drag === undefined) this.drag = world.drag;
    else this.drag = stated.drag;
    this.bounds = stated.bounds ?? world.bounds;
    return this;
  }
}
