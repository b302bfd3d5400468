import { Columns, DRAWN } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { World } from '../world/world.js';
import type { Renderer } from './renderer.js';

/** Pixels allowed for smooth edges, and for sprites drawn larger than they are. */
const EDGE = 2;

/** Some of a world's sprites. They answer with its largest size, so as to be drawn the same way. */
class Excerpt extends Columns {
  source: Columns | undefined;

  override get largestSize(): number {
    return this.source?.largestSize ?? Infinity;
  }
}

/** Copies the sprites that can be seen into columns of their own, in order. */
export class Culler {
  visible = new Excerpt(0);

  cull(renderer: Renderer, world: World, from: number, to: number): Columns {
    const { x, y, size, rotation, color, frame, flags } = world.columns;
    const { a, b, c, d, tx, ty } = renderer.matrix;
    const halfWidth = renderer.targetWidth / 2;
    const halfHeight = renderer.targetHeight / 2;
    const reachX = Math.sqrt(a * a + c * c) * world.frameTable.reach;
    const reachY = Math.sqrt(b * b + d * d) * world.frameTable.reach;
    const { visible } = this;
    let count = 0;
    for (let i = from; i < to; i++) {
      const outX = Math.abs(a * x[i] + c * y[i] + tx - halfWidth) - halfWidth - size[i] * reachX;
      const outY = Math.abs(b * x[i] + d * y[i] + ty - halfHeight) - halfHeight - size[i] * reachY;
      // One branch for both axes: two would be mispredicted far more often.
      if (!(+(outX < EDGE) & +(outY < EDGE) && flags[i] & VISIBLE)) continue;
      // A typed array ignores writes past its end.
      visible.x[count] = x[i];
      visible.y[count] = y[i];
      visible.size[count] = size[i];
      visible.rotation[count] = rotation[i];
      visible.color[count] = color[i];
      visible.frame[count] = frame[i];
      visible.flags[count++] = flags[i];
    }
    if (count > visible.capacity) {
      visible.destroyed = true;
      this.visible = new Excerpt(Math.min(count * 2, world.capacity), false, false);
      return this.cull(renderer, world, from, to);
    }
    visible.source = world.columns;
    visible.length = count;
    visible.touch(DRAWN, 0, count);
    return visible;
  }
}
