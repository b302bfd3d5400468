import { spritesOf, type FitMode, type Padding } from '../../src/scene/camera-fit.js';
import type { SceneRuntime } from '../../src/scene/runtime.js';

/** CSS's shorthand of one to four numbers. */
function readPadding(text: string): Padding {
  const [top, right = top, bottom = top, left = right] = text.split(/[\s,]+/).map(parseFloat);
  return { top, right, bottom, left };
}

/** Keeps every sprite in view as the sprites and the size change, until someone moves the camera. */
export class CameraFitter {
  readonly #runtime: SceneRuntime;
  #padding: Padding = 0;
  #mode: FitMode = 'fill';
  /** The camera's `moveCount` after the last fit. */
  #moves = 0;
  /** The scene's `worldEdits` at the last fit; nothing if another is due. */
  #edits: number | undefined;
  /** What the last fit showed, as text. */
  #shown = '';
  /** Not the first fit, which has no view to ease from, nor one after a resize. */
  #eases = false;

  constructor(runtime: SceneRuntime) {
    this.#runtime = runtime;
    runtime.camera.beforeReport = (): void => this.#refit();
  }

  /** Fits anew, even a view that someone has moved. */
  set(padding: string, mode: FitMode): void {
    this.#padding = readPadding(padding);
    this.#mode = mode;
    this.#moves = this.#runtime.camera.moveCount;
    this.#edits = undefined;
    this.#refit();
  }

  resize(): void {
    this.#edits = undefined;
    this.#eases = false;
    this.#refit();
  }

  /** Runs something that moves the camera, but is not someone's choice of view. */
  overlook(move: () => void): void {
    const { camera } = this.#runtime;
    const before = camera.moveCount;
    move();
    this.#moves += camera.moveCount - before;
    this.#edits = undefined;
  }

  destroy(): void {
    this.#runtime.camera.beforeReport = undefined;
  }

  #refit(): void {
    const { camera, world, worldEdits, sized } = this.#runtime;
    if (this.#edits === worldEdits || !sized || camera.moveCount !== this.#moves) return;
    const isDue = this.#edits === undefined;
    this.#edits = worldEdits;
    // Sizes in screen pixels are no part of it, so enlarging the point under the pointer moves nothing.
    const shown = JSON.stringify([world.sizeUnit, spritesOf(world)?.rect]);
    if (shown === this.#shown && !isDue) return;
    this.#shown = shown;
    camera.fit(null, this.#padding, this.#mode);
    if (!this.#eases) camera.arrive();
    this.#eases ||= camera.moveCount !== this.#moves;
    this.#moves = camera.moveCount;
  }
}
