import type { Matrix } from '../math/matrix.js';
import { DRAWN, type ColumnArrays, type ColumnName } from '../world/column-table.js';
import { Columns } from '../world/columns.js';
import { VISIBLE } from '../world/flags.js';
import { CHUNK } from '../world/kernel-scratch.js';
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

/** Some of a world's sprites. They answer with its longest side, so as to be drawn the same way. */
class Excerpt extends Columns {
  source?: Columns;

  override get longestSide(): number {
    return this.source!.longestSide;
  }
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

/** Drops from `hits` the slots that are hidden or lie past `end`, and returns how many are left. */
function keepShown({ flags, hits }: Columns, count: number, end: number): number {
  let kept = 0;
  for (let hit = 0; hit < count; hit++) {
    if (hits[hit] < end && flags[hits[hit]] & VISIBLE) hits[kept++] = hits[hit];
  }
  return kept;
}

type AnyColumn = ColumnArrays[ColumnName];

function gather(from: AnyColumn, hits: Int32Array, count: number, to: AnyColumn, at: number): void {
  for (let hit = 0; hit < count; hit++) to[at + hit] = from[hits[hit]];
}

/** Copies the sprites that can be seen into columns of their own, in order. */
export class Culler {
  visible = new Excerpt(0);

  cull(view: View, world: World, from: number, to: number): Columns {
    const columns = world.storage;
    const { params, hits, present, arrays } = columns;
    const { visible } = this;
    // The scales lie outside the kernel's memory.
    const scaled = columns.scaleX.length > 0 || columns.scaleY.length > 0;
    const kernel = scaled ? undefined : columns.kernel<CullKernel>(wasm);
    setBox(params, view);
    params[CullParam.Reach] = world.frameTable.reach;
    let count = 0;
    for (let start = from; start < to; start += CHUNK) {
      const end = Math.min(start + CHUNK, to);
      const listed = kernel ? kernel.cull(start, end) : listVisible(columns, start, end);
      const shown = keepShown(columns, listed, end);
      for (let i = 0; i < present.length && count + shown <= visible.capacity; i++) {
        const { index, bit, drawn } = present[i];
        if (!drawn) continue;
        if (!visible.has(bit)) visible.use(bit);
        gather(arrays[index], hits, shown, visible.arrays[index], count);
      }
      count += shown;
    }
    if (count > visible.capacity) {
      visible.destroyed = true;
      this.visible = new Excerpt(Math.min(count * 2, world.capacity), { inWasm: false });
      return this.cull(view, world, from, to);
    }
    // Another world may have left values in columns that this one lacks.
    for (let i = 0; i < visible.presentOptional.length; i++) {
      const { index, bit, initial } = visible.presentOptional[i];
      if (!columns.has(bit)) visible.arrays[index].fill(initial!, 0, count);
    }
    visible.source = columns;
    visible.length = count;
    visible.touch(DRAWN, 0, count);
    return visible;
  }
}
