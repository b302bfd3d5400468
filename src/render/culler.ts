import { CHUNK, Columns, DRAWN } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { World } from '../world/world.js';
import { wasm } from './cull.generated.js';
import type { Renderer } from './renderer.js';

/** Pixels allowed for smooth edges, and for sprites drawn larger than they are. */
const EDGE = 2;

interface CullKernel {
  cull(x: number, y: number, size: number, from: number, to: number): number;
}

/** Some of a world's sprites. They answer with its largest size, so as to be drawn the same way. */
class Excerpt extends Columns {
  source?: Columns;

  override get largestSize(): number {
    return this.source!.largestSize;
  }
}

/**
 * Lists in `hits` the sprites that may reach into a box, and returns how many. `params` holds the
 * box's centre, half its width and height, and how far a sprite of size 1 reaches.
 */
function listVisible({ x, y, size, params, hits }: Columns, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) {
    const reach = size[i] * params[4];
    hits[count] = i;
    // A branch here would often be mispredicted.
    count +=
      +(Math.abs(x[i] - params[0]) < reach + params[2]) &
      +(Math.abs(y[i] - params[1]) < reach + params[3]);
  }
  return count;
}

/** Copies the sprites that can be seen into columns of their own, in order. */
export class Culler {
  visible = new Excerpt(0);

  cull(renderer: Renderer, world: World, from: number, to: number): Columns {
    const { columns } = world;
    const { x, y, size, rotation, color, frame, flags, params, hits } = columns;
    const { a, b, c, d, tx, ty } = renderer.matrix;
    const { visible } = this;
    const kernel = columns.kernel<CullKernel>(wasm);
    const halfWidth = renderer.targetWidth / 2;
    const halfHeight = renderer.targetHeight / 2;
    const area = a * d - b * c;
    // The view, taken back through the matrix into the world.
    params[0] = (d * (halfWidth - tx) - c * (halfHeight - ty)) / area;
    params[1] = (a * (halfHeight - ty) - b * (halfWidth - tx)) / area;
    params[2] =
      Math.abs((d * (halfWidth + EDGE)) / area) + Math.abs((c * (halfHeight + EDGE)) / area);
    params[3] =
      Math.abs((b * (halfWidth + EDGE)) / area) + Math.abs((a * (halfHeight + EDGE)) / area);
    params[4] = world.frameTable.reach;
    let count = 0;
    for (let start = from; start < to; start += CHUNK) {
      const end = Math.min(start + CHUNK, to);
      const hitCount = kernel
        ? kernel.cull(x.byteOffset, y.byteOffset, size.byteOffset, start, end)
        : listVisible(columns, start, end);
      for (let hit = 0; hit < hitCount; hit++) {
        const i = hits[hit];
        if (!(i < end && flags[i] & VISIBLE)) continue;
        // A typed array ignores writes past its end.
        visible.x[count] = x[i];
        visible.y[count] = y[i];
        visible.size[count] = size[i];
        visible.rotation[count] = rotation[i];
        visible.color[count] = color[i];
        visible.frame[count] = frame[i];
        visible.flags[count++] = flags[i];
      }
    }
    if (count > visible.capacity) {
      visible.destroyed = true;
      this.visible = new Excerpt(Math.min(count * 2, world.capacity), false, false);
      return this.cull(renderer, world, from, to);
    }
    visible.source = columns;
    visible.length = count;
    visible.touch(DRAWN, 0, count);
    return visible;
  }
}
