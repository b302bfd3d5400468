import type { Point } from '../math/point.js';
import type { ScaleLayout } from '../math/scale-mode.js';
import { EventBus } from '../memory/event-bus.js';
import type {
  InputEventMap,
  RawEvent,
  RawPointerEvent,
  ScenePointerEvent,
  SceneWheelEvent,
} from './events.js';
import { GamepadState } from './gamepad.js';
import type { InputSource } from './input-source.js';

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

/** A pointer that is pressed, in the scene's screen pixels. */
export interface TouchPoint extends Point {
  readonly id: number;
}

/** A key's `key` or `code`, or a button's number. */
type Name = string | number;

/** The bit of each button in `PointerEvent.buttons`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];

/** Letters match in either case, so that Shift and Caps Lock do not break W, A, S and D. */
function fold(key: string): string {
  return key.length === 1 ? key.toLowerCase() : key;
}

/** One scene's view of the keyboard, pointers, wheel and gamepads. */
export class InputManager {
  /** The mouse, or the first finger or pen. */
  readonly pointer: PointerState;
  /** Every pressed pointer (fingers, a pen, the mouse), oldest first. */
  readonly touches: readonly TouchPoint[];
  /** How far the wheel turned since the last frame, in CSS pixels. */
  readonly wheel: Point = { x: 0, y: 0 };
  /** Keeps the wheel and swipes from scrolling the page while this scene runs, focused or not. */
  capturesGestures = false;
  /** @internal Where the scene lies in the view; a slot may have a scale mode of its own. */
  layout: ScaleLayout | undefined;
  /** @internal */
  source: InputSource | undefined;
  /** @internal The display tree hears pointers and the wheel first; true hides one from listeners. */
  intercept:
    ((event: ScenePointerEvent | SceneWheelEvent, stopped: boolean) => boolean) | undefined;

  readonly #touches: TouchPoint[] = [];
  /** The `key` that each held `code` had when it went down; it may differ when it comes up. */
  readonly #keyOfCode = new Map<string, string>();
  readonly #down = new Set<Name>();
  readonly #pressed = new Set<Name>();
  readonly #released = new Set<Name>();
  readonly #events: EventBus<InputEventMap>;
  readonly #gamepads: (GamepadState | undefined)[] = [];
  readonly #inWorld: (point: Point) => Point;

  /** @internal */
  constructor(
    toWorld: (x: number, y: number, out: Point) => void,
    onError?: (error: unknown) => void,
  ) {
    this.#events = new EventBus(onError);
    const world = { x: 0, y: 0 };
    const inWorld = (this.#inWorld = (point: Point): Point => {
      toWorld(point.x, point.y, world);
      return world;
    });
    this.touches = this.#touches;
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

  /** Whether a key is held, by its `key` (`'w'`) or `code` (`'KeyW'`). */
  isKeyDown(key: string): boolean {
    return this.#down.has(fold(key));
  }

  /** Whether a key went down since the last frame, even if it is up again. */
  isKeyJustPressed(key: string): boolean {
    return this.#pressed.has(fold(key));
  }

  /** Whether a key came up since the last frame. */
  isKeyJustReleased(key: string): boolean {
    return this.#released.has(fold(key));
  }

  /** Whether a button is held: 0 main (or any finger), 1 middle, 2 secondary. */
  isButtonDown(button = 0): boolean {
    return this.#down.has(button);
  }

  /** Whether a button went down since the last frame, even if it is up again. */
  isButtonJustPressed(button = 0): boolean {
    return this.#pressed.has(button);
  }

  /** Whether a button came up since the last frame. */
  isButtonJustReleased(button = 0): boolean {
    return this.#released.has(button);
  }

