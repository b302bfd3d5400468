import { clamp } from '../math/numbers.js';
import type { BlendMode } from '../world/blend.js';
import type { Run } from '../world/run.js';
import type { World } from '../world/world.js';
import type { Backend } from './backend.js';
import type { Pen } from './batch.js';
import { batchColumns } from './bulk.js';
import { Culler, type View } from './culler.js';

/** What drawing a world needs of the renderer. */
interface Easel extends Pen, View {
  readonly device: Backend | undefined;
}

/** Hands a world to the backend, in as few ranges as its blend modes and its motion allow. */
export class WorldPainter {
  readonly #easel: Easel;
  #culler: Culler | undefined;

  constructor(easel: Easel) {
    this.#easel = easel;
  }

  /** Draws under the renderer's blend mode, but for blocks that have their own. */
  draw(world: World, culling: boolean): void {
    const { device, blend } = this.#easel;
    if (!device || device.lost) return;
    const { storage, blocks, mover } = world;
    // The software backend passes over what is out of view by itself.
    const culls = culling && device.name !== 'software';
    storage.touch(storage.exposed, 0, storage.length);
    mover.prepareToDraw(!culls && device.canMove(world.frameTable));
    let from = 0;
    for (let i = 0; i < blocks.length; i++) {
      const { first, count, run, blend: own } = blocks[i];
      if (own === 'normal' && !run.deferred && !mover.loose.deferred) continue;
      this.#drawRun(world, mover.loose, from, first, blend, culls);
      from = first + count;
      this.#drawRun(world, run, first, from, own === 'normal' ? blend : own, culls);
    }
    this.#drawRun(world, mover.loose, from, storage.length, blend, culls);
  }

  #drawRun(
    world: World,
    run: Run,
    from: number,
    to: number,
    blend: BlendMode,
    culls: boolean,
  ): void {
    const { storage, frameTable, mover } = world;
    const easel = this.#easel;
    const device = easel.device!;
    if (from >= to) return;
    easel.batch.flush();
    if (run.deferred) {
      const split = clamp(mover.renewedTo, from, to);
      if (from < split) {
        device.drawColumns(storage, frameTable, from, split, blend, mover.lagAt(run, from));
      }
      if (split < to) {
        device.drawColumns(storage, frameTable, split, to, blend, mover.lagAt(run, split));
      }
      return;
    }
    let columns = storage;
    if (culls) {
      this.#culler ??= new Culler();
      columns = this.#culler.cull(easel, world, from, to);
      from = 0;
      to = columns.length;
    }
    if (from < to && !device.drawColumns(columns, frameTable, from, to, blend)) {
      batchColumns(easel, columns, frameTable, from, to, blend);
    }
  }
}
