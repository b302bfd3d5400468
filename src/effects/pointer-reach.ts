import { VISIBLE } from '../world/flags.js';
import { Search } from '../world/spatial/search.js';
import type { World } from '../world/world.js';

/** Its presence comes and goes by a factor of e this many times a second. */
const EASING = 10;
/** A presence nearer than this to none or to all is that. */
const SETTLED = 0.004;

/** The circle round the pointer, which fades in and out, and the sprites that are in it. */
export class Reach {
  x = 0;
  y = 0;
  radius = 0;
  strength = 1;
  /** From 0, with the pointer long gone, to 1. */
  presence = 0;
  /** The sprites that `find` found. */
  readonly found = new Search(VISIBLE);

  ease(inside: boolean, dt: number): void {
    const goal = inside ? 1 : 0;
    if (this.presence === goal) return;
    const left = (this.presence - goal) * Math.exp(-EASING * dt);
    this.presence = Math.abs(left) < SETTLED ? goal : goal + left;
  }

  find(world: World): void {
    const { area } = this.found;
    area.centerX = this.x;
    area.centerY = this.y;
    area.radius = this.radius;
    area.boxCircle();
    world.spatialIndex.search(world.columns, this.found);
  }
}
