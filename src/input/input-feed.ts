import type { Point } from '../math/point.js';
import type { ScaleLayout } from '../math/scale-mode.js';
import {
  BUTTON_BITS,
  isChord,
  type RawEvent,
  type RawPointerEvent,
  type PlacedEvent,
} from './events.js';
import type { Place, Press, Receiver } from './input-host.js';
import type { InputSource } from './input-source.js';
import { foldCase, type FocusScope, type InputState, type TouchPoint } from './input-state.js';

/** What a feed needs of its scene. */
interface FedScene {
  readonly input: InputState;
  readonly layout: ScaleLayout;
  readonly camera: { screenToWorld(x: number, y: number): Point };
}

/** The events that let go of something. */
const RELEASES = ['keyup', 'pointerup', 'pointercancel', 'pointerleave', 'fileleave'];

/** Writes events into one scene's input manager. */
export class InputFeed implements Receiver {
  /** Whether a modal slot above keeps input from the scene. */
  blocked = false;
  taps = 0;
  #source: InputSource | undefined;
  readonly #scene: FedScene;
  /** The `key` that each held `code` had when it went down; it may differ when it comes up. */
  readonly #keyOfCode = new Map<string, string>();
  /** Whether it has let go of what may still be held. */
  #isBehind = true;
  /** The presses that a modal slot interrupted. */
  #interrupted: Press[] = [];

  constructor(scene: FedScene) {
    this.#scene = scene;
  }

  /** The element that it is fed from. */
  get element(): HTMLElement | undefined {
    return this.#source?.element;
  }

  get focus(): FocusScope | undefined {
    return this.#scene.input.focus;
  }

  /** Takes the focus from the nodes of the other scenes. Those beneath a modal slot keep theirs. */
  claimFocus(): void {
    if (!this.blocked) this.#source?.keys.blurNodes(this);
  }

  /** Where a point of the viewport lies in this scene's screen pixels, over the widget or not. */
  locate(clientX: number, clientY: number): Point | undefined {
    return this.#source && this.#inScreen(this.#source.pointers.toScene({ clientX, clientY }));
  }

  /** Lets go of everything while it is blocked, and then takes up what is still held. */
  sync(source: InputSource, blocked: boolean): void {
    this.#source = source;
    if (blocked && !this.blocked) this.#interrupt(source);
    this.blocked = blocked;
    if (!blocked && this.#isBehind) this.#catchUp(source);
  }

  hover(place: Place | undefined): void {
    Object.assign(this.#scene.input.pointer, place && this.#inScreen(place), { inside: !!place });
  }

  /** Takes an event. One that a scene above has `stopped` can only let go of things. */
  receive(raw: RawEvent, stopped: boolean): void {
    if (stopped && !RELEASES.includes(raw.type)) return;
    const { input, camera } = this.#scene;
    const event = { ...raw };
    if ('code' in event) {
      const { repeat } = event.native;
      if (!repeat)
        this.#setKey(event.code || event.key, foldCase(event.key), event.type === 'keydown');
      // Only a focused node hears a held key repeat.
      if ((!stopped && input.focus?.sendKey(event)) || repeat) return;
    } else {
      Object.assign(event, this.#inScreen(event));
      const { x: worldX, y: worldY } = camera.screenToWorld(event.x, event.y);
      Object.assign(event, { worldX, worldY });
      if (event.type === 'wheel') {
        input.wheel.x += event.deltaX;
        input.wheel.y += event.deltaY;
      } else if ('button' in event) {
        this.#trackPointer(event);
      } else if ('files' in event) {
        const isWanted = event.type !== 'fileleave' && input.events.has('filedrop');
        if (isWanted) event.native.preventDefault();
      } else if (event.id !== undefined && !input.touches.some(({ id }) => id === event.id)) {
        // The press that began the gesture never reached this scene.
        return;
      }
      if (input.intercept?.(event as PlacedEvent, stopped)) return;
    }
    if (!stopped) input.events.emit(event.type, event as never);
  }

  holdKey(code: string, key: string): void {
    this.#quietly(() => this.#setKey(code, foldCase(key), true));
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
    this.#isBehind = true;
    this.#interrupted = [];
  }

  #interrupt({ pointers }: InputSource): void {
    const presses = this.#scene.input.touches.flatMap(({ id }) => pointers.presses.get(id) ?? []);
    this.release();
    this.#interrupted = presses;
  }

  /** A press that began elsewhere, as on a dialog's button, stays out of the scene. */
  #catchUp({ keys, pointers }: InputSource): void {
    const touches = this.#scene.input.touches as TouchPoint[];
    this.#isBehind = false;
    keys.restore(this);
    this.hover(pointers.place);
    for (const press of this.#interrupted) {
      if (pointers.presses.get(press.id) !== press) continue;
      touches.push({ id: press.id, ...this.#inScreen(press.place) });
      this.#quietly(() => this.#setButtons(press.buttons));
    }
  }

  /** Makes a change that leaves nothing just pressed that was not. */
  #quietly(change: () => void): void {
    const { pressed } = this.#scene.input;
    const before = [...pressed];
    change();
    pressed.clear();
    for (const name of before) pressed.add(name);
  }

  /** A point of the view in the scene's own layout; a slot may have a scale mode. */
  #inScreen({ x, y }: Point): Point {
    const { offsetX, offsetY, scaleX, scaleY } = this.#scene.layout;
    return { x: (x - offsetX) / scaleX, y: (y - offsetY) / scaleY };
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

  #trackPointer(event: RawPointerEvent): void {
    const { type, id, x, y, inside, button, native } = event;
    const { input } = this.#scene;
    const touches = input.touches as TouchPoint[];
    const index = touches.findIndex((touch) => touch.id === id);
    const isFirst = index === 0 || touches.length === 0;
    if (isFirst) Object.assign(input.pointer, { x, y, inside });
    if (isChord(event)) {
      if (index >= 0) this.#set(button, type === 'pointerdown');
    } else if (type === 'pointerdown') {
      touches[index < 0 ? touches.length : index] = { id, x, y };
      this.#setButtons(native.buttons || BUTTON_BITS[native.button]);
    } else if (index >= 0 && type === 'pointermove') {
      Object.assign(touches[index], { x, y });
    } else if (index >= 0 && type !== 'pointerleave') {
      touches.splice(index, 1);
      if (!touches.length) this.#setButtons(0);
    }
  }
}
