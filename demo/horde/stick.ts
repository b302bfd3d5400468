import type { InputManager, Point } from 'vectorium-engine';

/** A drag of this many pixels asks for full speed. */
const THROW = 50;

/** The way that the player wants to go, at most 1 long: by keys, a gamepad, or a drag anywhere. */
export class Stick {
  x = 0;
  y = 0;
  readonly #input: InputManager;
  readonly #anchor: Point = { x: 0, y: 0 };

  constructor(input: InputManager) {
    this.#input = input;
    input.capturesGestures = true;
    input.on('pointerdown', ({ x, y }) => Object.assign(this.#anchor, { x, y }));
  }

  read(): void {
    const { pointer } = this.#input;
    const pad = this.#input.getGamepad();
    let x = this.#held('ArrowRight', 'KeyD') - this.#held('ArrowLeft', 'KeyA') + pad.getAxis(0);
    let y = this.#held('ArrowDown', 'KeyS') - this.#held('ArrowUp', 'KeyW') + pad.getAxis(1);
    if (this.#input.isButtonDown()) {
      x = (pointer.x - this.#anchor.x) / THROW;
      y = (pointer.y - this.#anchor.y) / THROW;
    }
    const length = Math.max(1, Math.hypot(x, y));
    this.x = x / length;
    this.y = y / length;
  }

  #held(arrow: string, letter: string): number {
    return this.#input.isKeyDown(arrow) || this.#input.isKeyDown(letter) ? 1 : 0;
  }
}
