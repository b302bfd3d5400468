import type { Point } from '../math/point.js';
import type { ScaleLayout } from '../math/scale-mode.js';
import type { RawEvent, RawPointerEvent, ScenePointerEvent } from './events.js';
import type { InputSource } from './input-source.js';
import { foldCase, type InputState, type TouchPoint } from './input-state.js';

/** What a feed needs of its scene. */
interface FedScene {
  readonly input: InputState;
  readonly layout: ScaleLayout;
  readonly camera: { screenToWorld(x: number, y: number): Point };
}

/** The bit of each button in `PointerEvent.buttons`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];
/** The events that let go of something. */
const RELEASES = ['keyup', 'pointerup', 'pointercancel', 'pointerleave'];

/** Writes events into one scene's input manager. */
export class InputFeed {
  source: InputSource | undefined;
  /** Whether a modal slot above keeps input from the scene. */
  blocked = false;
  readonly #scene: FedScene;
  /** The `key` that each held `code` had when it went down; it may differ when it comes up. */
  readonly #keyOfCode = new Map<string, string>();

  constructor(scene: FedScene) {
    this.#scene = scene;
  }

  /** Where any event of the page lies in this scene's screen pixels. */
  locate(event: MouseEvent): (Point & { inside: boolean }) | undefined {
    const place = this.source?.locate(event);
    if (place) this.#toScreen(place);
    return place;
  }

  /** Takes an event. One that a scene above has `stopped` can only let go of things. */
  receive(raw: RawEvent, stopped: boolean): void {
    if (stopped && !RELEASES.includes(raw.type)) return;
    const { input, camera } = this.#scene;
    const event = { ...raw };
    if ('code' in event) {
      this.#setKey(event.code || event.key, foldCase(event.key), event.type === 'keydown');
    } else {
      this.#toScreen(event);
      const { x: worldX, y: worldY } = camera.screenToWorld(event.x, event.y);
      Object.assign(event, { worldX, worldY });
      if (event.type === 'wheel') {
        input.wheel.x += event.deltaX;
        input.wheel.y += event.deltaY;
      } else this.#trackPointer(event);
      if (input.intercept?.(event as ScenePointerEvent, stopped)) return;
    }
    if (!stopped) input.events.emit(event.type, event as never);
  }

  releaseKeys(): void {
    this.#keyOfCode.forEach((key, code) => this.#setKey(code, key, false));
  }

  /** Lets go of every key, button and finger. */
  release(): void {
    const { touches, pointer } = this.#scene.input;
    this.releaseKeys();
    (touches as TouchPoint[]).length = 0;
    this.#setButtons(0);
    Object.assign(pointer, { inside: false });
  }

  /** Moves a point of the view into the scene's own layout; a slot may have a scale mode. */
  #toScreen(point: Point): void {
    const { layout } = this.#scene;
    point.x = (point.x - layout.offsetX) / layout.scaleX;
    point.y = (point.y - layout.offsetY) / layout.scaleY;
  }

  #set(name: string | number, down: boolean): void {
    const { input } = this.#scene;
    if (down === input.down.has(name)) return;
    if (down) {
      input.down.add(name);
      input.pressed.add(name);
    } else {
      input.down.delete(name);
      input.released.add(name);
    }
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
    const { input } = this.#scene;
    const touches = input.touches as TouchPoint[];
    const index = touches.findIndex((touch) => touch.id === id);
    const isFirst = index === 0 || touches.length === 0;
    if (isFirst) Object.assign(input.pointer, { x, y, inside });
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
