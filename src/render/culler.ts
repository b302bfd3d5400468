import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import type { FrameTable } from '../world/frame-table.js';
import { CHUNK } from '../world/kernel-scratch.js';
import type { OrderList } from '../world/order-list.js';
import { isScaled, stretchOf } from '../world/scale.js';
import type { World } from '../world/world.js';
import { CullParam } from './cull-params.js';
import { wasm } from './cull.generated.js';
import type { Framing } from './projection.js';

/** Pixels allowed for smooth edges, and for sprites drawn larger than they are. */
const EDGE = 2;

interface CullKernel {
  cull(from: number, to: number): number;
}

/** Takes the view back through its matrix, into a box in the world. */
function setBox(params: Float32Array, { matrix, targetWidth, targetHeight }: Framing): void {
  const { a, b, c, d, tx, ty } = matrix;
  const area = a * d - b * c;
  const middleX = targetWidth / 2 - tx;
  const middleY = targetHeight / 2 - ty;
  const across = (targetWidth / 2 + EDGE) / area;
  const down = (targetHeight / 2 + EDGE) / area;
  const centerX = (d * middleX - c * middleY) / area;
  const centerY = (a * middleY - b * middleX) / area;
  // At a deep zoom, rounding the centre to 32 bits moves it by more than the view is wide.
  const slackX = Math.abs(centerX - Math.fround(centerX));
  const slackY = Math.abs(centerY - Math.fround(centerY));
  params[CullParam.CenterX] = centerX;
  params[CullParam.CenterY] = centerY;
  params[CullParam.HalfWidth] = Math.abs(d * across) + Math.abs(c * down) + slackX;
  params[CullParam.HalfHeight] = Math.abs(b * across) + Math.abs(a * down) + slackY;
}

/** Takes a sprite's reach to pixels as its size goes, and back into the world as its position does. */
function setReach(params: Float32Array, { matrix, sizeMatrix }: Framing, table: FrameTable): void {
  const { a, b, c, d } = matrix;
  const reach = table.reach / Math.abs(a * d - b * c);
  const xFromWidth = d * sizeMatrix.a - c * sizeMatrix.b;
  const xFromHeight = d * sizeMatrix.c - c * sizeMatrix.d;
  const yFromWidth = a * sizeMatrix.b - b * sizeMatrix.a;
  const yFromHeight = a * sizeMatrix.d - b * sizeMatrix.c;
  params[CullParam.ReachX] = reach * Math.sqrt(xFromWidth ** 2 + xFromHeight ** 2);
  params[CullParam.ReachY] = reach * Math.sqrt(yFromWidth ** 2 + yFromHeight ** 2);
}

/** Lists in `hits` the sprites that may reach into the box, and returns how many. */
function listVisible(columns: Columns, from: number, to: number): number {
  const { x, y, size, params, hits } = columns;
  let count = 0;
  for (let i = from; i < to; i++) {
    const side = size[i] * stretchOf(columns, i);
    const reachX = side * params[CullParam.ReachX] + params[CullParam.HalfWidth];
    const reachY = side * params[CullParam.ReachY] + params[CullParam.HalfHeight];
    const nearX = Math.abs(x[i] - params[CullParam.CenterX]) <= reachX;
    const nearY = Math.abs(y[i] - params[CullParam.CenterY]) <= reachY;
    hits[count] = i;
    // A branch here would often be mispredicted.
    count += Number(nearX) & Number(nearY);
  }
  return count;
}

/** Adds to the list the slots of `hits`, but for those that are hidden or lie past `end`. */
function keepShown({ flags, hits }: Columns, count: number, end: number, list: OrderList): void {
  list.reserve(list.count + count);
  const { slots } = list;
  let kept = list.count;
  for (let hit = 0; hit < count; hit++) {
    if (hits[hit] < end && flags[hits[hit]] & VISIBLE) slots[kept++] = hits[hit];
  }
  list.count = kept;
}

/** Lists the sprites from `from` to `to` that can be seen, by slot. */
export function cull(view: Framing, world: World, from: number, to: number, list: OrderList): void {
  const columns = world.rawColumns;
  // The scales lie outside the kernel's memory.
  const kernel = isScaled(columns) ? undefined : columns.kernel<CullKernel>(wasm);
  setBox(columns.params, view);
  setReach(columns.params, view, world.frameTable);
  list.count = 0;
  for (let start = from; start < to; start += CHUNK) {
    const end = Math.min(start + CHUNK, to);
    const listed = kernel ? kernel.cull(start, end) : listVisible(columns, start, end);
    keepShown(columns, listed, end, list);
  }
}
