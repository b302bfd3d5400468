import type { Matrix } from '../math/matrix.js';
import type { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import { CHUNK } from '../world/kernel-scratch.js';
import type { OrderList } from '../world/order-list.js';
import { stretchOf } from '../world/scale.js';
import type { World } from '../world/world.js';
import { CullParam } from './cull-params.js';
import { wasm } from './cull.generated.js';

/** Pixels allowed for smooth edges, and for sprites drawn larger than they are. */
const EDGE = 2;

/** What is being drawn on, and how the world maps to it. The renderer is one. */
export interface View {
  readonly matrix: Matrix;
  readonly targetWidth: number;
  readonly targetHeight: number;
}

interface CullKernel {
  cull(from: number, to: number): number;
}

/** Takes the view back through its matrix, into a box in the world. */
function setBox(params: Float32Array, { matrix, targetWidth, targetHeight }: View): void {
  const { a, b, c, d, tx, ty } = matrix;
  const area = a * d - b * c;
  const middleX = targetWidth / 2 - tx;
  const middleY = targetHeight / 2 - ty;
  const across = (targetWidth / 2 + EDGE) / area;
  const down = (targetHeight / 2 + EDGE) / area;
  params[CullParam.CenterX] = (d * middleX - c * middleY) / area;
  params[CullParam.CenterY] = (a * middleY - b * middleX) / area;
  params[CullParam.HalfWidth] = Math.abs(d * across) + Math.abs(c * down);
  params[CullParam.HalfHeight] = Math.abs(b * across) + Math.abs(a * down);
}

/** Lists in `hits` the sprites that may reach into the box, and returns how many. */
function listVisible(columns: Columns, from: number, to: number): number {
  const { x, y, size, params, hits } = columns;
  let count = 0;
  for (let i = from; i < to; i++) {
    const reach = size[i] * stretchOf(columns, i) * params[CullParam.Reach];
    const nearX = Math.abs(x[i] - params[CullParam.CenterX]) < reach + params[CullParam.HalfWidth];
    const nearY = Math.abs(y[i] - params[CullParam.CenterY]) < reach + params[CullParam.HalfHeight];
    hits[count] = i;
    // A branch here would often be mispredicted.
    count += +nearX & +nearY;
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
export function cull(view: View, world: World, from: number, to: number, list: OrderList): void {
  const columns = world.storage;
  // The scales lie outside the kernel's memory.
  const scaled = columns.scaleX.length > 0 || columns.scaleY.length > 0;
  const kernel = scaled ? undefined : columns.kernel<CullKernel>(wasm);
  setBox(columns.params, view);
  columns.params[CullParam.Reach] = world.frameTable.reach;
  list.count = 0;
  for (let start = from; start < to; start += CHUNK) {
    const end = Math.min(start + CHUNK, to);
    const listed = kernel ? kernel.cull(start, end) : listVisible(columns, start, end);
    keepShown(columns, listed, end, list);
  }
}
