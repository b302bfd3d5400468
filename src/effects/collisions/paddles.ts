import type { Columns } from '../../world/columns.js';

/**
 * Tells which of the sprites that stand firm a script is moving. Only those strike with their
 * velocity: a sprite that was stopped by its flags still has the one that it had.
 */
export class Paddles {
  /** By slot: where a firm sprite was last seen, and in which step. A world with none needs no room. */
  #xs = new Float32Array(0);
  #ys = new Float32Array(0);
  #seenIn = new Int32Array(0);
  /** Starts well past 0, which stands for never. */
  #step = 1;

  beginStep(): void {
    this.#step++;
  }

  /** Whether a firm sprite was firm, and somewhere else, in the last step. Ask once in each. */
  hasMoved({ x, y, capacity }: Columns, slot: number): boolean {
    if (slot >= this.#seenIn.length) this.#makeRoom(capacity);
    const wasFirm = this.#seenIn[slot] === this.#step - 1;
    const hasMoved = wasFirm && (x[slot] !== this.#xs[slot] || y[slot] !== this.#ys[slot]);
    this.#xs[slot] = x[slot];
    this.#ys[slot] = y[slot];
    this.#seenIn[slot] = this.#step;
    return hasMoved;
  }

  #makeRoom(slots: number): void {
    this.#xs = lengthened(this.#xs, new Float32Array(slots));
    this.#ys = lengthened(this.#ys, new Float32Array(slots));
    this.#seenIn = lengthened(this.#seenIn, new Int32Array(slots));
  }
}

function lengthened<Values extends Float32Array | Int32Array>(old: Values, room: Values): Values {
  room.set(old);
  return room;
}
