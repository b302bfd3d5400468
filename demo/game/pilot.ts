import type { InputManager, Point } from 'vectorium-engine';
import { SPEED } from './comet.js';

/** Sets `wish` to the velocity that takes the comet to a point, slowing as it arrives. */
export function steerTo(wish: Point, comet: Point, x: number, y: number): void {
  const pace = Math.min(9, (SPEED * 1.5) / Math.hypot(x - comet.x, y - comet.y));
  wish.x = (x - comet.x) * pace;
  wish.y = (y - comet.y) * pace;
}

/** Reads the player's wish from whichever was used last: the pointer, or keys and gamepad. */
export class Pilot {
  readonly #input: InputManager;
  #byPointer = false;

  constructor(input: InputManager) {
    this.#input = input;
    input.on('pointerdown', () => (this.#byPointer = true));
    input.on('pointermove', () => (this.#byPointer = true));
  }

  steer(wish: Point, comet: Point): void {
    const pad = this.#input.getGamepad();
    const x = this.#held('ArrowRight', 'KeyD') - this.#held('ArrowLeft', 'KeyA') + pad.getAxis(0);
    const y = this.#held('ArrowDown', 'KeyS') - this.#held('ArrowUp', 'KeyW') + pad.getAxis(1);
    if (x || y) this.#byPointer = false;
    const { pointer } = this.#input;
    if (this.#byPointer) return steerTo(wish, comet, pointer.x, pointer.y);
    const pace = SPEED / Math.max(Math.hypot(x, y), 1);
    wish.x = x * pace;
    wish.y = y * pace;
  }

  #held(arrow: string, letter: string): number {
    return +(this.#input.isKeyDown(arrow) || this.#input.isKeyDown(letter));
  }
}
