function hasBit(bits: number, index: number): boolean {
  return (bits & (1 << index)) !== 0;
}

/** One gamepad, in the browser's standard layout. An absent one reads as untouched. */
export class GamepadState {
  /** Axes nearer to rest than this read 0; the remainder is stretched to the full range. */
  deadZone = 0.15;
  readonly #index: number;
  #pad: Gamepad | null | undefined;
  #polled = false;
  // One bit for each button.
  #down = 0;
  #before = 0;

  /** @internal */
  constructor(index: number) {
    this.#index = index;
  }

  /** Whether the browser shows this gamepad, which it does after a first press. */
  get connected(): boolean {
    this.#poll();
    return !!this.#pad;
  }

  /** Whether a button (0 to 31) is held. */
  isButtonDown(button: number): boolean {
    return hasBit(this.#poll(), button);
  }

  /** Whether a button went down since the last frame. */
  isButtonJustPressed(button: number): boolean {
    return this.isButtonDown(button) && !hasBit(this.#before, button);
  }

  /** An axis from -1 to 1: 0 and 1 are the left stick, 2 and 3 the right. */
  getAxis(axis: number): number {
    this.#poll();
    const value = this.#pad?.axes[axis] ?? 0;
    const beyond = Math.abs(value) - this.deadZone;
    return beyond > 0 ? (Math.sign(value) * beyond) / (1 - this.deadZone) : 0;
  }

  /** @internal */
  endFrame(): void {
    this.#before = this.#poll();
    this.#polled = false;
  }

  /** Reads the device at most once a frame, and returns its buttons. */
  #poll(): number {
    if (!this.#polled) {
      this.#polled = true;
      try {
        this.#pad = navigator.getGamepads()[this.#index];
      } catch {
        // Node, an insecure page or a permissions policy: there is no gamepad.
      }
      this.#down = 0;
      const buttons = this.#pad?.buttons;
      for (let i = 0; buttons && i < buttons.length; i++) {
        if (buttons[i].pressed) this.#down |= 1 << i;
      }
    }
    return this.#down;
  }
}
