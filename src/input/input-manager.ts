import type { Point } from '../math/point.js';
import { EventBus } from '../support/event-bus.js';
import type { InputEventMap } from './events.js';
import { GamepadState } from './gamepad.js';
import type { InputFeed } from './input-feed.js';
import { foldCase, type FocusScope, type Intercept, type TouchPoint } from './input-state.js';

/** The mouse, or the first finger or pen. */
export interface PointerState {
  /** In the scene's screen pixels. */
  readonly x: number;
  readonly y: number;
  /** Under the camera as it is now. */
  readonly worldX: number;
  readonly worldY: number;
  /** Whether it is over the widget. */
  readonly inside: boolean;
}

const MAX_GAMEPAD = 15;

/** One scene's view of the keyboard, pointers, wheel and gamepads. */
export class InputManager {
  /** The mouse, or the first finger or pen. */
  readonly pointer: PointerState;
  /** Every pressed pointer (fingers, a pen, the mouse), oldest first. */
  readonly touches: readonly TouchPoint[] = [];
  /** How far the wheel turned since the last frame, in CSS pixels. */
  readonly wheel: Point = { x: 0, y: 0 };
  /** @internal Asks for the redraw in which a stopped engine takes up a new setting. */
  onChange: (() => void) | undefined;
  /** @internal Whether anything has fetched it from its scene. */
  inUse = false;
  /** @internal What writes to it; made when the engine first listens for it. */
  feed: InputFeed | undefined;
  /** @internal The display tree hears pointers and the wheel first. */
  intercept: Intercept | undefined;
  /** @internal And it hears keys first, if one of its nodes has the focus. */
  focus: FocusScope | undefined;

  /** @internal Each holds a key's `key` and `code`, or a button's number. */
  readonly down = new Set<string | number>();
  /** @internal */
  readonly pressed = new Set<string | number>();
  /** @internal */
  readonly released = new Set<string | number>();
  /** @internal */
  readonly events: EventBus<InputEventMap>;
  readonly #gamepads: (GamepadState | undefined)[] = [];
  #capturesGestures = false;

  /** @internal */
  constructor(
    toWorld: (x: number, y: number, out: Point) => void,
    onError?: (error: unknown) => void,
  ) {
    this.events = new EventBus(onError);
    const world = { x: 0, y: 0 };
    const inWorld = (point: Point): Point => {
      toWorld(point.x, point.y, world);
      return world;
    };
    this.pointer = {
      x: 0,
      y: 0,
      inside: false,
      get worldX(): number {
        return inWorld(this).x;
      },
      get worldY(): number {
        return inWorld(this).y;
      },
    };
  }

  /** Keeps the wheel and swipes from scrolling the page while this scene runs, focused or not. */
  get capturesGestures(): boolean {
    return this.#capturesGestures;
  }

  set capturesGestures(captures: boolean) {
    if (captures === this.#capturesGestures) return;
    this.#capturesGestures = captures;
    this.onChange?.();
  }

  /** Whether a key is held, by its `key` (`'w'`) or `code` (`'KeyW'`). */
  isKeyDown(key: string): boolean {
    return this.down.has(foldCase(key));
  }

  /** Whether a key went down since the last frame, even if it is up again. */
  isKeyJustPressed(key: string): boolean {
    return this.pressed.has(foldCase(key));
  }

  /** Whether a key came up since the last frame. */
  isKeyJustReleased(key: string): boolean {
    return this.released.has(foldCase(key));
  }

  /** Whether a button is held: 0 main (or any finger), 1 middle, 2 secondary. */
  isButtonDown(button = 0): boolean {
    return this.down.has(button);
  }

  /** Whether a button went down since the last frame, even if it is up again. */
  isButtonJustPressed(button = 0): boolean {
    return this.pressed.has(button);
  }

  /** Whether a button came up since the last frame. */
  isButtonJustReleased(button = 0): boolean {
    return this.released.has(button);
  }

  /** A gamepad, 0 to 15. It is polled from the first call on. */
  getGamepad(index = 0): GamepadState {
    if (!Number.isInteger(index) || index < 0 || index > MAX_GAMEPAD) {
      throw new RangeError(`Gamepad ${index} is not 0 to ${MAX_GAMEPAD}`);
    }
    return (this.#gamepads[index] ??= new GamepadState(index));
  }

  /** Hears events as they arrive, between frames. Returns a function that unsubscribes. */
  on<Type extends keyof InputEventMap>(
    type: Type,
    listener: (event: InputEventMap[Type]) => void,
  ): () => void {
    return this.events.on(type, listener);
  }

  /** @internal */
  endFrame(): void {
    // Clearing a set allocates, even an empty one.
    if (this.pressed.size) this.pressed.clear();
    if (this.released.size) this.released.clear();
    this.wheel.x = this.wheel.y = 0;
    for (let i = 0; i < this.#gamepads.length; i++) this.#gamepads[i]?.endFrame();
  }
}
