import type { Scene } from '../../scene/scene.js';
import type { Block } from '../../world/block.js';
import { Bit, POSITION } from '../../world/column-table.js';
import type { Effect } from '../effect.js';
import { spanOf, type Span } from '../ranges.js';

/** Has the smaller sprites of a block lag behind the camera, and wraps them round the view. */
export class Parallax {
  readonly #scene: Scene;
  #shares!: Span;
  #sizes!: Span;
  /** Where the camera was. */
  #cameraX = 0;
  #cameraY = 0;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  configure({ parallax, size }: Effect, mortal: boolean): void {
    this.#shares = spanOf(parallax!);
    this.#sizes = spanOf(size!);
    if (mortal) this.#scene.world.useColumns(Bit.birthSize);
  }

  follow({ first, count, alive, mortal }: Block): void {
    const { world, camera } = this.#scene.runtime;
    const movedX = camera.x - this.#cameraX;
    const movedY = camera.y - this.#cameraY;
    this.#cameraX = camera.x;
    this.#cameraY = camera.y;
    if (!alive) return;
    const columns = mortal ? world.rawColumns : world.columns;
    const { x, y, flags } = columns;
    const sizes = mortal ? columns.birthSize : columns.size;
    const { least: leastShare, width: shareWidth } = this.#shares;
    const { least: leastSize, width: sizeWidth } = this.#sizes;
    const viewWidth = camera.viewWidth / camera.zoomX;
    const viewHeight = camera.viewHeight / camera.zoomY;
    const middleX = camera.x + viewWidth / 2;
    const middleY = camera.y + viewHeight / 2;
    const fieldWidth = Math.max(world.width, viewWidth);
    const fieldHeight = Math.max(world.height, viewHeight);
    // Particles come and go by themselves, and may be born out of view.
    if (mortal && !movedX && !movedY) return;
    for (let i = first; i < first + count; i++) {
      if (!flags[i]) continue;
      const nearness = Math.max(0, Math.min(1, (sizes[i] - leastSize) / sizeWidth || 0));
      const lag = 1 - leastShare - shareWidth * nearness;
      // A sprite wraps only once it is wholly out of view.
      const width = fieldWidth + sizes[i];
      const height = fieldHeight + sizes[i];
      const across = x[i] + movedX * lag;
      const down = y[i] + movedY * lag;
      x[i] = across - width * Math.round((across - middleX) / width);
      y[i] = down - height * Math.round((down - middleY) / height);
    }
    columns.touch(POSITION, first, first + count);
  }
}
