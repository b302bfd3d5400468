import { Matrix } from '../math/matrix.js';
import { clamp } from '../math/numbers.js';
import type { BlendMode } from '../world/blend.js';
import type { Columns } from '../world/columns.js';
import { OrderList, slotsInOrder } from '../world/order-list.js';
import { orderInEffect } from '../world/order.js';
import type { Run } from '../world/run.js';
import type { World } from '../world/world.js';
import type { Backend } from './backend.js';
import type { Pen } from './batch.js';
import { batchColumns } from './bulk.js';
import { cull } from './culler.js';
import { takeExcerpt, type Excerpt } from './excerpt.js';
import { hidesRounding, type Framing } from './projection.js';
import { Stretches } from './stretches.js';

/** What drawing a world needs of the renderer. */
interface Easel extends Pen, Framing {
  readonly device: Backend | undefined;
  readonly screenMatrix: Matrix;
  sizeMatrix: Matrix;
}

/** Hands a world to the backend, in as few ranges as its order, blend modes and motion allow. */
export class WorldPainter {
  readonly #easel: Easel;
  readonly #inView = new OrderList();
  readonly #stretches = new Stretches();
  readonly #screenSizes = new Matrix();
  #excerpt: Excerpt | undefined;

  constructor(easel: Easel) {
    this.#easel = easel;
  }

  /** Draws under the renderer's blend mode, but for blocks that have their own. */
  draw(world: World, culling: boolean): void {
    const easel = this.#easel;
    const { device } = easel;
    if (!device || device.lost) return;
    const { rawColumns } = world;
    // The software backend passes over what is out of view by itself.
    const culls = culling && device.name !== 'software';
    const order = orderInEffect(rawColumns, world.order);
    rawColumns.refreshToDraw();
    if (world.sizeUnit === 'screen') {
      easel.sizeMatrix = this.#screenSizes.copy(easel.screenMatrix).scale(1, easel.yUp ? -1 : 1);
    }
    try {
      if (order === 'slot') this.#drawBySlot(world, culls);
      else this.#drawSorted(world, order, culls);
    } finally {
      easel.sizeMatrix = easel.matrix;
      if (this.#excerpt) this.#excerpt.source = undefined;
    }
  }

  #drawBySlot(world: World, culls: boolean): void {
    const { device, blend, matrix } = this.#easel;
    const { rawColumns, blocks, spriteMover } = world;
    spriteMover.prepareToDraw(!culls && device!.canMove(world.frameTable) && hidesRounding(matrix));
    let from = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, run, blend: own } = blocks[i];
      if (own === 'normal' && !run.deferred && !spriteMover.loose.deferred) continue;
      this.#drawRun(world, spriteMover.loose, from, first, blend, culls);
      from = first + count;
      this.#drawRun(world, run, first, from, own === 'normal' ? blend : own, culls);
    }
    this.#drawRun(world, spriteMover.loose, from, rawColumns.length, blend, culls);
  }

  #drawRun(
    world: World,
    run: Run,
    from: number,
    to: number,
    blend: BlendMode,
    culls: boolean,
  ): void {
    const { rawColumns, frameTable, spriteMover } = world;
    const easel = this.#easel;
    const device = easel.device!;
    if (from >= to) return;
    easel.batch.flush();
    if (run.deferred) {
      const split = clamp(spriteMover.renewedTo, from, to);
      if (from < split) {
        device.drawColumns(
          rawColumns,
          frameTable,
          from,
          split,
          blend,
          spriteMover.lagAt(run, from),
        );
      }
      if (split < to) {
        device.drawColumns(rawColumns, frameTable, split, to, blend, spriteMover.lagAt(run, split));
      }
      return;
    }
    if (!culls) return this.#drawRange(rawColumns, world, from, to, blend);
    cull(easel, world, from, to, this.#inView);
    const excerpt = this.#copy(rawColumns, this.#inView);
    this.#drawRange(excerpt, world, 0, excerpt.length, blend);
  }

  #drawSorted(world: World, order: 'y' | 'depth', culls: boolean): void {
    const { rawColumns, frameTable, blocks, spriteMover } = world;
    const easel = this.#easel;
    const device = easel.device!;
    const inPlace = !culls && device.canMove(frameTable);
    // A sort by y needs real positions, and one draw call has one law and one lag.
    const mayLag = order === 'depth' && !blocks.length && !spriteMover.renewedTo;
    spriteMover.prepareToDraw(inPlace && mayLag && hidesRounding(easel.matrix));

    const list = culls ? this.#inView : slotsInOrder(rawColumns, order);
    if (culls) {
      cull(easel, world, 0, rawColumns.length, list);
      list.sortBy(rawColumns[order]);
    }
    const stretches = this.#stretches;
    stretches.cut(list, world, easel.blend);
    if (!stretches.count) return;

    easel.batch.flush();
    const columns = inPlace ? rawColumns : this.#copy(rawColumns, list);
    const lag = spriteMover.loose.deferred ? spriteMover.lagAt(spriteMover.loose, 0) : undefined;
    if (device.drawStretches?.(columns, frameTable, stretches, inPlace ? list : undefined, lag)) {
      return;
    }
    const { count, ends, blends } = stretches;
    for (let i = 0; i < count; i++) {
      this.#drawRange(columns, world, i ? ends[i - 1] : 0, ends[i], blends[i]);
    }
  }

  #copy(rawColumns: Columns, list: OrderList): Excerpt {
    this.#excerpt = takeExcerpt(rawColumns, list, this.#excerpt);
    return this.#excerpt;
  }

  #drawRange(columns: Columns, world: World, from: number, to: number, blend: BlendMode): void {
    const easel = this.#easel;
    const { frameTable } = world;
    if (from < to && !easel.device!.drawColumns(columns, frameTable, from, to, blend)) {
      batchColumns(easel, columns, frameTable, from, to, blend);
    }
  }
}