  /** A gamepad, 0 to 15. It is polled from the first call on. */
  getGamepad(index = 0): GamepadState {
    if ((index & 15) !== index) throw new RangeError(`Gamepad ${index} is not 0 to 15`);
    return (this.#gamepads[index] ??= new GamepadState(index));
  }

  /** Hears events as they arrive, between frames. Returns a function that unsubscribes. */
  on<Type extends keyof InputEventMap>(
    type: Type,
    listener: (event: InputEventMap[Type]) => void,
  ): () => void {
    return this.#events.on(type, listener);
  }

  /** @internal Returns a function that drops the listeners added from now on. */
  checkpoint(): () => void {
    return this.#events.checkpoint();
  }

  /** @internal The document that the widget is in. */
  get page(): Document | undefined {
    return this.source?.page;
  }

  /** @internal Where any event of the page lies in this scene's screen pixels. */
  locate(event: MouseEvent): (Point & { inside: boolean }) | undefined {
    const place = this.source?.locate(event);
    if (place) this.#toScreen(place);
    return place;
  }

  /** @internal Takes an event. One that a scene above has `stopped` can only let go of things. */
  receive(raw: RawEvent, stopped: boolean): void {
    if (stopped && /down|move|wheel/.test(raw.type)) return;
    const event = { ...raw };
    if ('code' in event) {
      this.#setKey(event.code || event.key, fold(event.key), event.type === 'keydown');
    } else {
      this.#toScreen(event);
      const { x: worldX, y: worldY } = this.#inWorld(event);
      Object.assign(event, { worldX, worldY });
      if (event.type === 'wheel') {
        this.wheel.x += event.deltaX;
        this.wheel.y += event.deltaY;
      } else this.#trackPointer(event);
      if (this.intercept?.(event as ScenePointerEvent, stopped)) return;
    }
    if (!stopped) this.#events.emit(event.type, event as never);
  }

  /** @internal */
  endFrame(): void {
    // Clearing a set allocates, even an empty one.
    if (this.#pressed.size) this.#pressed.clear();
    if (this.#released.size) this.#released.clear();
    this.wheel.x = this.wheel.y = 0;
    for (let i = 0; i < this.#gamepads.length; i++) this.#gamepads[i]?.endFrame();
  }

  /** @internal */
  releaseKeys(): void {
    this.#keyOfCode.forEach((key, code) => this.#setKey(code, key, false));
  }

  /** @internal Lets go of every key, button and finger. */
  release(): void {
    this.releaseKeys();
    this.#touches.length = 0;
    this.#setButtons(0);
    Object.assign(this.pointer, { inside: false });
  }

  /** Moves a point of the view into this scene's own layout. */
  #toScreen(point: Point): void {
    const { layout } = this;
    if (!layout) return;
    point.x = (point.x - layout.offsetX) / layout.scaleX;
    point.y = (point.y - layout.offsetY) / layout.scaleY;
  }

  #set(name: Name, down: boolean): void {
    if (down === this.#down.has(name)) return;
    this.#down[down ? 'add' : 'delete'](name);
    (down ? this.#pressed : this.#released).add(name);
  }

  #setKey(code: string, key: string, down: boolean): void {
    const keyOfCode = this.#keyOfCode;
    key = keyOfCode.get(code) ?? key;
    if (down) keyOfCode.set(code, key);
    else keyOfCode.delete(code);
    // Two codes can share a key, as the Shift keys do.
    this.#set(key, [...keyOfCode.values()].includes(key));
    if (code !== key) this.#set(code, down);
  }

  #setButtons(buttons: number): void {
    BUTTON_BITS.forEach((bit, button) => this.#set(button, !!(buttons & bit)));
  }

  #trackPointer({ type, id, x, y, inside, native }: RawPointerEvent): void {
    const touches = this.#touches;
    const index = touches.findIndex((touch) => touch.id === id);
    if (!index || !touches.length) Object.assign(this.pointer, { x, y, inside });
    if (type === 'pointerdown') {
      touches[index < 0 ? touches.length : index] = { id, x, y };
      this.#setButtons(native.buttons || BUTTON_BITS[native.button]);
    } else if (index >= 0 && type === 'pointermove') {
      Object.assign(touches[index], { x, y });
      // A second mouse button arrives as a move.
      if (native.buttons) this.#setButtons(native.buttons);
    } else if (index >= 0 && type !== 'pointerleave') {
      touches.splice(index, 1);
      if (!touches.length) this.#setButtons(0);
    }
  }
}
